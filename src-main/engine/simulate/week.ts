/** The week as stretches within which neither the call rate nor the roster changes. Minute 0 is Monday, 00:00. */

export const WEEK_MINUTES = 7 * 24 * 60;

/** From a minute of the week, for so many minutes; it may run on into the next week. */
export type Duty = readonly [start: number, minutes: number];

export interface Week {
  /** Where each stretch ends. The last ends at WEEK_MINUTES. */
  ends: Float64Array;
  /** The call rate over its weekly mean. */
  demand: Float64Array;
  /** By stretch and unit. */
  onDuty: Uint8Array;
}

/** `profile` has 24 or 168 hourly weights. A unit whose duties are null is always on duty. */
export function buildWeek(profile: readonly number[] | null, duties: readonly (readonly Duty[] | null)[]): Week {
  const edges = new Set([WEEK_MINUTES]);
  if (profile) for (let hour = 1; hour < 168; hour++) edges.add(60 * hour);
  for (const [start, minutes] of duties.flatMap((unit) => unit ?? []))
    edges.add(start).add((start + minutes) % WEEK_MINUTES);
  edges.delete(0);
  const ends = Float64Array.from(edges).sort();
  const mean = profile ? profile.reduce((sum, weight) => sum + weight) / profile.length : 1;
  const onDuty = new Uint8Array(ends.length * duties.length);
  ends.forEach((end, stretch) => {
    duties.forEach((unit, j) => {
      const working =
        !unit || unit.some(([start, minutes]) => (end - 0.5 - start + WEEK_MINUTES) % WEEK_MINUTES < minutes);
      onDuty[stretch * duties.length + j] = working ? 1 : 0;
    });
  });
  const demand = ends.map((end) => (profile ? profile[Math.floor((end - 0.5) / 60) % profile.length] / mean : 1));
  return { ends, demand, onDuty };
}
