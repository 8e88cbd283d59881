/** Lists as rows for a dispatch system. `intake/lists-table.ts` reads both forms back. */
import type { Cell } from '@shared/csv';
import { cell } from '@shared/records';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { baseStations, responsesTo } from '@shared/scenario/times';

/** One row for each place in each list. A list that stops short ends in a row with no unit. */
export function longTable(scenario: Scenario, lists: NamedLists): Cell[][] {
  const bases = baseStations(scenario);
  const places = new Map(scenario.units.map((unit, j) => [unit.id, j]));
  const rows: Cell[][] = [
    ['zone', 'priority', 'rank', 'unit', 'station', 'response_minutes', 'zone_name', 'unit_name', 'note'],
  ];
  for (const zone of scenario.zones) {
    for (const priority of scenario.priorities) {
      const list = cell(lists, zone.id, priority.id) ?? [];
      const responses = responsesTo(scenario, bases, zone, priority);
      list.forEach((id, k) => {
        const j = places.get(id) ?? 0;
        const minutes = Number.isNaN(responses[j]) ? null : Number(responses[j].toFixed(2));
        rows.push([
          zone.id,
          priority.id,
          k + 1,
          id,
          bases[j].id,
          minutes,
          zone.name ?? null,
          scenario.units[j].name ?? null,
          null,
        ]);
      });
      if (list.length < scenario.units.length)
        rows.push([zone.id, priority.id, list.length + 1, null, null, null, zone.name ?? null, null, 'mutual aid']);
    }
  }
  return rows;
}

/** One row for each list. A list that stops short leaves its last cells empty. */
export function wideTable({ zones, priorities, units }: Scenario, lists: NamedLists): Cell[][] {
  const rows = zones.flatMap((zone) =>
    priorities.map((priority) => {
      const list = cell(lists, zone.id, priority.id) ?? [];
      return [zone.id, priority.id, ...units.map((_, k) => list[k] ?? null), zone.name ?? null];
    }),
  );
  return [['zone', 'priority', ...units.map((_, k) => `unit_${k + 1}`), 'zone_name'], ...rows];
}
