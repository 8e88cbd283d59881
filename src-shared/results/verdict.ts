/** The one verdict of real life, in the words that every screen, paper and command shows. */
import { nameIn, own } from '../records';
import type { Scenario } from '../scenario/schema';
import { and, count, fixed, percent, plural, smallPercent, typedPercent } from '../text/format';
import { skipClause } from './harm';
import type { Baseline, LifeGain, LifeOutcome, RealLifeResult } from './real-life';
import type { Played } from './simulation';
import { costSentence, sentenceOf, tradeOf } from './trade';
import { called } from './called';
import { callsNamed, callsOf, plusMinus } from './wording';
import { roughly, SAME_MINUTES } from './yearly';

export type VerdictTopic =
  'on-time' | 'standard' | 'score' | 'cost' | 'zones' | 'skips' | 'depth' | 'position' | 'fleet' | 'model';

export interface VerdictLine {
  topic: VerdictTopic;
  /** `warning` marks a cost, a miss or a loss. */
  tone: 'plain' | 'warning';
  text: string;
}

export interface WordedVerdict {
  outcome: LifeOutcome;
  headline: string;
  /** Whole sentences, the most important first. */
  lines: VerdictLine[];
}

export interface VerdictWording {
  /** What was judged, as a plural: "these lists" unless given. */
  subject?: string;
  /** Names what it was set against, where that is not today's way of dispatching. */
  rival?: string;
  /** States the gain at this depth only, as a printed card or an export does. */
  depth?: number;
}

type Names = Pick<Scenario, 'zones' | 'priorities' | 'units'>;

export const BASELINE_NAMES: Record<Baseline, string> = {
  nearest: 'sending the nearest unit',
  current: "today's cards",
  closest: 'closest-first',
  given: 'the other lists',
};

/** As the subject of a verdict. */
export function playedName(played: Played): string {
  if (played === 'nearest') return 'units sent by position';
  return typeof played === 'string'
    ? { closest: 'closest-first cards', current: "today's cards" }[played]
    : 'these lists';
}

/** How many zones or skips a sentence names. */
const MOST_NAMED = 3;

export const line = (topic: VerdictTopic, text: string, warns = false): VerdictLine => ({
  topic,
  tone: warns ? 'warning' : 'plain',
  text,
});

export function gainText({ gainPercent, gainHalfWidth }: LifeGain): string {
  return plusMinus({ value: gainPercent, halfWidth: gainHalfWidth });
}

function onTimeLines({ priorities }: Names, life: RealLifeResult, same: boolean): VerdictLine[] {
  return priorities.flatMap((priority) => {
    const [ours, theirs] = [own(life.priorities, priority.id), own(life.baseline.priorities, priority.id)];
    if (!ours) return [];
    const was = (text: string): string => (same ? '' : ` (against ${text})`);
    const parts = [
      ours.onTimeShare !== null &&
        `${percent(ours.onTimeShare)} are on time${was(percent(theirs?.onTimeShare ?? null))}`,
      ours.p90ResponseMinutes !== null &&
        `90% are reached within ${fixed(ours.p90ResponseMinutes, 1)} minutes${was(fixed(theirs?.p90ResponseMinutes ?? null, 1))}`,
    ].filter((part) => part !== false);
    return parts.length > 0 ? [line('on-time', `Of ${callsOf(priority)}, ${parts.join(', and ')}.`)] : [];
  });
}

function standardLines(names: Names, { standards }: RealLifeResult): VerdictLine[] {
  return standards.map(({ priority, group, standard, onTimeShare, met }) => {
    const whose = `${callsNamed(names, priority)}${group === null ? '' : ` in ${group}`}`;
    const digits = percent(onTimeShare) === percent(standard) ? 2 : 1;
    const stands = `${met ? 'met' : 'missed'}, at ${percent(onTimeShare, digits)}`;
    return line('standard', `The standard of ${typedPercent(standard)} for ${whose} is ${stands}.`, !met);
  });
}

function tradeLines({ priorities }: Names, life: RealLifeResult): VerdictLine[] {
  const demand = priorities.map((item) => ({
    ...item,
    callsPerYear: own(life.priorities, item.id)?.callsPerYear ?? 0,
  }));
  const { gain, cost } = tradeOf(demand, life.priorities, life.baseline.priorities);
  return [
    ...(gain && life.verdict !== 'no-change' ? [line('score', sentenceOf(gain))] : []),
    line('cost', costSentence(cost), cost !== ''),
  ];
}

function losingLine(names: Names, { losingZones }: RealLifeResult): VerdictLine {
  if (losingZones.length === 0) return line('zones', 'No zone is clearly on time less often.');
  const zones = new Set(losingZones.map(({ zone }) => zone)).size;
  const worst = losingZones
    .slice(0, MOST_NAMED)
    .map(
      ({ zone, priority, onTimeShare, baselineOnTimeShare }) =>
        `${called('zone', { id: nameIn(names.zones, zone) })} (${callsNamed(names, priority)}, from ${percent(baselineOnTimeShare)} to ${percent(onTimeShare)})`,
    );
  const which = losingZones.length > MOST_NAMED ? '. The largest losses are in' : ':';
  const verb = zones === 1 ? 'is' : 'are';
  return line('zones', `${plural(zones, 'zone')} ${verb} on time less often${which} ${and(worst)}.`, true);
}

function skipLines(names: Names, { skips }: RealLifeResult): VerdictLine[] {
  const worst = skips
    .filter((skip, k) => skip.priority.id !== skips[k - 1]?.priority.id && skip.extraMinutes >= 2 * SAME_MINUTES)
    .slice(0, MOST_NAMED)
    .map((skip) => `for ${callsNamed(names, skip.priority.id)}, ${skipClause(skip)}`);
  if (worst.length === 0) return [];
  return [line('skips', `The worst ${worst.length === 1 ? 'skip' : 'skips'} of a closer unit: ${worst.join('; ')}.`)];
}

function positionLines({ byPosition, against }: RealLifeResult): VerdictLine[] {
  if (!byPosition) return [];
  const { verdict, fallback } = byPosition;
  const stands = { better: 'beat', 'no-change': 'do no better than', worse: 'do not beat' }[verdict];
  const text = `These cards ${stands} sending the nearest unit by its position: they score ${gainText(byPosition)} against it.`;
  if (against !== 'nearest' || verdict === 'better') return [line('position', text)];
  const gain =
    fallback && fallback.gainHalfWidth > 0
      ? ` There they score ${gainText(fallback)} against ${BASELINE_NAMES[fallback.against]}.`
      : '';
  const use = fallback?.verdict === 'worse' ? 'do not make these cards' : 'hold these cards as';
  const advice = `Keep dispatching by position, and ${use} the fallback for when positions are not known.`;
  return [line('position', `${text} ${advice}${gain}`, true)];
}

function fleetLine({ noUnitFreeShare, hospitalHoursPerYear }: RealLifeResult): VerdictLine {
  const hospitals = hospitalHoursPerYear
    ? `, and handovers at hospitals take about ${count(roughly(hospitalHoursPerYear))} unit-hours a year`
    : '';
  return line('fleet', `All units are busy at once for ${smallPercent(noUnitFreeShare)} of the time${hospitals}.`);
}

function modelLines({ model }: RealLifeResult): VerdictLine[] {
  if (!model) return [];
  const [check, ...sources] = model.sentences;
  return [line('model', check, model.matches === false), line('model', sources.join(' '))];
}

/** Whether both sides dispatched alike, so that there is nothing to compare. */
export function isUnchanged({ gainPercent, gainHalfWidth }: LifeGain): boolean {
  return gainPercent === 0 && gainHalfWidth === 0;
}

export function wordVerdict(names: Names, life: RealLifeResult, wording: VerdictWording = {}): WordedVerdict {
  const { subject = 'these lists', rival = BASELINE_NAMES[life.against], depth } = wording;
  const same = isUnchanged(life);
  const stands = { better: 'are better than', 'no-change': 'are no better than', worse: 'are worse than' };
  const noise = life.verdict === 'no-change' ? ', which is within the noise' : '';
  const score = `The score is ${gainText(life)} against ${rival}${noise}, over ${count(life.calls)} simulated calls.`;
  const compared = [
    line('score', score, life.verdict === 'worse'),
    ...tradeLines(names, life),
    losingLine(names, life),
  ];
  const cut = life.atDepth
    .filter((gain) => !same && (depth ?? gain.depth) === gain.depth)
    .map((gain) =>
      line(
        'depth',
        `Cut to ${plural(gain.depth, 'place')} and then closest-first, the lists score ${gainText(gain)}.`,
        life.verdict === 'better' && gain.verdict !== 'better',
      ),
    );
  return {
    outcome: life.verdict,
    headline: `In real life, ${subject} ${same ? 'do the same as' : stands[life.verdict]} ${rival}`,
    lines: [
      ...onTimeLines(names, life, same),
      ...standardLines(names, life),
      ...(same ? [] : compared),
      ...skipLines(names, life),
      ...cut,
      ...positionLines(life),
      fleetLine(life),
      ...modelLines(life),
    ],
  };
}

/** The headline and every line, as plain sentences. */
export function verdictSentences(...judged: Parameters<typeof wordVerdict>): string[] {
  const { headline, lines } = wordVerdict(...judged);
  return [`${headline}.`, ...lines.map(({ text }) => text)];
}
