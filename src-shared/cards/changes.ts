/** How two sets of cards differ, and whether the change is worth making. The JSON of `changes` is `Review`. */
import { count, fixed, percent, plural, signed, UNKNOWN } from '../text/format';
import type { AidFigures } from '../results/measures';
import { nameOf, own, type ById } from '../records';
import type { LosingZone, RealLifeResult, StandardReport } from '../results/real-life';
import { wordVerdict, type VerdictLine } from '../results/verdict';
import type { PrintOptions } from '../scenario/card-fields';
import { roughly, signedCalls } from '../results/yearly';
import type { CallMeasures } from '../results/result';
import type { Subject } from '../scenario/subject';
import type { Side } from './revisions';
import type { NamedLists, Scenario } from '../scenario/schema';

export interface ChangeRequest extends Subject {
  /** By default, what `to` follows. */
  from?: Side;
  /** Lists, or a revision's number. */
  to: NamedLists | number;
  /** How many units a card prints. */
  depth: number;
  layout?: PrintOptions['layout'];
  /** Judges the change in real life, and not in the paper's model. */
  realLife?: boolean;
}

/** The change pack opens with the brief, which can be had alone. */
export const PACK_PARTS = ['pack', 'brief'] as const;
export type PackPart = (typeof PACK_PARTS)[number];

export interface ListChange {
  priority: string;
  name: string;
  /** The place, from 1, at which `before` and `after` start. It is 1 unless the change lies below the printed depth. */
  fromPlace: number;
  /** The names of the units, as many as a card prints. */
  before: string[];
  after: string[];
  /** Every place that differs, from 1. */
  places: number[];
  reason?: string;
}

export interface CardChange {
  zone: string;
  name: string;
  kind: 'changed' | 'added' | 'removed';
  lists: ListChange[];
  /** Changes to what it prints, other than the order, in sentences. */
  wording: string[];
}

export interface Comparison {
  from: Side;
  /** Null for lists that are not adopted. */
  to: number | null;
  cardCount: number;
  changes: CardChange[];
  warnings: string[];
}

export interface YearFigures extends CallMeasures {
  callsPerYear: number;
  /** Only in real life. */
  p90ResponseMinutes?: number | null;
}

export interface SideFigures {
  rewardPerHour: number;
  priorities: ById<YearFigures>;
  zones: ById<ById<YearFigures>>;
  mutualAid: ById<AidFigures> | null;
}

/** Both sets of lists under the scenario as it is today. Percentages are of the earlier lists' score. */
export interface Weighed {
  /** `same`: no list differs. `noise`: the gain or loss is within the noise. */
  outcome: 'same' | 'noise' | 'gain' | 'loss';
  /** False when the figures are estimates. */
  exact: boolean;
  gainPercent: number;
  /** Half-widths of 95% intervals: of the gain within one year's calls, of its estimate, and of both together. */
  yearNoisePercent: number;
  simulationNoisePercent: number;
  noisePercent: number;
  /** Null when no list differs, since nothing is then scored. */
  before: SideFigures | null;
  after: SideFigures | null;
  standards: StandardReport[];
  /** The largest loss first. */
  losingZones: LosingZone[];
}

export interface Verdict extends Weighed {
  /** Where the figures come from. */
  basis: 'model' | 'real-life';
  /** The gain is beyond the noise and is not lost in real life, or the earlier lists break a rule that the later ones keep. */
  worthwhile: boolean;
  /** The names of those rules, and of the rules that the later lists break. */
  mends: string[];
  breaks: string[];
  /** The later lists are worse in real life, so they can be adopted only with a note. */
  needsReason: boolean;
  headline: string;
  lines: VerdictLine[];
  /** All of the lines. */
  sentence: string;
  /** The later cards against the earlier. Under the paper's model, only where that shows a gain. */
  realLife: RealLifeResult | null;
  /** Where units are sent by position, so that cards are the fallback: the later cards against that. */
  position: RealLifeResult | null;
}

export interface Review extends Comparison {
  /** Null when the scenario has no calls. */
  verdict: Verdict | null;
  /** In real life: against how the agency dispatches today, where every command has it. */
  realLife?: RealLifeResult;
}

export interface ListReason {
  zone: string;
  priority: string;
  text: string;
}

export interface Reasons {
  reasons: ListReason[];
  /** How their figures were found. */
  note: string;
}

export const NO_REASONS: Reasons = { reasons: [], note: '' };

/** What a change pack says beyond the differences themselves. */
export interface Findings extends Reasons {
  verdict: Verdict | null;
}

export function withReasons(changes: CardChange[], reasons: ListReason[]): CardChange[] {
  const texts = new Map(reasons.map(({ zone, priority, text }) => [JSON.stringify([zone, priority]), text]));
  return changes.map((change) => ({
    ...change,
    lists: change.lists.map((list) => {
      const parts = [list.reason, texts.get(JSON.stringify([change.zone, list.priority]))];
      return { ...list, reason: parts.filter(Boolean).join(' ') || undefined };
    }),
  }));
}

export function sideName(side: Comparison['from'] | Comparison['to']): string {
  if (typeof side === 'number') return side === 0 ? 'the lists before revision 1' : `revision ${side}`;
  return side === null ? 'the new lists' : side === 'current' ? "today's lists" : 'closest-first';
}

export function changeSummary({ changes, cardCount, from }: Comparison): string {
  const of = (kind: CardChange['kind']): number => changes.filter((change) => change.kind === kind).length;
  if (changes.length === 0) return `No card differs from ${sideName(from)}.`;
  const lists = changes.reduce((sum, change) => sum + change.lists.length, 0);
  const parts = [
    `${count(of('changed'))} of ${plural(cardCount, 'card')} ${of('changed') === 1 ? 'differs' : 'differ'} from ${sideName(from)}` +
      (lists > 0 ? `, in ${plural(lists, 'list')}` : of('changed') > 0 ? ', in wording alone' : ''),
    of('added') > 0 && `${count(of('added'))} added`,
    of('removed') > 0 && `${count(of('removed'))} removed`,
  ];
  return `${parts.filter(Boolean).join('; ')}.`;
}

/** The places that a change shows. One past the end of a list is mutual aid. */
export function placesShown({ fromPlace, before, after, places }: ListChange): {
  place: number;
  before: string;
  after: string;
  differs: boolean;
}[] {
  const at = (names: string[], k: number): string => names[k] ?? (k === names.length ? 'Mutual aid' : '');
  return Array.from({ length: Math.max(before.length, after.length) }, (_, k) => ({
    place: fromPlace + k,
    before: at(before, k),
    after: at(after, k),
    differs: places.includes(fromPlace + k),
  }));
}

export function laterPlaces({ fromPlace, before, after, places }: ListChange): string {
  const later = places.filter((place) => place >= fromPlace + Math.max(before.length, after.length)).length;
  return later === 0 ? '' : `${plural(later, 'later place')} ${later === 1 ? 'differs' : 'differ'} too.`;
}

export const changeAYear = (calls: number): string =>
  `${signedCalls(calls)} ${roughly(calls) === 1 ? 'call' : 'calls'} a year`;

/** A header, then a row for each measure that the scenario can give: before, after and the change. */
export function verdictTable(scenario: Scenario, verdict: Verdict): string[][] {
  const { before, after, gainPercent } = verdict;
  if (!before || !after) return [];
  const rows = scenario.priorities.flatMap((priority) => {
    const [was, now] = [own(before.priorities, priority.id), own(after.priorities, priority.id)];
    if (!was || !now) return [];
    const row = (title: string, key: keyof CallMeasures | 'p90ResponseMinutes'): string[][] => {
      const [a, b] = [was[key] ?? null, now[key] ?? null];
      if (key === 'lostShare' ? !a && !b : a === null && b === null) return [];
      const timed = key !== 'onTimeShare' && key !== 'lostShare';
      const digits = key === 'meanResponseMinutes' ? 2 : 1;
      const show = (value: number | null): string => (timed ? fixed(value, digits) : percent(value));
      const change = (by: number): string => (timed ? `${signed(by, digits)} min` : changeAYear(by * now.callsPerYear));
      return [[`${nameOf(priority)}: ${title}`, show(a), show(b), a === null || b === null ? UNKNOWN : change(b - a)]];
    };
    return [
      ...row('reached on time', 'onTimeShare'),
      ...row('90% reached within, min', 'p90ResponseMinutes'),
      ...row('mean response, min', 'meanResponseMinutes'),
      ...row('sent to mutual aid', 'lostShare'),
    ];
  });
  const aid = (before.mutualAid ? (scenario.mutualAid ?? []) : []).map((service) => {
    const [a, b] = [before, after].map((side) => own(side.mutualAid, service.id)?.callsPerYear ?? 0);
    return [`Calls a year to ${nameOf(service)}`, count(a), count(b), changeAYear(Math.round(b) - Math.round(a))];
  });
  const score = ['Score an hour', ...[before, after].map((side) => fixed(side.rewardPerHour, 4))];
  return [['Measure', 'Before', 'After', 'Change'], ...rows, ...aid, [...score, `${signed(gainPercent, 2)}%`]];
}

/** The gain at the request's own depth, if the lists are cut there. */
export function depthLines({ scenario, depth }: ChangeRequest, { realLife }: Verdict): VerdictLine[] {
  return realLife ? wordVerdict(scenario, realLife, { depth }).lines.filter(({ topic }) => topic === 'depth') : [];
}

export function toneOf({ outcome, worthwhile, needsReason, breaks, mends }: Verdict): 'good' | 'plain' | 'bad' {
  if (needsReason || breaks.length > 0) return 'bad';
  if (worthwhile) return outcome === 'gain' || mends.length > 0 ? 'good' : 'plain';
  return outcome === 'loss' || outcome === 'gain' ? 'bad' : 'plain';
}

/** How the figures were found. */
export function verdictMethod({ basis, exact, after }: Verdict): string {
  if (!after) return '';
  if (basis === 'real-life')
    return 'Both sides meet the same simulated calls, in the region as it is now. After ± stands half of the 95% interval.';
  return (
    `Both sets of lists are scored on the region as it is now, ${exact ? 'exactly' : 'by estimate'}, in the paper's model. ` +
    'The noise is how far chance would move the difference in one year of calls, 19 years in 20.'
  );
}
