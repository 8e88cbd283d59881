/**
 * Two futures of one moment. In the first, a call gets one unit; in the second, another. Both then meet the same calls
 * under the same lists until they agree again, and what differs meanwhile is counted.
 *
 * Busy times are exponential, so the time that a unit has left may be drawn afresh at any dispatch. When a unit is sent
 * in one future while it is busy in the other, the two are tied to finish together. The difference then moves to
 * another unit instead of spreading, and dies within a few busy times, however large the fleet.
 */
import type { Lists } from '../core/lists';
import { totalCallsPerHour, type Problem } from '../core/problem';
import { onTimeChance } from '../core/score';
import { BATCH } from '../simulate/call-stream';
import { warmUpMinutes } from '../simulate/plan';
import { Random, type AliasTable } from '../numeric/random';
import { allRow, FLOWS, MINUTES, ON_TIME, ownRow, REWARD, SERVED } from './effect';

/** A sum is clear of noise at this many. There are thousands of sums, so fewer would let some through by chance. */
const STANDARD_ERRORS = 4;

/** Sums of differences, with the sums of their squares as a measure of noise. */
class Differences {
  readonly sum: Float64Array;
  private readonly squares: Float64Array;

  constructor(size: number) {
    this.sum = new Float64Array(size);
    this.squares = new Float64Array(size);
  }

  add(at: number, value: number): void {
    this.sum[at] += value;
    this.squares[at] += value * value;
  }

  /** The sums that stand clear of noise. The others are 0. */
  clear(): Float64Array {
    return this.sum.map((sum, at) => (sum * sum > STANDARD_ERRORS ** 2 * this.squares[at] ? sum : 0));
  }
}

interface Future {
  freeAt: Float64Array;
  /** By unit: the mean minutes of its call. */
  mean: Float64Array;
}

export class Forks {
  readonly totals: Float64Array;
  readonly reward: Differences;
  readonly onTime: Differences;
  readonly busy: Differences;
  private readonly first: Future;
  private readonly second: Future;
  private readonly random: Random;
  private readonly draws = new Float64Array(BATCH);
  private readonly calls = new Int32Array(BATCH);
  private readonly meanGap: number;
  /** Under extreme loads the futures can keep apart, though by then the fleet has forgotten the moment. */
  private readonly horizon: number;
  private nextDraw = BATCH;
  private nextCall = BATCH;
  /** The futures differ until this time. */
  private until = 0;

  /** `own` marks the call types whose flows are also counted apart. */
  constructor(
    private readonly problem: Problem,
    private readonly lists: Lists,
    private readonly own: Uint8Array,
    private readonly callTypes: AliasTable,
    seed: number,
  ) {
    const future = (): Future => ({ freeAt: new Float64Array(problem.units), mean: new Float64Array(problem.units) });
    this.first = future();
    this.second = future();
    this.totals = new Float64Array(ownRow(problem) + FLOWS);
    this.reward = new Differences(problem.types);
    this.onTime = new Differences(problem.types);
    this.busy = new Differences(problem.units);
    this.random = new Random(seed, own.indexOf(1), 5);
    this.meanGap = 60 / totalCallsPerHour(problem);
    this.horizon = warmUpMinutes(problem, false);
  }

  /** A call of type w gets a or b, either of which may be −1, for mutual aid. `weight` is the calls an hour like it. */
  follow(moment: Float32Array, w: number, a: number, b: number, weight: number): void {
    const { units, busyMinutes } = this.problem;
    const { order, length } = this.lists;
    const { first, second } = this;
    for (let j = 0; j < units; j++) {
      first.mean[j] = second.mean[j] = moment[j];
      first.freeAt[j] = second.freeAt[j] = moment[j] > 0 ? moment[j] * this.draw() : -1;
    }
    this.until = 0;
    this.part(0, w, a, b, weight);

    for (let now = this.meanGap * this.draw(); now < this.until; now += this.meanGap * this.draw()) {
      const type = this.call();
      const base = type * units;
      const end = base + length[type];
      let place = base;
      while (place < end && first.freeAt[order[place]] > now && second.freeAt[order[place]] > now) place++;
      if (place === end) continue;
      const j = order[place];
      if (first.freeAt[j] <= now && second.freeAt[j] <= now) {
        first.mean[j] = second.mean[j] = busyMinutes[base + j];
        first.freeAt[j] = second.freeAt[j] = now + busyMinutes[base + j] * this.draw();
        continue;
      }
      const lacking = first.freeAt[j] > now ? first : second;
      while (place < end && lacking.freeAt[order[place]] > now) place++;
      const other = place < end ? order[place] : -1;
      if (lacking === first) this.part(now, type, other, j, weight);
      else this.part(now, type, j, other, weight);
    }
  }

  private part(now: number, w: number, a: number, b: number, weight: number): void {
    const { first, second } = this;
    const { units, busyMinutes } = this.problem;
    const joinsA = a >= 0 && second.freeAt[a] > now;
    const joinsB = b >= 0 && first.freeAt[b] > now;
    if (a >= 0) first.mean[a] = busyMinutes[w * units + a];
    if (b >= 0) second.mean[b] = busyMinutes[w * units + b];
    if (a >= 0 && b >= 0 && !joinsA && !joinsB) this.tie(now, a, b);
    else {
      if (joinsA) this.tie(now, a, a);
      else if (a >= 0) this.differUntil((first.freeAt[a] = now + first.mean[a] * this.draw()));
      if (joinsB) this.tie(now, b, b);
      else if (b >= 0) this.differUntil((second.freeAt[b] = now + second.mean[b] * this.draw()));
    }
    this.count(w, a, b, weight);
  }

  /**
   * Unit a of the first future and b of the second finish together at the slower rate, and the quicker may finish alone
   * before. Scaling one draw would not do: the end of one call would then reveal the time that the other has left.
   */
  private tie(now: number, a: number, b: number): void {
    const { first, second } = this;
    const lead = 1 / first.mean[a] - 1 / second.mean[b];
    const slower = now + Math.max(first.mean[a], second.mean[b]) * this.draw();
    const quicker = Math.min(slower, now + this.draw() / Math.abs(lead));
    first.freeAt[a] = lead > 0 ? quicker : slower;
    second.freeAt[b] = lead > 0 ? slower : quicker;
    if (a !== b || quicker < slower) this.differUntil(slower);
  }

  private differUntil(time: number): void {
    this.until = Math.min(this.horizon, Math.max(this.until, time));
  }

  private count(w: number, a: number, b: number, weight: number): void {
    const { problem } = this;
    const { units, reward, responseMinutes, busyMinutes } = problem;
    const base = w * units;
    const earned = (a < 0 ? 0 : reward[base + a]) - (b < 0 ? 0 : reward[base + b]);
    const onTime = (a < 0 ? 0 : onTimeChance(problem, w, a)) - (b < 0 ? 0 : onTimeChance(problem, w, b));
    const minutes = (a < 0 ? 0 : responseMinutes[base + a]) - (b < 0 ? 0 : responseMinutes[base + b]) || 0;
    this.add(w, REWARD, weight * earned);
    this.add(w, SERVED, weight * (+(a >= 0) - +(b >= 0)));
    this.add(w, ON_TIME, weight * onTime);
    this.add(w, MINUTES, weight * minutes);
    this.reward.add(w, weight * earned);
    this.onTime.add(w, (weight * onTime) / problem.callsPerHour[w]);
    if (a >= 0) this.busy.add(a, (weight * busyMinutes[base + a]) / 60);
    if (b >= 0) this.busy.add(b, (-weight * busyMinutes[base + b]) / 60);
  }

  private add(w: number, flow: number, value: number): void {
    const { problem, totals } = this;
    totals[(w % problem.priorities) * FLOWS + flow] += value;
    totals[allRow(problem) + flow] += value;
    totals[ownRow(problem) + flow] += this.own[w] * value;
  }

  private draw(): number {
    if (this.nextDraw === BATCH) {
      this.random.fillExponential(this.draws);
      this.nextDraw = 0;
    }
    return this.draws[this.nextDraw++];
  }

  private call(): number {
    if (this.nextCall === BATCH) {
      this.callTypes.fill(this.calls, this.random);
      this.nextCall = 0;
    }
    return this.calls[this.nextCall++];
  }
}
