/**
 * The calls of one run. All that a call brings is drawn before any unit is chosen, from streams that depend on neither
 * the fleet nor the dispatch. So any two of those meet the very same calls.
 */
import { CELL_BITS, CELLS, Lognormal } from '../../numeric/lognormal';
import { AliasTable, Random } from '../../numeric/random';
import { callsPerHourIn, type Region } from './service';

/** Times start as fractions, so that V8 stores them as doubles from the first and never boxes them. */
export class Call {
  /** Minute 0 is a Monday's 00:00. */
  minute = 0.5;
  zone = 0;
  priority = 0;
  type = 0;
  /** Its row in the tally. */
  row = 0;
  /** How its drive, and its busy or scene time, compare with their means. */
  travelFactor = 0.5;
  busyFactor = 0.5;
  /** With journeys. `hospital` is −1 for a patient who is not transported. */
  sceneMinutes = NaN;
  hospital = -1;
  toHospitalMinutes = NaN;
  handoverMinutes = NaN;
  /** What came of it. `unit` is −1 for a call that went to mutual aid. */
  unit = -1;
  waitMinutes = 0.5;
  turnoutMinutes = 0.5;
  driveMinutes = 0.5;
  busyMinutes = 0.5;
  responseMinutes = 0.5;
  reward = 0.5;
  /** The call that waits behind it. */
  behind: Call | null = null;

  /** All that is known of it on arrival. Field by field, since `Object.assign` took a tenth of a busy city's run. */
  copy(): Call {
    const call = new Call();
    call.minute = this.minute;
    call.zone = this.zone;
    call.priority = this.priority;
    call.type = this.type;
    call.row = this.row;
    call.travelFactor = this.travelFactor;
    call.busyFactor = this.busyFactor;
    call.sceneMinutes = this.sceneMinutes;
    call.hospital = this.hospital;
    call.toHospitalMinutes = this.toHospitalMinutes;
    call.handoverMinutes = this.handoverMinutes;
    return call;
  }
}

/** Calls to play in place of random ones, in order of time. What they do not give is drawn. */
export interface GivenCalls {
  minute: ArrayLike<number>;
  zone: ArrayLike<number>;
  priority: ArrayLike<number>;
  /** NaN where it is not known. */
  sceneMinutes?: ArrayLike<number>;
  /** 1 or 0, and −1 where it is not known. */
  transported?: ArrayLike<number>;
}

const BATCH = 1024;

export abstract class CallSource {
  private readonly times: Random;
  private readonly travel: Float64Array;
  private readonly busy: Float64Array | null;

  constructor(
    protected readonly region: Region,
    seed: number,
    replication: number,
  ) {
    this.times = new Random(seed, replication, 2);
    this.travel = Lognormal.of(region.travelCv).cells;
    this.busy = region.busyCv === null ? null : Lognormal.of(region.busyCv).cells;
  }

  /** Writes the next call over `call`. Its minute is Infinity when there are no more. */
  abstract next(call: Call): void;

  /** `transported` is 1 or 0, or −1 to draw it. */
  protected complete(call: Call, transported: number): void {
    const { busy, times } = this;
    const { journeys } = this.region;
    const bits = times.bits();
    call.travelFactor = this.travel[bits & (CELLS - 1)];
    call.busyFactor = busy ? busy[bits >>> (32 - CELL_BITS)] : -Math.log(times.uniform());
    if (!journeys) return;
    const { hospitals, hospitalShares } = journeys;
    const share = transported < 0 ? journeys.transportShare[call.priority] : transported;
    const more = times.bits();
    const draw = (more >>> CELL_BITS) / 2 ** (32 - CELL_BITS);
    const factor = busy ? busy[more & (CELLS - 1)] : -Math.log(times.uniform());
    call.sceneMinutes = journeys.sceneMinutes[call.priority] * call.busyFactor;
    if (draw >= share || hospitals === 0) {
      call.hospital = -1;
      call.toHospitalMinutes = call.handoverMinutes = 0;
      return;
    }
    const row = call.zone * hospitals;
    let h = 0;
    while (h < hospitals - 1 && draw >= share * hospitalShares[row + h]) h++;
    call.hospital = h;
    call.toHospitalMinutes = journeys.toHospital[row + h];
    call.handoverMinutes = journeys.handoverMinutes[h] * factor;
  }
}

/** A Poisson stream whose rate follows the hours of the day or the week. */
export class RandomCalls extends CallSource {
  private readonly gaps = new Float64Array(BATCH);
  private readonly types = new Int32Array(BATCH);
  private readonly gapStream: Random;
  private readonly typeStream: Random;
  /** Calls a minute, by hour. */
  private readonly rates: Float64Array;
  private taken = BATCH;
  private hour = 0;
  private hourEnd = Infinity;
  private now = NaN;

  constructor(
    region: Region,
    private readonly table: AliasTable,
    seed: number,
    replication: number,
    now: number,
  ) {
    super(region, seed, replication);
    this.now = now;
    this.gapStream = new Random(seed, replication, 0);
    this.typeStream = new Random(seed, replication, 1);
    const profile = region.demandByHour ?? [1];
    const scale = ((callsPerHourIn(region) / 60) * profile.length) / profile.reduce((sum, weight) => sum + weight);
    this.rates = Float64Array.from(profile, (weight) => weight * scale);
    const hour = Math.floor(now / 60);
    this.hour = ((hour % profile.length) + profile.length) % profile.length;
    this.hourEnd = region.demandByHour ? 60 * (hour + 1) : Infinity;
  }

  static tableFor({ callsPerHour }: Region): AliasTable {
    const active = Int32Array.from(callsPerHour.keys()).filter((w) => callsPerHour[w] > 0);
    return new AliasTable(active, callsPerHour);
  }

  next(call: Call): void {
    if (this.taken === BATCH) {
      this.gapStream.fillExponential(this.gaps);
      this.table.fill(this.types, this.typeStream);
      this.taken = 0;
    }
    const { rates } = this;
    let gap = this.gaps[this.taken];
    if (gap >= (this.hourEnd - this.now) * rates[this.hour]) gap = this.crossHours(gap);
    call.minute = this.now += gap / rates[this.hour];
    const w = (call.row = call.type = this.types[this.taken++]);
    call.zone = (w / this.region.priorities) | 0;
    call.priority = w - call.zone * this.region.priorities;
    this.complete(call, -1);
  }

  /** Moves on to the hour in which a call that is `gap` expected calls ahead falls, and returns what is left of the gap. */
  private crossHours(gap: number): number {
    const { rates } = this;
    let left = gap;
    for (let hours = 0; left >= (this.hourEnd - this.now) * rates[this.hour]; hours++) {
      left -= (this.hourEnd - this.now) * rates[this.hour];
      // Where calls are days apart, whole cycles of the profile are passed at once.
      if (hours === rates.length) {
        const cycle = 60 * rates.reduce((sum, rate) => sum + rate);
        this.hourEnd += 60 * rates.length * Math.floor(left / cycle);
        left %= cycle;
      }
      this.now = this.hourEnd;
      this.hourEnd += 60;
      if (++this.hour === rates.length) this.hour = 0;
    }
    return left;
  }
}

export class ReplayedCalls extends CallSource {
  private taken = 0;

  constructor(
    region: Region,
    private readonly given: GivenCalls,
    seed: number,
    replication: number,
  ) {
    super(region, seed, replication);
  }

  next(call: Call): void {
    const { minute, zone, priority, sceneMinutes, transported } = this.given;
    const i = this.taken++;
    call.minute = i < minute.length ? minute[i] : Infinity;
    if (i >= minute.length) return;
    call.zone = zone[i];
    call.priority = priority[i];
    call.row = call.type = zone[i] * this.region.priorities + priority[i];
    this.complete(call, transported?.[i] ?? -1);
    if (sceneMinutes && sceneMinutes[i] >= 0) call.sceneMinutes = sceneMinutes[i];
  }
}
