import { rulesOf } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';

/** A message about rules, without the names that they have in the file. The window has its own place for each. */
export function plainly(message: string, scenario: Scenario): string {
  return rulesOf(scenario, 0)
    .reduce((text, { id }) => text.replaceAll(` (${id})`, ''), message)
    .replace(/ \((maxExtraMinutes|mayDivert)\)/g, '')
    .replaceAll('overrides maxExtraMinutes', 'overrides the limit on extra minutes');
}
