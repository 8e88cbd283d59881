/** Each incident's priority, from its code. */
import { sum } from 'd3-array';
import { listed, plural, quoted } from '@shared/text/format';
import type { Question } from '@shared/import/options';
import { isMpds, MPDS_MAPPING, priorityOfCode, type CodeMapping } from '@shared/import/priority-codes';
import type { LogReport, Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { question } from '@main/formats/questions';
import { matcher } from '@main/formats/table/cells';
import { ONLY_PRIORITY } from '../region';
import { sampleOf, type Calls } from './incidents';
import { Code, inOrder, trend } from './urgency';

/** Agencies mix MPDS codes with their own, so this share of the calls is enough to offer the usual grouping. */
const MPDS_SHARE = 0.3;

export function mpdsOffer(codes: readonly Code[]): Question[] {
  const coded = codes.filter(({ code }) => isMpds(code));
  if (sum(coded, ({ calls }) => calls) <= MPDS_SHARE * sum(codes, ({ calls }) => calls)) return [];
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
  /** Why the order may be wrong. */
  doubts: string[];
  /** Nothing says that the last is the least urgent. */
  blind: boolean;
}

/** An order that the planner has set stands, but not in silence if the times run the other way. */
function contradicted(
  ids: string[],
  codes: readonly Code[],
  priorityOf: (code: string) => string | undefined,
): string[] {
  const groups = ids.slice(0, LIMITS.priorities).map((id) => codes.filter(({ code }) => priorityOf(code) === id));
  return trend(groups) < 0 ? ['The times disagree: the later ones are reached sooner.'] : [];
}

/** Lets the planner confirm or turn round an order that is in doubt. */
export function orderOffer({ ids, doubts, priorityOf }: Mapped, codes: readonly Code[]): Question[] {
  if (doubts.length === 0 || ids.length > LIMITS.priorities) return [];
  const mapping = ids.map((id) => ({ id, codes: codes.flatMap(({ code }) => (priorityOf(code) === id ? code : [])) }));
  return [
    question(
      `Is ${quoted(ids[0])} the most urgent priority?`,
      ['Yes', { priorities: mapping }],
      [`No, ${quoted(ids[ids.length - 1])} is`, { priorities: mapping.toReversed() }],
    ),
  ];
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
    const all = sorted([...ids, ...[...found.values()].filter((id) => id !== undefined)]);
    return {
      ids: all,
      priorityOf: (code) => found.get(code) ?? ids[ids.length - 1],
      unmapped: [...found].flatMap(([code, id]) => (id === undefined ? code : [])),
      doubts: contradicted(all, codes, (code) => found.get(code)),
      blind: false,
    };
  }
  const { order, doubts, blind } = inOrder(codes);
  const ids = sorted(order.map((code) => known(code) ?? code));
  const only = region.priorities.length === 1 ? region.priorities[0].id : ONLY_PRIORITY;
  const priorityOf = (code: string): string => (code === '' ? (ids.at(-1) ?? only) : (known(code) ?? code));
  return {
    ids: ids.length > 0 ? ids : [only],
    priorityOf,
    unmapped: [],
    doubts: ids.some((id) => rank(id) < Infinity) ? contradicted(ids, codes, priorityOf) : doubts,
    blind,
  };
}

export function codesOf(names: readonly string[], calls: Calls): Code[] {
  const { code, sent, reach } = calls.rows;
  const codes = names.map((name) => new Code(name));
  for (const head of calls.heads) if (code[head] >= 0) codes[code[head]].calls++;
  for (const head of sampleOf(calls, 100_000))
    if (code[head] >= 0) codes[code[head]].addResponse(sent[head], reach[head]);
  return codes;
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
  if (mapped.doubts.length > 0 && mapped.ids.length <= LIMITS.priorities)
    remarks.warnings.push(
      `The priorities are taken to run ${listed(mapped.ids)}, most urgent first; check that order. ${mapped.doubts.join(' ')}`,
    );
  return used.map((item) => ({ code: item.code, priority: mapped.priorityOf(item.code), incidents: item.calls }));
}

/** For a scenario to remember, so that a priority renamed there still gets its codes. */
export function asMapping(priorities: readonly { id: string }[], codes: LogReport['codes']): CodeMapping {
  return priorities.map(({ id }) => ({
    id,
    codes: codes.filter(({ priority }) => priority === id).map(({ code }) => code),
  }));
}
