/** Checks that lists fit a scenario: every zone and priority, units that may take it, each once. */
import { listed, quoted } from '../text/format';
import { cell } from '../records';
import { eligibleUnits } from './eligibility';
import type { NamedLists, Scenario } from './schema';

/** Lists as a job is given them: in full, or by the name of those that the scenario implies. */
export type ListsSource = NamedLists | 'closest' | 'current';

export function listProblems(scenario: Scenario, lists: NamedLists): string[] {
  const problems: string[] = [];
  const units = new Set(scenario.units.map((unit) => unit.id));
  const zones = new Set(scenario.zones.map((zone) => zone.id));
  const priorities = new Set(scenario.priorities.map((priority) => priority.id));

  for (const [zone, byPriority] of Object.entries(lists)) {
    if (!zones.has(zone))
      problems.push(`Zone ${quoted(zone)} is not in the scenario; remove its lists or add the zone.`);
    for (const priority of Object.keys(byPriority).filter((id) => !priorities.has(id)))
      problems.push(
        `Zone ${quoted(zone)} has a list for priority ${quoted(priority)}; use ${listed([...priorities])}.`,
      );
  }

  const eligible = scenario.priorities.map(
    (priority) => new Set(eligibleUnits(scenario, priority).map(({ id }) => id)),
  );
  // One book for all periods also names the units that only a case adds. They are off duty here, and skipped.
  const offDuty = new Set(scenario.cases?.flatMap(({ addUnits = [] }) => addUnits.map((unit) => unit.id)));
  for (const id of units) offDuty.delete(id);

  for (const zone of scenario.zones) {
    for (const [p, priority] of scenario.priorities.entries()) {
      const place = `The list for zone ${quoted(zone.id)}, priority ${quoted(priority.id)}`;
      const whole = cell(lists, zone.id, priority.id);
      if (!whole) {
        problems.push(`${place} is missing; every zone and priority needs one.`);
        continue;
      }
      const list = offDuty.size > 0 ? whole.filter((id) => !offDuty.has(id)) : whole;
      const named = new Set(list);
      const stranger = list.find((id) => !eligible[p].has(id));
      if (stranger !== undefined) {
        problems.push(
          units.has(stranger)
            ? `${place} names ${quoted(stranger)}, which may not take that priority; remove it, or add the priority to the unit's priorities.`
            : `${place} names ${quoted(stranger)}, which is not a unit; use ${listed([...units])}.`,
        );
      } else if (named.size < list.length) {
        const twice = list.filter((id, index) => list.indexOf(id) < index);
        problems.push(`${place} names ${listed(twice)} twice; name each unit once.`);
      } else if (named.size < eligible[p].size && !priority.mayDivert) {
        const absent = [...eligible[p]].filter((id) => !named.has(id));
        problems.push(
          `${place} leaves out ${listed(absent)}; name every unit, or let the priority go to mutual aid (mayDivert) so that it may stop short.`,
        );
      }
    }
  }
  return problems;
}

/** Whether two lists differ within their first `depth` places. */
export function listsDiffer(a: readonly string[], b: readonly string[], depth = Infinity): boolean {
  for (let k = 0; k < Math.min(depth, Math.max(a.length, b.length)); k++) if (a[k] !== b[k]) return true;
  return false;
}
