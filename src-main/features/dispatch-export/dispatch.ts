/** A revision's lists in a dispatch system's own ids and columns. */
import { unguard, type Cell } from '@shared/text/csv';
import { problemsError } from '@shared/errors';
import { columnProblems, DEFAULT_LIST_SEPARATOR, placeName } from '@shared/cards/export-mapping';
import { listed, plural, quoted } from '@shared/text/format';
import { own } from '@shared/records';
import type { ExportColumn, ExportMapping, Revision } from '@shared/scenario/card-fields';
import { stopsShort, tabledMinutes, type DeckList } from '@main/features/cards/deck';
import { idsNow, type Dated } from '@main/features/cards/differences';
import { thaw } from '@main/features/cards/frozen';

export interface Mapped {
  revision: Revision;
  mapping: ExportMapping;
}

interface Choice {
  code: string;
  station: string | null;
  minutes: number | null;
}

/** One zone and incident code. */
export interface SystemList {
  zone: string;
  zoneName: string | null;
  code: string;
  /** At full depth, and ending in the code for mutual aid where the list stops short. */
  choices: Choice[];
  /** How many of them are exported. */
  depth: number;
}

type Codes = Record<'zones' | 'units' | 'stations', string[]> & { priorities: string[][] };

/** The mapping knows things by the ids that they have now. One that it does not name keeps the id that was adopted. */
function codesOf(dated: Dated, mapping: ExportMapping): Codes {
  const single = (name: 'zones' | 'units' | 'stations'): string[] =>
    idsNow(dated, name).map((id, k) => own(mapping[name], id) ?? dated.deck[name][k].id);
  const priorities = idsNow(dated, 'priorities').map((id, p) => {
    const codes = own(mapping.priorities, id) ?? [];
    return codes.length > 0 ? [...new Set(codes)] : [dated.deck.priorities[p].id];
  });
  return { zones: single('zones'), units: single('units'), stations: single('stations'), priorities };
}

function codeProblems({ deck }: Dated, codes: Codes, mapping: ExportMapping): string[] {
  const chosen = mapping.orderBy === 'station' ? 'stations' : 'units';
  const problems = (['zones', 'priorities', chosen] as const).flatMap((name) => {
    const owners = new Map<string, string[]>();
    deck[name].forEach(({ id }, k) => {
      for (const code of [codes[name][k]].flat()) owners.set(code, [...(owners.get(code) ?? []), id]);
    });
    return [...owners]
      .filter(([, ids]) => ids.length > 1)
      .map(([code, ids]) => `The ${name} ${listed(ids)} share the system's id ${quoted(code)}; give each its own.`);
  });
  const { mutualAidCode: aid, listSeparator = DEFAULT_LIST_SEPARATOR } = mapping;
  if (aid !== undefined && codes[chosen].includes(aid))
    problems.push(`The code for mutual aid, ${quoted(aid)}, is also the id of one of the ${chosen}; choose another.`);
  const broken = [...codes[chosen], aid ?? ''].filter((code) => code.includes(listSeparator.trim() || listSeparator));
  if (mapping.shape === 'joined' && broken.length > 0)
    problems.push(
      `${quoted(listSeparator)} joins the lists, and is part of ${listed(broken, 3)}; join them with something else.`,
    );
  return problems;
}

export function systemLists({ revision, mapping }: Mapped): { lists: SystemList[]; warnings: string[] } {
  const dated = thaw(revision);
  const { deck } = dated;
  const codes = codesOf(dated, mapping);
  const problems = [...columnProblems(mapping), ...codeProblems(dated, codes, mapping)];
  if (problems.length > 0) throw problemsError(problems);
  const { orderBy, depth: most = Infinity, mutualAidCode } = mapping;
  let [unmarked, merged] = [0, 0];

  const choicesOf = (list: DeckList): Choice[] => {
    const all = list.units.map((j) => {
      const station = codes.stations[deck.units[j].station];
      return { code: orderBy === 'station' ? station : codes.units[j], station, minutes: tabledMinutes(deck, list, j) };
    });
    const seen = new Set<string>();
    let lost = false;
    const kept = all.filter(({ code }, k) => {
      if (!seen.has(code)) return seen.add(code);
      lost ||= all[k - 1].code !== code && seen.size <= most;
      return false;
    });
    if (lost) merged++;
    return kept;
  };
  const lists = deck.zones.flatMap((zone, z) =>
    zone.lists.flatMap((list, p) => {
      const choices = choicesOf(list);
      const ends = stopsShort(deck, list, p) && choices.length <= most;
      if (ends && mutualAidCode === undefined) unmarked++;
      if (stopsShort(deck, list, p) && mutualAidCode !== undefined)
        choices.push({ code: mutualAidCode, station: null, minutes: null });
      const depth = ends ? choices.length : Math.min(most, choices.length);
      return codes.priorities[p].map((code) => ({
        zone: codes.zones[z],
        zoneName: zone.name ?? null,
        code,
        choices,
        depth,
      }));
    }),
  );
  const namesStations = orderBy === 'station' || mapping.columns.some(({ field }) => field === 'station');
  const moving = deck.units.filter(({ moves }) => moves && namesStations).map(({ id }) => id);
  const warnings = [
    moving.length > 0 &&
      `Some periods post ${listed(moving, 3)} at another station, and the export names only the usual one. Order by unit, with no station column, or check those periods in the system.`,
    merged > 0 &&
      `In ${plural(merged, 'list')}, the units of one station are not next to each other. An order by station cannot say that, so the system may send another unit than the card does.`,
    unmarked > 0 &&
      `${plural(unmarked, 'list stops', 'lists stop')} short at mutual aid, and the mapping has no code to say so. Check that the system sends no other unit.`,
  ];
  return { lists, warnings: warnings.filter((warning) => warning !== false) };
}

/** What a column says of place `k` in a list, counted from 0. */
export function cellOf(revision: Revision, { field, text }: ExportColumn, list: SystemList, k: number): Cell {
  const choice = list.choices.at(k);
  const values = {
    zone: list.zone,
    zoneName: list.zoneName,
    priority: list.code,
    rank: k + 1,
    choice: choice?.code,
    station: choice?.station,
    minutes: choice?.minutes,
    revision: revision.number,
    effective: revision.effective,
    text,
  };
  return values[field] ?? null;
}

export function systemTable(mapped: Mapped): { rows: Cell[][]; warnings: string[] } {
  const { revision, mapping } = mapped;
  const { shape, columns, listSeparator = DEFAULT_LIST_SEPARATOR } = mapping;
  const { lists, warnings } = systemLists(mapped);
  const places = [...Array(lists.reduce((widest, list) => Math.max(widest, list.depth), 1)).keys()];

  const cellsOf = (column: ExportColumn, list: SystemList, k: number): Cell[] => {
    if (column.field === 'choice' && shape !== 'long') {
      const codes = list.choices.slice(0, list.depth).map(({ code }) => code);
      return shape === 'wide' ? places.map((place) => codes[place] ?? null) : [codes.join(listSeparator) || null];
    }
    return [cellOf(revision, column, list, k)];
  };
  const header = columns.flatMap(({ field, name }) =>
    field === 'choice' && shape === 'wide' ? places.map((k) => placeName(name, k + 1)) : name,
  );
  const rows = lists.flatMap((list) =>
    places
      .slice(0, shape === 'long' ? Math.max(1, list.depth) : 1)
      .map((k) => columns.flatMap((column) => cellsOf(column, list, k))),
  );
  return { rows: [header, ...rows], warnings };
}

/** A dispatch system would take the apostrophe that guards a formula for part of the id. */
export function guardWarnings(rows: Cell[][]): string[] {
  const texts = new Set(rows.flat().filter((cell) => typeof cell === 'string'));
  const guarded = [...texts].filter((text) => unguard(`'${text}`) === text);
  if (guarded.length === 0) return [];
  return [
    `In CSV, ${listed(guarded, 3)} will have an apostrophe in front, so that a spreadsheet does not run it as a formula. Give the system other ids, or export a workbook.`,
  ];
}
