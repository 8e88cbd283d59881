/** The measures of several groups of calls, such as periods, zones or priorities, as those of all the calls together. */
import type { CallMeasures } from './measures';

/** A measure is null if it is for any group that has calls. A mean response is over the calls that are answered. */
export function poolMeasures(groups: { calls: number; measures: CallMeasures | undefined }[]): CallMeasures {
  let [all, onTime, served, minutes] = [0, 0, 0, 0];
  for (const { calls, measures } of groups) {
    if (calls === 0 || !measures) continue;
    const answered = calls * (1 - (measures.lostShare ?? NaN));
    all += calls;
    onTime += calls * (measures.onTimeShare ?? NaN);
    served += answered;
    if (answered > 0) minutes += answered * (measures.meanResponseMinutes ?? NaN);
  }
  const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    onTimeShare: known(onTime / all),
    meanResponseMinutes: known(minutes / served),
    lostShare: known(1 - served / all),
  };
}
