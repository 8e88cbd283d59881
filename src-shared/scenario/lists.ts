/** Checks that lists fit a scenario: every zone and priority, known units, each once. */
import { listed, quoted } from '../format';
import { cell } from '../records';
import type { NamedLists, Scenario } from './schema';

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

  for (const zone of scenario.zones) {
    for (const priority of scenario.priorities) {
      const place = `The list for zone ${quoted(zone.id)}, priority ${quoted(priority.id)}`;
      const list = cell(lists, zone.id, priority.id);
      if (!list) {
        problems.push(`${place} is missing; every zone and priority needs one.`);
        continue;
      }
      const named = new Set(list);
      const stranger = list.find((id) => !units.has(id));
      if (stranger !== undefined) {
        problems.push(`${place} names ${quoted(stranger)}, which is not a unit; use ${listed([...units])}.`);
      } else if (named.size < list.length) {
        const twice = list.filter((id, index) => list.indexOf(id) < index);
        problems.push(`${place} names ${listed(twice)} twice; name each unit once.`);
      } else if (named.size < units.size && !priority.mayDivert) {
        const absent = [...units].filter((id) => !named.has(id));
        problems.push(
          `${place} leaves out ${listed(absent)}; name every unit, or set mayDivert on the priority so that it may stop short.`,
        );
      }
    }
  }
  return problems;
}
