import { partsOf, type Part } from '@renderer/shell/part';
import { useEditor } from './editor-store';
import { zonesByGroup } from './groups';
import { doubtsAbout, problemOf, TABS, type Tab } from './problems';
import { useRegion } from './store';

const IMPORT: Part = { label: 'Import', view: 'import' };

export function regionParts(): Part[] {
  const { shown, flaws } = useRegion();
  if (!shown) return [IMPORT];
  const problems = [...flaws.map((flaw) => problemOf(shown, flaw)), ...doubtsAbout(shown)];
  const counts: Partial<Record<Tab, number>> = {
    stations: shown.stations.length,
    units: shown.units.length,
    zones: shown.zones.length,
    groups: zonesByGroup(shown).size,
    priorities: shown.priorities.length,
  };
  const sheets = partsOf('region', useEditor(), 'tab', TABS).map((part) => ({
    ...part,
    count: counts[part.id],
    hasProblem: problems.some(({ tab }) => tab === part.id),
  }));
  return [...sheets, { ...IMPORT, startsGroup: true }];
}
