/** Lists as rows for a spreadsheet. `files/lists-table.ts` reads both forms back. */
import type { Cell } from '@shared/text/csv';
import { stopsShort, tabledMinutes, unitIds, type Deck } from './deck';

/** One row for each place in each list. A list that stops short ends in a row with no unit. */
export function longTable(deck: Deck): Cell[][] {
  const rows: Cell[][] = [
    ['zone', 'priority', 'rank', 'unit', 'station', 'response_minutes', 'zone_name', 'unit_name', 'note'],
  ];
  for (const zone of deck.zones) {
    zone.lists.forEach((list, p) => {
      const { id: priority, tiers } = deck.priorities[p];
      list.units.forEach((j, k) => {
        const { id, name, station, duty } = deck.units[j];
        const note = [tiers[j] === 'lastResort' && 'last resort', duty].filter(Boolean).join('; ');
        const place = [zone.id, priority, k + 1, id, deck.stations[station].id, tabledMinutes(deck, list, j)];
        rows.push([...place, zone.name ?? null, name ?? null, note || null]);
      });
      if (stopsShort(deck, list, p) || list.units.length === 0)
        rows.push([zone.id, priority, list.units.length + 1, null, null, null, zone.name ?? null, null, 'mutual aid']);
    });
  }
  return rows;
}

/** One row for each list. A list that stops short leaves its last cells empty. */
export function wideTable(deck: Deck): Cell[][] {
  const { zones, priorities, units } = deck;
  const rows = zones.flatMap((zone) =>
    zone.lists.map((list, p) => {
      const ids = unitIds(deck, list);
      return [zone.id, priorities[p].id, ...units.map((_, k) => ids[k] ?? null), zone.name ?? null];
    }),
  );
  return [['zone', 'priority', ...units.map((_, k) => `unit_${k + 1}`), 'zone_name'], ...rows];
}

/** The move-up table: a row for each number of free units, with the post that it adds. */
export function postsTable({ moveUp }: Deck): Cell[][] {
  const rows = (moveUp?.posts ?? []).map(({ id, name }, k) => [k + 1, id, name ?? null]);
  return [['units_free', 'station', 'station_name'], ...rows];
}
