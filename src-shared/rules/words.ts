/** How lists stand against a rule, for the window and the terminal alike. */
import { fixed, percent, plural } from '../text/format';
import type { RuleReport } from '../results/result';

/** What a rule's value says, as a clause: `M3 is busy 71.2% of the time`. */
export function standingClause({ kind, value, where, limit }: RuleReport): string {
  if (value === null) return 'it does not apply';
  // Enough digits to tell the value from its limit.
  const digits = (scale: number): number =>
    [1, 2, 3, 4, 5, 6].find((n) => (scale * value).toFixed(n) !== (scale * (limit ?? NaN)).toFixed(n)) ?? 1;
  if (kind === 'maxBusyShare') return `${where} is busy ${percent(value, digits(100))} of the time`;
  if (kind === 'minOnTimeShare' || kind === 'minGroupOnTimeShare')
    return `${where} has ${percent(value, digits(100))} on time`;
  if (kind === 'maxExtraMinutes')
    return where ? `${fixed(value, digits(1))} extra minutes in the list for ${where}` : 'no list passes a closer unit';
  if (kind === 'budget') return `the lists weigh ${Number(value.toPrecision(10))} against ${limit}`;
  if (kind === 'maxChanges') return `${plural(value, 'list')} changed`;
  return value === 0 ? 'in every list' : `not in ${plural(value, 'list')}, such as that for ${where}`;
}
