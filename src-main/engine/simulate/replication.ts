/**
 * One run of the discrete-event simulation. Time is in minutes; the warm-up is the time before 0.
 *
 * There is no event heap. A unit is free when its time `availableAt` has passed, and completions matter only while
 * calls wait, when the next is found by a scan.
 */
import { curveAt, TIE_MINUTES } from '@shared/scenario/times';
import type { Lists } from '../core/lists';
import { LAST_RESORT, tierOf, totalCallsPerHour, type Control, type Problem } from '../core/problem';
import { BATCH, type CallStream } from './call-stream';
import type { SimulationPlan } from './plan';
import {
  BINS,
  binOf,
  CALLS,
  COLUMNS,
  LOST,
  ON_TIME,
  RESORTED,
  RESPONSE,
  REWARD,
  WAIT,
  WAITED,
  type Tally,
} from './tally';
import { WaitingLine } from './waiting-line';
import { WEEK_MINUTES } from './week';

export class Replication {
  /** A row of sums for each call type. */
  readonly sums: Float64Array;
  readonly busyMinutes: Float64Array;
  backlog = 0;
  private readonly freeAt: Float64Array;
  /** As `freeAt`, but never while off duty. */
  private readonly availableAt: Float64Array;
  private readonly lines: WaitingLine[];
  /** By priority: the units that may take it. */
  private readonly takers: Int16Array[];
  private readonly hasLastResort: boolean;
  private readonly callsPerMinute: number;
  private waiting = 0;
  private stretch = -1;
  private weekStart: number;
  private stretchEnd = Infinity;
  private rate: number;

  constructor(
    private readonly problem: Problem,
    private readonly lists: Lists,
    private readonly plan: SimulationPlan,
    private readonly tally: Tally,
  ) {
    this.sums = new Float64Array(problem.types * COLUMNS);
    this.busyMinutes = new Float64Array(problem.units);
    this.freeAt = new Float64Array(problem.units).fill(-plan.warmUpMinutes);
    this.availableAt = this.freeAt.slice();
    this.lines = Array.from({ length: problem.priorities }, () => new WaitingLine());
    this.takers = this.lines.map((_, p) =>
      problem.closest.slice(p * problem.units, p * problem.units + problem.eligible[p]),
    );
    this.hasLastResort = problem.tier.includes(LAST_RESORT);
    this.rate = this.callsPerMinute = totalCallsPerHour(problem) / 60;
    this.weekStart = -Math.ceil(plan.warmUpMinutes / WEEK_MINUTES) * WEEK_MINUTES;
    if (!plan.week) return;
    this.stretchEnd = this.weekStart;
    while (this.stretchEnd <= -plan.warmUpMinutes) this.enterNextStretch();
  }

  run(stream: CallStream, control: Control): void {
    for (let now = -this.plan.warmUpMinutes; now < this.plan.minutes && !control.stopped();) {
      stream.refill();
      now = this.takeCalls(stream, now);
    }
    this.serveWaiting(Math.min(this.plan.minutes, this.stretchEnd));
    this.backlog = this.waiting;
    // Calls that wait at the end are served too, or the longest waits would go uncounted.
    for (this.serveWaiting(this.stretchEnd); this.waiting > 0; this.serveWaiting(this.stretchEnd))
      this.enterNextStretch();
  }

  private takeCalls({ gap, type, busyFactor, travelFactor }: CallStream, start: number): number {
    const { units, priorities, eligible } = this.problem;
    const { order, length } = this.lists;
    const { minutes, queue } = this.plan;
    const { availableAt, sums } = this;
    let now = start;
    for (let i = 0; i < BATCH; i++) {
      const next = now + gap[i] / this.rate;
      now = next < this.stretchEnd ? next : this.crossStretches(now, gap[i]);
      if (now >= minutes) break;
      if (this.waiting > 0) this.serveWaiting(now);

      const w = type[i];
      const end = w * units + length[w];
      let place = w * units;
      while (place < end && availableAt[order[place]] > now) place++;
      if (now >= 0) sums[w * COLUMNS + CALLS]++;
      if (place < end) {
        this.send(w, order[place], now, 0, busyFactor[i], travelFactor[i]);
      } else if (queue && length[w] === eligible[w] && length[w] > 0) {
        this.lines[w % priorities].add(now, w, busyFactor[i], travelFactor[i]);
        this.waiting++;
      } else if (now >= 0) sums[w * COLUMNS + LOST]++;
    }
    return now;
  }

  /** The time of the next call, which is `gap` expected calls ahead and beyond this stretch. */
  private crossStretches(start: number, gap: number): number {
    let now = start;
    let left = gap;
    while (left >= (this.stretchEnd - now) * this.rate) {
      left -= (this.stretchEnd - now) * this.rate;
      now = this.stretchEnd;
      if (now >= this.plan.minutes) return now;
      this.serveWaiting(now);
      this.enterNextStretch();
    }
    return now + left / this.rate;
  }

  private enterNextStretch(): void {
    const { week } = this.plan;
    if (!week) return;
    const { units } = this.problem;
    const now = this.stretchEnd;
    if (++this.stretch === week.ends.length) {
      this.stretch = 0;
      this.weekStart += WEEK_MINUTES;
    }
    this.stretchEnd = this.weekStart + week.ends[this.stretch];
    this.rate = this.callsPerMinute * week.demand[this.stretch];
    for (let j = 0; j < units; j++)
      this.availableAt[j] = week.onDuty[this.stretch * units + j] ? Math.max(now, this.freeAt[j]) : Infinity;
  }

  /** Each unit that comes free before `until` takes, of the calls that it may, the most urgent that has waited longest. */
  private serveWaiting(until: number): void {
    const { units } = this.problem;
    const { availableAt, lines, takers } = this;
    while (this.waiting > 0) {
      let now = Infinity;
      let priority = 0;
      for (let p = 0; p < lines.length; p++) {
        if (lines[p].size === 0) continue;
        const able = takers[p];
        for (let k = 0; k < able.length; k++) {
          if (availableAt[able[k]] >= now) continue;
          now = availableAt[able[k]];
          priority = p;
        }
        if (able.length === units) break;
      }
      if (now >= until) return;
      const line = lines[priority];
      line.take();
      this.waiting--;
      // Several units can be free at once, at the start of a shift.
      let place = line.type * units;
      while (availableAt[this.lists.order[place]] > now) place++;
      const wait = now - line.arrival;
      this.send(line.type, this.lists.order[place], line.arrival, wait, line.busyFactor, line.travelFactor);
      if (line.arrival < 0) continue;
      this.sums[line.type * COLUMNS + WAITED]++;
      this.sums[line.type * COLUMNS + WAIT] += wait;
    }
  }

  private send(w: number, j: number, arrival: number, wait: number, busyFactor: number, travelFactor: number): void {
    const { problem, sums, tally } = this;
    const pair = w * problem.units + j;
    const start = arrival + wait;
    const finish = start + problem.busyMinutes[pair] * busyFactor;
    this.availableAt[j] = this.freeAt[j] = finish;
    const counted = (finish < this.plan.minutes ? finish : this.plan.minutes) - (start > 0 ? start : 0);
    if (counted > 0) this.busyMinutes[j] += counted;
    if (arrival < 0) return;

    let response = problem.responseMinutes[pair];
    let reward = problem.reward[pair];
    if (wait > 0 || travelFactor !== 1) {
      response += wait + (response - problem.turnoutMinutes) * (travelFactor - 1);
      // A table says nothing of lateness: it already stands for scattered travel, and a call that waited earns 0.
      if (!problem.tabled[pair]) reward = curveAt(problem.curves[w], response);
      else if (wait > 0) reward = 0;
    }
    const row = w * COLUMNS;
    sums[row + REWARD] += reward;
    sums[row + RESPONSE] += response;
    sums[row + ON_TIME] += +(response <= problem.targetMinutes[w] + TIE_MINUTES);
    if (this.hasLastResort && tierOf(problem, w, j) === LAST_RESORT) sums[row + RESORTED]++;
    if (tally.sent) tally.sent[pair]++;
    if (tally.responses) tally.responses[w * BINS + binOf(response)]++;
  }
}
