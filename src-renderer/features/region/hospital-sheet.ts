/** A row for each hospital: where it is, and how long it keeps a unit. */
import { mean } from 'd3-array';
import type { Hospital, Scenario } from '@shared/scenario/schema';
import { numberIn } from '@renderer/ui/grid/parse';
import type { Sheet } from '@renderer/ui/grid/sheet';
import { itemSheet, property, type Surroundings } from './item-sheet';
import { name, place } from './sheets';

const FIRST_HANDOVER_MINUTES = 20;

/** What a new hospital starts with. */
export function usualHandover({ hospitals = [] }: Scenario): number {
  return Math.round(mean(hospitals, (hospital) => hospital.handoverMinutes) ?? FIRST_HANDOVER_MINUTES);
}

export function hospitalSheet(scenario: Scenario, around: Surroundings): Sheet {
  const handover = property<Hospital>('handoverMinutes', {
    head: 'Handover, min',
    otherHeads: ['Handover', 'Handover minutes'],
    hint: 'From arrival at the hospital until the unit is free again.',
    width: 98,
    numeric: true,
    parse: numberIn({ minutes: true, required: true }),
  });
  return itemSheet('hospitals', scenario, around, [name(), ...place<Hospital>(scenario), handover], (id) => ({
    id,
    handoverMinutes: usualHandover(scenario),
  }));
}
