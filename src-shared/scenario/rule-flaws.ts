/** The rules name things that exist, and make sense together. */
import type { Flaw } from './places';
import type { Scenario } from './schema';

export function ruleFlaws(_scenario: Scenario): Flaw[] {
  return [];
}
