/** Each incident's priority, from its code. */
import { median, sum } from 'd3-array';
import { listed, plural, quoted } from '@shared/text/format';
import type { Question } from '@shared/import/options';
import { byUrgency, isMpds, MPDS_MAPPING, priorityOfCode, type CodeMapping } from '@shared/import/priority-codes';
import type { LogReport, Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { question } from '@main/formats/questions';
import { matcher } from '@main/formats/table/cells';
import { sampleOf, type Calls } from './incidents';

export const ONLY_PRIORITY = 'all';

export interface Code {
  code: string;
  calls: number;
  /** The median from dispatch to arrival, where there are enough. */
  reach?: number;
}

/** Most urgent first. Some agencies count up to their most urgent calls and some down, so the quicker end comes first. */
export function inOrder(codes: readonly Code[]): { order: string[]; sure: boolean } {
  const { order, sure } = byUrgency(codes.map(({ code }) => code));
  const byCode = new Map(codes.map((item) => [item.code, item]));
  const times = order.flatMap((code) => byCode.get(code)?.reach ?? []);
  const backwards = !sure && times[times.length - 1] < 0.95 * times[0];
  return { order: backwards ? order.reverse() : order, sure };
}

export function mpdsOffer(codes: readonly Code[]): Question[] {
  const coded = codes.filter(({ code }) => isMpds(code));
  if (sum(coded, ({ calls }) => calls) <= 0.3 * sum(codes, ({ calls }) => calls)) return [];
  const text = `The priority codes are MPDS codes, such as ${quoted(coded[0].code)}.`;
  return [
    question(text, [
      'Group them: Echo and Delta high, Charlie and Bravo medium, Alpha and Omega low',
      { priorities: MPDS_MAPPING },
    ]),
  ];
}

export interface Mapped {
  /** Most urgent first. */
  ids: string[];
  priorityOf(code: string): string;
  /** Codes that a mapping leaves out, which count as its last priority. */
  unmapped: string[];
  /** Whether the order of the priorities is known, and not guessed. */
  sure: boolean;
}

export function mapCodes(codes: readonly Code[], mapping: CodeMapping | undefined, region: Scenario): Mapped {
  const known = matcher(region.priorities);
  const rank = (id: string): number => region.priorities.findIndex((item) => item.id === id) + 1 || Infinity;
  const sorted = (ids: string[]): string[] => [...new Set(ids)].sort((a, b) => rank(a) - rank(b) || 0);
  if (mapping?.length) {
    const ids = sorted(mapping.map(({ id }) => known(id) ?? id));
    const named = matcher(ids.map((id) => ({ id })));
    const find = (code: string): string | undefined =>
      named(priorityOfCode(mapping, code) ?? code) ?? known(priorityOfCode(mapping, code) ?? code);
    const found = new Map(codes.map(({ code }) => [code, find(code)]));
    return {
      ids: sorted([...ids, ...[...found.values()].filter((id) => id !== undefined)]),
      priorityOf: (code) => found.get(code) ?? ids[ids.length - 1],
      unmapped: [...found].flatMap(([code, id]) => (id === undefined ? code : [])),
      sure: true,
    };
  }
  const { order, sure } = inOrder(codes);
  const ids = sorted(order.map((code) => known(code) ?? code));
  const only = region.priorities.length === 1 ? region.priorities[0].id : ONLY_PRIORITY;
  const priorityOf = (code: string): string => (code === '' ? (ids.at(-1) ?? only) : (known(code) ?? code));
  return {
    ids: ids.length > 0 ? ids : [only],
    priorityOf,
    unmapped: [],
    sure: sure || ids.every((id) => rank(id) < Infinity),
  };
}

export function codesOf(names: readonly string[], calls: Calls): Code[] {
  const { code, reach } = calls.rows;
  const codes = names.map((name) => ({ code: name, calls: 0, times: [] as number[] }));
  for (const head of calls.heads) if (code[head] >= 0) codes[code[head]].calls++;
  for (const head of sampleOf(calls))
    if (code[head] >= 0 && reach[head] >= 0) codes[code[head]].times.push(reach[head]);
  return codes.map(({ times, ...rest }) => ({ ...rest, reach: times.length >= 20 ? median(times) : undefined }));
}

/** Rewrites `rows.code` of each incident as an index into `ids`. */
export function assignPriorities(
  calls: Calls,
  codes: Code[],
  mapped: Mapped,
  ids: string[],
  remarks: Remarks,
): LogReport['codes'] {
  const indexOf = new Map(ids.map((id, p) => [id, p]));
  const indices = codes.map(({ code }) => indexOf.get(mapped.priorityOf(code)) ?? 0);
  const last = mapped.priorityOf('');
  const { code } = calls.rows;
  let blank = 0;
  for (const head of calls.heads) {
    if (code[head] < 0) blank++;
    code[head] = code[head] < 0 ? (indexOf.get(last) ?? 0) : indices[code[head]];
  }
  const used = codes.filter((item) => item.calls > 0);
  const unmapped = new Set(mapped.unmapped);
  const strangers = used.filter((item) => unmapped.has(item.code));
  if (used.length === 0)
    remarks.warnings.push(`No column gives a priority, so every call has the priority ${quoted(last)}.`);
  else if (blank > 0)
    remarks.warnings.push(`${plural(blank, 'incident')} with no priority code went to the priority ${quoted(last)}.`);
  if (strangers.length > 0)
    remarks.warnings.push(
      `The mapping has no priority for ${listed(strangers.map((item) => item.code))}, so ${plural(
        sum(strangers, (item) => item.calls),
        'incident',
      )} went to ${quoted(last)}.`,
    );
  if (!mapped.sure && mapped.ids.length <= 8)
    remarks.notes.push(`The priorities are taken to run ${listed(mapped.ids)}, most urgent first; check that order.`);
  return used.map((item) => ({ code: item.code, priority: mapped.priorityOf(item.code), incidents: item.calls }));
}

/** For a scenario to remember, so that a priority renamed there still gets its codes. */
export function asMapping(priorities: readonly { id: string }[], codes: LogReport['codes']): CodeMapping {
  return priorities.map(({ id }) => ({
    id,
    codes: codes.filter(({ priority }) => priority === id).map(({ code }) => code),
  }));
}
