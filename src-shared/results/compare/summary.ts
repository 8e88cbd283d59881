/** What leads What if: one side of a comparison against another. */
import { nameOf } from '../../records';
import { BASE_NAME } from '../../scenario/cases';
import type { Scenario } from '../../scenario/schema';
import { signed } from '../../text/format';
import { groupFacts, type Summary } from '../summary';
import { differenceOf, differenceWords, POLICY_NAMES, type Standing } from './figures';
import type { Side } from './types';

export function caseName({ cases }: Scenario, id: string | null): string {
  const change = cases?.find((item) => item.id === id);
  return change ? nameOf(change) : BASE_NAME;
}

/** Each side is named by what sets it apart from the other: its case, its lists, or both. */
export function sideNames(base: Scenario, from: Side, to: Side): { from: string; to: string } {
  const name = (side: Side): string => {
    if (from.case === to.case) return POLICY_NAMES[side.policy];
    const lists = from.policy === to.policy ? '' : ` (${POLICY_NAMES[side.policy]})`;
    return caseName(base, side.case) + lists;
  };
  return { from: name(from), to: name(to) };
}

/** A case keeps the capitals that the planner gave it. */
export function inSentence(name: string): string {
  return name === POLICY_NAMES.closest || name === POLICY_NAMES.current ? name.toLowerCase() : name;
}

/** `scenario` is that of `to`. */
export function differenceSummary(
  scenario: Scenario,
  names: { from: string; to: string },
  from: Standing,
  to: Standing,
): Summary {
  const { scorePercent } = differenceOf(from, to);
  return {
    headline: `${names.to}, against ${inSentence(names.from)}`,
    warns: false,
    sentences: differenceWords(from, to, { score: false }),
    facts: [
      { label: 'Score', value: `${signed(scorePercent, 2)}%`, warns: scorePercent <= -0.005 },
      ...groupFacts(scenario, to.figures),
    ],
  };
}
