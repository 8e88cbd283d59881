/** Closing and slowing roads, as edits of a scenario and in words. */
import { freshId, own } from '../records';
import { isRecord } from '../scenario/places';
import type { RoadChange } from '../scenario/road-fields';
import type { Scenario } from '../scenario/schema';

export function withRoadChange(scenario: Scenario, change: RoadChange): Scenario {
  const { roadChanges = {} } = scenario;
  const taken = Object.keys(roadChanges).map((id) => ({ id }));
  // An id that says what it covers does not meet one that the base or a case gains later.
  const covers = change.road ?? String(change.at ?? change.line?.[0]);
  return { ...scenario, roadChanges: { ...roadChanges, [freshId(taken, covers)]: change } };
}

export function withoutRoadChange(scenario: Scenario, id: string): Scenario {
  const left = Object.entries(scenario.roadChanges ?? {}).filter(([key]) => key !== id);
  return { ...scenario, roadChanges: left.length > 0 ? Object.fromEntries(left) : undefined };
}

function subjectOf({ name, road, line }: RoadChange): string {
  return name || road || (line ? 'Roads across a line' : 'A stretch of road');
}

export function roadChangeWords(change: RoadChange): string {
  const { speedShare = 0 } = change;
  return `${subjectOf(change)} ${speedShare === 0 ? 'closed' : `slowed to ${Number((100 * speedShare).toFixed(1))}% speed`}`;
}

/** What a case's patch of `roadChanges` does, a clause for each change. */
export function roadPatchWords({ roadChanges = {} }: Scenario, patch: unknown): string[] {
  const lifted = Object.keys(roadChanges).map((id) => [id, null] as const);
  return (patch === null ? lifted : isRecord(patch) ? Object.entries(patch) : []).flatMap(([id, fields]) => {
    const before = own(roadChanges, id);
    if (!isRecord(fields)) return before ? `${subjectOf(before)} back to normal` : [];
    const merged = Object.entries({ ...before, ...fields }).filter(([, value]) => value !== null);
    return roadChangeWords(Object.fromEntries(merged));
  });
}
