/**
 * One run of the event simulation of real life. Time is in minutes. There are three events: a call arrives, a unit
 * clears, and the roster changes. All of a call's legs are known when a unit takes it, and a drive home ends unseen,
 * so neither needs an event.
 *
 *   response = handling + wait + turnout + travelFactor × travel × scatter
 *   busy     = turnout + that drive + scene + drive to hospital + handover        with journeys
 *            = the mean busy time × scatter                                       without
 */
import { TIE_MINUTES } from '@shared/scenario/times';
import { LAST_RESORT, type Control } from '../../core/problem';
import { BINS, binOf, CALLS, COLUMNS, LOST, ON_TIME, RESORTED, RESPONSE, REWARD, WAIT, WAITED } from '../tally';
import { WEEK_MINUTES } from '../week';
import { Call, type CallSource } from './calls';
import { Clearing } from './clearing';
import { rewardAt } from './ramps';
import type { Fleet, Region } from './service';
import type { Setup } from './setup';
import { busyShares, sumsByPriority, type LifeSums, type LifeTally } from './tally';
import { Whereabouts } from './whereabouts';

/** The run starts empty at `start`, and counts what happens from `from` until `to`. */
export interface Span {
  start: number;
  from: number;
  to: number;
}

/** Sees each counted call once it has its unit, or is lost. The object is used again for the next call. */
export type CallWatcher = (call: Readonly<Call>, run: Run) => void;

const CALLS_A_PROBE = 8;
const CALLS_BETWEEN_LOOKS = 8192;
/** More than any response, so that a unit of last resort is nearest only when no other is free. */
const LAST_RESORT_MINUTES = 1e7;

export class Run {
  /** A field and not an argument, since V8 boxes a double that is passed to a function. */
  now = NaN;
  readonly whereabouts: Whereabouts;
  /** By unit: the bits of `takes` while it is free and on duty, and else 0. */
  readonly ready: Uint8Array;
  readonly onDuty: Uint8Array;
  private readonly region: Region;
  private readonly fleet: Fleet;
  private readonly units: number;
  private readonly clearing: Clearing;
  private readonly onCall: Uint8Array;
  /** By unit: when its call, or its shift, began. */
  private readonly busySince: Float64Array;
  private readonly dutySince: Float64Array;
  private readonly clearsAt: Float64Array;
  private readonly sums: Omit<LifeSums, 'priorities' | 'busyShare'>;
  /** By priority: the two ends of its line of waiting calls. */
  private readonly heads: (Call | null)[];
  private readonly tails: (Call | null)[];
  private waiting = 0;
  private free = 0;
  private noneFreeSince = NaN;
  private stretch = -1;
  private weekStart = NaN;
  private from = NaN;
  private to = NaN;
  private nextChange = -Infinity;

  constructor(
    private readonly setup: Setup,
    span: Span,
    private readonly tally: LifeTally,
    private readonly watcher?: CallWatcher,
  ) {
    const { region, fleet, roster } = setup;
    const units = (this.units = fleet.station.length);
    const byUnit = (): Float64Array => new Float64Array(units);
    this.region = region;
    this.fleet = fleet;
    this.whereabouts = new Whereabouts(setup, setup.dispatch, this);
    this.clearing = new Clearing(units);
    this.ready = new Uint8Array(units);
    this.onDuty = new Uint8Array(units);
    this.onCall = new Uint8Array(units);
    this.busySince = byUnit();
    this.dutySince = byUnit();
    this.clearsAt = byUnit();
    this.sums = { busyMinutes: byUnit(), dutyMinutes: byUnit(), backlog: 0 };
    this.heads = Array.from({ length: region.priorities }, () => null);
    this.tails = this.heads.slice();
    this.now = this.noneFreeSince = span.start;
    this.from = span.from;
    this.to = span.to;
    this.weekStart = Math.floor(span.start / WEEK_MINUTES) * WEEK_MINUTES;
    while (this.weekStart + (roster.ends[this.stretch + 1] ?? Infinity) <= span.start) this.stretch++;
    this.changeRoster();
  }

  /** Adds to the tally. A run that is stopped early counts only the time that it reached. */
  play(source: CallSource | null, control: Control): void {
    const { tally, sums } = this;
    const { probed } = tally;
    const before = sumsByPriority(tally, this.region.priorities);
    const [call, probe] = [new Call(), new Call()];
    for (let calls = 1, turn = 0; source; calls++) {
      source.next(call);
      if (calls % CALLS_BETWEEN_LOOKS === 0 && control.stopped()) this.to = Math.min(this.to, call.minute);
      if (call.minute >= this.to) break;
      this.advance(call);
      if (calls % CALLS_A_PROBE === 0 && probed.length > 0) this.arrive(this.asProbe(probe, call, turn++));
      this.arrive(call);
    }
    call.minute = this.to;
    this.advance(call);
    sums.backlog = this.waiting;
    // Calls that wait at the end are served too, or the longest waits would go uncounted.
    while (this.waiting > 0) {
      call.minute = Math.min(this.clearing.nextMinute, this.nextChange);
      this.advance(call);
    }
    for (let j = 0; j < this.units; j++) if (this.onDuty[j]) this.endDuty(j);
    if (this.free === 0) tally.noneFreeMinutes += this.since(this.noneFreeSince);
    tally.minutes += this.since(-Infinity);
    const priorities = sumsByPriority(tally, this.region.priorities).map((sum, i) => sum - before[i]);
    tally.replications.push({ ...sums, priorities, busyShare: busyShares(sums) });
  }

  private asProbe(probe: Call, { minute, travelFactor }: Call, turn: number): Call {
    const { probed } = this.tally;
    const { priorities, callsPerHour } = this.region;
    // Each run starts elsewhere in the round, so that short runs still reach every type between them.
    const k = (turn + Math.floor(0.618 * probed.length) * this.tally.replications.length) % probed.length;
    probe.minute = minute;
    probe.travelFactor = travelFactor;
    probe.row = callsPerHour.length + k;
    probe.type = probed[k];
    probe.zone = (probe.type / priorities) | 0;
    probe.priority = probe.type % priorities;
    return probe;
  }

  /** The minutes from `then` until now that are counted. */
  private since(then: number): number {
    const minutes = (this.now < this.to ? this.now : this.to) - (then > this.from ? then : this.from);
    return minutes > 0 ? minutes : 0;
  }

  /** Plays the other events up to the call's minute. */
  private advance({ minute: until }: Call): void {
    const { clearing } = this;
    for (;;) {
      const changes = this.nextChange <= clearing.nextMinute;
      this.now = changes ? this.nextChange : clearing.nextMinute;
      if (this.now > until) break;
      if (changes) this.changeRoster();
      else this.clear(clearing.take());
    }
    this.now = until;
  }

  private arrive(call: Call): void {
    const j = this.choose(call);
    if (j >= 0) return this.send(call, j);
    if (!this.setup.queues[call.type]) return this.lose(call);
    const { heads, tails } = this;
    const [waiter, last] = [call.copy(), tails[call.priority]];
    if (last && heads[call.priority]) last.behind = waiter;
    else heads[call.priority] = waiter;
    tails[call.priority] = waiter;
    this.waiting++;
  }

  private choose(call: Call): number {
    const { ready, units } = this;
    const { lists } = this.setup;
    if (this.free === 0) return -1;
    if (!lists) return this.nearest(call);
    const { order } = lists;
    const bit = 1 << call.priority;
    for (let place = call.type * units, end = place + lists.length[call.type]; place < end; place++)
      if (ready[order[place]] & bit) return order[place];
    return -1;
  }

  private nearest({ zone, priority }: Call): number {
    const { ready, units, whereabouts } = this;
    const { tier } = this.fleet;
    const { turnoutMinutes } = this.region;
    const factor = this.region.travelFactor[priority];
    let best = -1;
    let least = Infinity;
    for (let j = 0; j < units; j++) {
      if (!(ready[j] & (1 << priority))) continue;
      const minutes =
        tier[priority * units + j] * LAST_RESORT_MINUTES +
        (whereabouts.isStanding(j) ? turnoutMinutes : 0) +
        factor * whereabouts.travelMinutes(j, zone);
      if (minutes >= least - TIE_MINUTES) continue;
      best = j;
      least = minutes;
    }
    return best;
  }

  private send(call: Call, j: number): void {
    const { region, whereabouts } = this;
    const turnout = whereabouts.isStanding(j) ? region.turnoutMinutes : 0;
    const drive = region.travelFactor[call.priority] * whereabouts.travelMinutes(j, call.zone);
    const cell = call.zone * region.stations + whereabouts.post[j];
    call.unit = j;
    call.waitMinutes = this.now - call.minute;
    call.turnoutMinutes = turnout;
    call.driveMinutes = drive * call.travelFactor;
    if (call.row !== call.type) return this.count(call, cell);
    if (region.journeys) {
      call.busyMinutes =
        turnout + call.driveMinutes + call.sceneMinutes + call.toHospitalMinutes + call.handoverMinutes;
      whereabouts.willClearAt(j, call.hospital < 0 ? call.zone : region.zones + call.hospital);
    } else {
      let mean = this.fleet.busyMinutes[j];
      if (Number.isNaN(mean) && region.busyMinutes) mean = region.busyMinutes[cell];
      if (Number.isNaN(mean)) mean = turnout + drive + region.onTaskMinutes[call.type];
      call.busyMinutes = mean * call.busyFactor;
    }
    this.count(call, cell);
    this.onCall[j] = 1;
    this.busySince[j] = this.now;
    this.clearsAt[j] = this.now + call.busyMinutes;
    this.clearing.add(j, this.clearsAt);
    this.withdraw(j);
    if (this.setup.dispatch.moveIdle) this.moveIdle();
  }

  private moveIdle(): void {
    const moved = this.whereabouts.moveIdle(this.ready, this.free);
    if (moved && this.now >= this.from && this.now < this.to) this.tally.idleMoves++;
  }

  private count(call: Call, cell: number): void {
    if (call.minute < this.from) return;
    const { region, tally } = this;
    const { types } = tally;
    const { waitMinutes: wait, type: w } = call;
    const row = call.row * COLUMNS;
    const response = (call.responseMinutes = region.handlingMinutes + wait + call.turnoutMinutes + call.driveMinutes);
    const table = region.rewards[call.priority];
    // A table says nothing of lateness: it already stands for scattered travel, and a call that waited earns 0.
    if (table !== null && !Number.isNaN(table[cell])) call.reward = wait > 0 ? 0 : table[cell];
    else call.reward = rewardAt(this.setup.ramps, w, response);
    const onTime = +(response <= region.targetMinutes[w] + TIE_MINUTES);
    types[row + CALLS]++;
    types[row + REWARD] += call.reward;
    types[row + RESPONSE] += response;
    types[row + ON_TIME] += onTime;
    types[row + WAITED] += +(wait > 0);
    types[row + WAIT] += wait;
    if (this.fleet.tier[call.priority * this.units + call.unit] === LAST_RESORT) {
      types[row + RESORTED]++;
      tally.resorted[2 * call.row] += onTime;
      tally.resorted[2 * call.row + 1] += response;
    }
    if (tally.responses) tally.responses[call.row * BINS + binOf(response)]++;
    if (call.row !== w) return;
    if (call.hospital >= 0) {
      tally.patients[call.hospital]++;
      tally.handoverMinutes[call.hospital] += call.handoverMinutes;
    }
    this.watcher?.(call, this);
  }

  private lose(call: Call): void {
    if (call.minute < this.from) return;
    this.tally.types[call.row * COLUMNS + CALLS]++;
    this.tally.types[call.row * COLUMNS + LOST]++;
    call.unit = -1;
    if (call.row === call.type) this.watcher?.(call, this);
  }

  private clear(j: number): void {
    this.onCall[j] = 0;
    if (!this.onDuty[j]) return;
    this.sums.busyMinutes[j] += this.since(this.busySince[j]);
    this.release(j);
    if (this.waiting > 0) this.serveWaiting();
  }

  private release(j: number): void {
    this.ready[j] = this.setup.takes[j];
    this.whereabouts.setOff(j);
    if (this.free++ === 0) this.tally.noneFreeMinutes += this.since(this.noneFreeSince);
  }

  private withdraw(j: number): void {
    this.ready[j] = 0;
    this.whereabouts.leave(j);
    if (--this.free === 0) this.noneFreeSince = this.now;
  }

  /** The most urgent first, and among those the one that has waited longest. */
  private serveWaiting(): void {
    const { heads } = this;
    for (let p = 0; p < heads.length; p++) {
      for (let call = heads[p]; call; call = heads[p]) {
        const j = this.choose(call);
        if (j < 0) break;
        heads[p] = call.behind;
        this.waiting--;
        this.send(call, j);
      }
    }
  }

  private changeRoster(): void {
    const { roster, takes } = this.setup;
    const { units, onDuty, onCall } = this;
    if (++this.stretch === roster.ends.length) {
      this.stretch = 0;
      this.weekStart += WEEK_MINUTES;
    }
    this.nextChange = roster.ends.length > 1 ? this.weekStart + roster.ends[this.stretch] : Infinity;
    const works = (j: number): boolean => roster.onDuty[this.stretch * units + j] === 1 && takes[j] !== 0;
    for (let j = 0; j < units; j++) {
      if (!onDuty[j] || works(j)) continue;
      this.endDuty(j);
      if (!onCall[j]) this.withdraw(j);
    }
    for (let j = 0; j < units; j++) {
      if (onDuty[j] || !works(j)) continue;
      onDuty[j] = 1;
      this.dutySince[j] = this.busySince[j] = this.now;
      if (onCall[j]) continue;
      this.whereabouts.startAtHome(j);
      this.release(j);
    }
    if (this.waiting > 0) this.serveWaiting();
  }

  /** A unit finishes its call first, but that overtime is no part of its busy share. */
  private endDuty(j: number): void {
    this.onDuty[j] = 0;
    this.sums.dutyMinutes[j] += this.since(this.dutySince[j]);
    if (this.onCall[j]) this.sums.busyMinutes[j] += this.since(this.busySince[j]);
  }
}
