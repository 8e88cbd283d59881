/** The parts of Region, in the order of their tabs. A part is a table, or a `panel` that is given the scenario. */
import { defineAsyncComponent as lazy, type Component } from 'vue';
import type { Scenario } from '@shared/scenario/schema';
import { zonesByGroup } from './groups';

export interface RegionPart {
  label: string;
  count?(scenario: Scenario): number | undefined;
  panel?: Component;
}

const TABLE = {
  stations: { label: 'Stations', count: ({ stations }) => stations.length },
  units: { label: 'Units', count: ({ units }) => units.length },
  roster: { label: 'Roster', panel: lazy(() => import('@renderer/features/roster/RosterPanel.vue')) },
  zones: { label: 'Zones', count: ({ zones }) => zones.length },
  groups: { label: 'Groups', count: (scenario) => zonesByGroup(scenario).size },
  priorities: { label: 'Priorities', count: ({ priorities }) => priorities.length },
  hospitals: { label: 'Hospitals', count: ({ hospitals = [] }) => hospitals.length },
  travel: { label: 'Travel times' },
  roads: { label: 'Roads', panel: lazy(() => import('@renderer/features/roads/RoadsPanel.vue')) },
  general: { label: 'General', panel: lazy(() => import('./GeneralPanel.vue')) },
  baseline: { label: 'Baseline', panel: lazy(() => import('@renderer/features/baseline/BaselinePanel.vue')) },
} satisfies Record<string, RegionPart>;

export type Tab = keyof typeof TABLE;
export const PARTS: Record<Tab, RegionPart> = TABLE;
