/** Counts responses into totals. The log's calls and the simulated ones both pass through it, so they are counted alike. */
import { range } from 'd3-array';
import { byId } from '@shared/records';
import {
  COUNTED_MINUTES,
  type ResponseParts,
  type ResponseTotals,
  type Totals,
} from '@shared/scenario/baseline-fields';
import type { Scenario } from '@shared/scenario/schema';
import { targetMinutes, TIE_MINUTES } from '@shared/scenario/times';
import { Mean } from '@main/features/import/log/times';

/** Percentiles are exact to the second up to this. */
const LONGEST_SECONDS = 16 * 3600;

const brief = (value: number): number => Number(value.toFixed(4));

const none = (target: number | undefined): ResponseTotals => ({
  calls: 0,
  minutes: 0,
  onTime: 0,
  target,
  byMinute: [],
});

function count(totals: ResponseTotals, minutes: number, onTime: boolean): void {
  totals.calls++;
  totals.minutes += minutes;
  if (onTime) totals.onTime++;
  const { byMinute } = totals;
  const bin = Math.max(0, Math.ceil(minutes - TIE_MINUTES) - 1);
  if (bin >= COUNTED_MINUTES) return;
  while (byMinute.length <= bin) byMinute.push(0);
  byMinute[bin]++;
}

const closed = (totals: ResponseTotals): ResponseTotals => ({ ...totals, minutes: brief(totals.minutes) });

/** The least time within which nine in ten were reached. */
function p90Of(bySecond: Uint32Array, calls: number): number | undefined {
  let [second, reached] = [0, bySecond[0]];
  while (reached < 0.9 * calls) reached += bySecond[++second];
  return calls > 0 ? brief(second / 60) : undefined;
}

export class Tallier {
  /** By priority. A mean passes over NaN, so a part that the log does not give stays absent. */
  readonly parts: Record<keyof ResponseParts, Mean>[];
  private readonly priorities: { all: ResponseTotals; byHour: ResponseTotals[]; bySecond: Uint32Array }[];
  private readonly types: ResponseTotals[];

  constructor(private readonly scenario: Scenario) {
    const { priorities, zones } = scenario;
    this.parts = priorities.map(() => ({
      beforeDispatch: new Mean(),
      turnout: new Mean(),
      travel: new Mean(),
      onTask: new Mean(),
    }));
    this.priorities = priorities.map(({ targetMinutes: target }) => ({
      all: none(target),
      byHour: range(24).map(() => none(target)),
      bySecond: new Uint32Array(LONGEST_SECONDS + 1),
    }));
    this.types = zones.flatMap((zone) => priorities.map((priority) => none(targetMinutes(zone, priority))));
  }

  /** `minute` is counted from any midnight, and is NaN where the time of day is not known. */
  add(zone: number, priority: number, minute: number, minutes: number): void {
    if (!(minutes >= 0)) return;
    const type = this.types[zone * this.priorities.length + priority];
    const { all, byHour, bySecond } = this.priorities[priority];
    const onTime = minutes <= (type.target ?? NaN) + TIE_MINUTES;
    count(type, minutes, onTime);
    count(all, minutes, onTime);
    if (minute >= 0) count(byHour[Math.floor(minute / 60) % 24], minutes, onTime);
    bySecond[Math.min(LONGEST_SECONDS, Math.round(60 * minutes))]++;
  }

  totals(busyUnits: number | undefined): Totals {
    const { zones, priorities } = this.scenario;
    const rowOf = (z: number): Record<string, ResponseTotals> =>
      Object.fromEntries(
        priorities.flatMap(({ id }, p) => {
          const type = this.types[z * priorities.length + p];
          return type.calls > 0 ? [[id, closed(type)]] : [];
        }),
      );
    return {
      priorities: byId(priorities, (_, p) => {
        const { all, byHour, bySecond } = this.priorities[p];
        const means = Object.entries(this.parts[p]).flatMap(([part, { value }]) =>
          value === undefined ? [] : [[part, brief(Math.max(0, value))]],
        );
        return {
          ...closed(all),
          p90Minutes: p90Of(bySecond, all.calls),
          parts: Object.fromEntries(means),
          byHour: byHour.some(({ calls }) => calls > 0) ? byHour.map(closed) : [],
        };
      }),
      zones: Object.fromEntries(
        zones.map(({ id }, z) => [id, rowOf(z)] as const).filter(([, row]) => Object.keys(row).length > 0),
      ),
      busyUnits: busyUnits === undefined ? undefined : brief(busyUnits),
    };
  }
}
