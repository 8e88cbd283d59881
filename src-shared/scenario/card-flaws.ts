/** Mutual aid names zones that exist, and revisions are in order. An export mapping is checked when it is used. */
import { listed, quoted } from '../text/format';
import { flawAt, type Flaw } from './places';
import type { Scenario } from './schema';

export function cardFlaws(scenario: Scenario): Flaw[] {
  const { mutualAid = [], revisions = [] } = scenario;
  const flaws: Flaw[] = [];
  const zones = new Set(scenario.zones.map((zone) => zone.id));
  mutualAid.forEach(({ id, minutesByZone = {} }, index) => {
    const first = mutualAid.findIndex((service) => service.id === id);
    if (first < index) {
      const complaint = `is ${quoted(id)}, as in mutualAid[${first}]; give each service its own id.`;
      flaws.push(flawAt(scenario, ['mutualAid', index, 'id'], complaint));
    }
    const strangers = Object.keys(minutesByZone).filter((zone) => !zones.has(zone));
    if (strangers.length > 0) {
      const complaint = `names ${listed(strangers)}, which no zone has as its id; use ${listed([...zones], 4)}.`;
      flaws.push(flawAt(scenario, ['mutualAid', index, 'minutesByZone'], complaint));
    }
  });
  revisions.forEach(({ number }, index) => {
    if (index === 0 || number > revisions[index - 1].number) return;
    const complaint = `is ${number}, after revision ${revisions[index - 1].number}; the numbers must rise.`;
    flaws.push(flawAt(scenario, ['revisions', index, 'number'], complaint));
  });
  return flaws;
}
