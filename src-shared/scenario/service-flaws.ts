/** Mutual aid and revisions name things that exist. */
import type { Flaw } from './places';
import type { Scenario } from './schema';

export function serviceFlaws(_scenario: Scenario): Flaw[] {
  return [];
}
