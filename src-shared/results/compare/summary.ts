/** What leads What if: one side of a comparison against another. */

import type { Scenario } from '../../scenario/schema';
import { count, signed } from '../../text/format';
import type { Origin } from '../answer';
import { fleetFacts, groupFacts, type Summary } from '../summary';
import { caseName, differenceOf, differenceWords, POLICY_NAMES, policyName, type Standing } from './figures';
import type { Side } from './types';

/** Each side is named by what sets it apart from the other: its case, its lists, or both. */
export function sideNames(
  base: Scenario,
  from: Side,
  to: Side,
  originOf: (id: string | null) => Origin | undefined,
): { from: string; to: string } {
  const name = (side: Side): string => {
    const lists = policyName(side.policy, originOf(side.case));
    if (from.case === to.case) return lists;
    return caseName(base, side.case) + (from.policy === to.policy ? '' : ` (${lists})`);
  };
  return { from: name(from), to: name(to) };
}

/** A case keeps the capitals that the planner gave it. */
export function inSentence(name: string): string {
  return name !== POLICY_NAMES.best && Object.values(POLICY_NAMES).includes(name) ? name.toLowerCase() : name;
}

/** Half the 95% interval of the change in score, were the two runs independent. They share their calls, so it is generous. */
function noisePercent(...sides: Standing[]): number {
  const shares = sides.map(({ figures }) => (figures.rewardHalfWidth ?? 0) / (figures.rewardPerHour || 1));
  return 100 * Math.hypot(...shares);
}

/** `scenario` is that of `to`. `points` are the changes in the zones that the map shows, once they are known. */
export function differenceSummary(
  scenario: Scenario,
  headline: string,
  from: Standing,
  to: Standing,
  points?: (number | null)[],
): Summary {
  const worse = points?.filter((by) => by !== null && by < -1).length;
  const { scorePercent } = differenceOf(from, to);
  const noise = scorePercent !== 0 && Math.abs(scorePercent) < noisePercent(from, to);
  const { noUnitFreeShare, hospitalHoursPerYear = null } = to.figures;
  return {
    headline,
    warns: false,
    sentences: differenceWords(from, to, { score: false }),
    facts: [
      {
        label: 'Score',
        value: `${signed(scorePercent, 2)}%${noise ? ', which may be noise' : ''}`,
        warns: !noise && scorePercent <= -0.005,
      },
      ...(worse ? [{ label: 'Zones over a point worse', value: count(worse), warns: true }] : []),
      ...groupFacts(scenario, to.figures),
      ...(noUnitFreeShare === undefined ? [] : fleetFacts({ noUnitFreeShare, hospitalHoursPerYear })),
    ],
  };
}
