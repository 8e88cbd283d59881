/** What leads a screen: the verdict on a result, in the paper's model or in real life, cut to what fits a glance. */
import type { Scenario } from '../scenario/schema';
import { count, gainPercent, plural, signed, smallPercent } from '../text/format';
import type { LifeFigures, RealLifeResult } from './real-life';
import type { Measures, Result } from './result';
import { standardsHeld } from './scorecard';
import { tradeOf, tradeSentences } from './trade';
import { BASELINE_NAMES, gainText, isUnchanged, wordVerdict, type VerdictWording } from './verdict';
import { demandOf, roughly, SAME_MINUTES } from './yearly';

export type Rival = 'closest' | 'current';
type Sided = Pick<Measures, 'rewardPerHour' | 'priorities' | 'groups' | 'zones'>;

export interface Fact {
  label: string;
  value: string;
  warns?: boolean;
}

export interface Summary {
  headline: string;
  warns: boolean;
  /** The gain in calls and its cost, as sentences. */
  sentences: string[];
  facts: Fact[];
}

/** The two sides of a result. Real life has one baseline, whatever `rival` asks for. */
export function sidesOf(result: Result, rival: Rival): { ours: Sided; theirs: Sided; rivalName: string } {
  const { realLife: life } = result;
  if (life) {
    const rivalName = life.against === 'nearest' ? 'the nearest unit' : BASELINE_NAMES[life.against];
    return { ours: life, theirs: life.baseline, rivalName };
  }
  const theirs = result[rival];
  return { ours: result, theirs: theirs ?? result.closest, rivalName: BASELINE_NAMES[theirs ? rival : 'closest'] };
}

/** How many lists differ from the rival's, where the result knows. */
function changedFrom({ changes, changedLists }: Result, rival: Rival): number | null {
  return changes?.from === rival ? changes.count : rival === 'closest' ? changedLists : null;
}

export function groupFacts(...held: Parameters<typeof standardsHeld>): Fact[] {
  const standards = standardsHeld(...held).filter(({ group }) => group !== null);
  const missed = standards.filter(({ met }) => !met).length;
  const value = missed > 0 ? `${missed} of ${standards.length} missed` : 'all met';
  return standards.length > 0 ? [{ label: 'Group standards', value, warns: missed > 0 }] : [];
}

export function fleetFacts(figures: Pick<LifeFigures, 'noUnitFreeShare' | 'hospitalHoursPerYear'>): Fact[] {
  const { noUnitFreeShare: share, hospitalHoursPerYear: hours } = figures;
  return [
    { label: 'All units busy', value: `${smallPercent(share)} of the time` },
    ...(hours ? [{ label: 'At hospitals', value: `${count(roughly(hours))} hours a year` }] : []),
  ];
}

export function lifeSummary(scenario: Scenario, life: RealLifeResult, wording?: VerdictWording): Summary {
  const { headline, lines, outcome } = wordVerdict(scenario, life, wording);
  const losing = new Set(life.losingZones.map(({ zone }) => zone)).size;
  const skip = Math.max(0, ...life.skips.map(({ extraMinutes }) => extraMinutes));
  const position = life.against === 'nearest' ? null : life.byPosition;
  const misfit = lines.some(({ topic, tone }) => topic === 'model' && tone === 'warning');
  // The first line on the score gives its size, which is among the facts.
  const score = lines.find(({ topic }) => topic === 'score');
  const topics = life.against === 'nearest' && outcome !== 'better' ? ['position'] : ['score', 'cost'];
  const compared = [
    { label: 'Score', value: gainText(life), warns: outcome === 'worse' },
    { label: 'Zones that lose', value: losing > 0 ? count(losing) : 'none', warns: losing > 0 },
  ];
  return {
    headline: `${headline}.`,
    warns: outcome === 'worse',
    sentences: lines.filter((line) => line !== score && topics.includes(line.topic)).map(({ text }) => text),
    facts: [
      ...(isUnchanged(life) ? [] : compared),
      ...groupFacts(scenario, life),
      ...(skip >= SAME_MINUTES ? [{ label: 'Worst skip', value: `${skip.toFixed(1)} min` }] : []),
      ...(position
        ? [{ label: 'Against nearest', value: gainText(position), warns: position.verdict === 'worse' }]
        : []),
      ...fleetFacts(life),
      ...(misfit ? [{ label: 'The model', value: 'misses the log', warns: true }] : []),
    ],
  };
}

function modelSummary(scenario: Scenario, result: Result, rival: Rival): Summary {
  const { theirs, rivalName } = sidesOf(result, rival);
  const score = gainPercent(result.rewardPerHour, theirs.rewardPerHour);
  const facts = [{ label: 'Score', value: `${signed(score, 2)}%`, warns: score < 0 }, ...groupFacts(scenario, result)];
  if (changedFrom(result, rival) === 0 && score === 0) {
    const headline = `Every list is ${rival === 'closest' ? 'closest-first' : 'as it is today'}.`;
    return { headline, warns: false, sentences: [], facts };
  }

  const shown = Number(score.toFixed(2));
  const stands = shown === 0 ? 'the same as' : `${shown > 0 ? 'better' : 'worse'} than`;
  return {
    headline: `In the paper’s model, these lists score ${stands} ${rivalName}.`,
    warns: shown < 0,
    sentences: tradeSentences(tradeOf(demandOf(scenario), result.priorities, theirs.priorities)),
    facts,
  };
}

export function summaryOf(scenario: Scenario, result: Result, rival: Rival): Summary {
  const summary = result.realLife ? lifeSummary(scenario, result.realLife) : modelSummary(scenario, result, rival);
  const changed = changedFrom(result, rival);
  const lists = scenario.zones.length * scenario.priorities.length;
  const broken = result.rules.filter(({ kept }) => !kept).length;
  return {
    ...summary,
    facts: [
      ...(broken > 0 ? [{ label: 'Broken', value: plural(broken, 'rule'), warns: true }] : []),
      ...summary.facts,
      ...(changed ? [{ label: 'Lists changed', value: `${count(changed)} of ${count(lists)}` }] : []),
    ],
  };
}
