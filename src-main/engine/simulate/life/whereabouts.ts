/** Where each free unit is: standing at a post, or on its way there from the place where it cleared. */
import type { Dispatch, Journeys, Region, Routes, Service } from './service';

export class Whereabouts {
  /** By unit: the station that it stands at or is bound for. */
  readonly post: Int16Array;
  private readonly origin: Int32Array;
  private readonly arrival: Float64Array;
  private readonly region: Region;
  private readonly home: Int16Array;
  private readonly firstStation: number;
  private readonly posts: Int16Array | null;
  /** By entry of the table: how many units its station needs by then. */
  private readonly needed: Int16Array;
  /** By station: the free units that stand there or are bound for it. */
  private readonly covering: Int16Array;

  constructor(
    { region, fleet }: Service,
    { posts }: Dispatch,
    private readonly clock: { now: number },
  ) {
    const units = fleet.station.length;
    this.region = region;
    this.home = fleet.station;
    this.post = fleet.station.slice();
    this.firstStation = region.zones + (region.journeys?.hospitals ?? 0);
    this.origin = Int32Array.from(fleet.station, (s) => this.firstStation + s);
    this.arrival = new Float64Array(units).fill(-Infinity);
    this.posts = region.journeys && posts?.length ? posts : null;
    this.covering = new Int16Array(region.stations);
    this.needed = Int16Array.from(this.posts ?? [], (s) => ++this.covering[s]);
    this.covering.fill(0);
  }

  isStanding(j: number): boolean {
    return this.clock.now >= this.arrival[j];
  }

  /** The plain travel time to a zone, from where the unit is. */
  travelMinutes(j: number, zone: number): number {
    const { journeys, stations, travelMinutes } = this.region;
    if (this.clock.now >= this.arrival[j] || !journeys) return travelMinutes[zone * stations + this.post[j]];
    return journeys.routes ? this.byRoad(journeys.routes, j, zone) : this.byLine(journeys, j, zone);
  }

  /** The unit has taken a call that ends at `place`. */
  willClearAt(j: number, place: number): void {
    this.origin[j] = place;
  }

  /** The unit starts a shift at its own station. */
  startAtHome(j: number): void {
    this.origin[j] = this.firstStation + this.home[j];
  }

  /** The unit is free, and sets off for its station or for the first post that is uncovered. */
  setOff(j: number): void {
    const { journeys, stations } = this.region;
    if (!journeys) return;
    let s = this.home[j];
    if (this.posts) {
      const entry = this.firstUncovered(this.posts);
      if (entry < this.posts.length) s = this.posts[entry];
      this.covering[s]++;
    }
    const origin = this.origin[j];
    this.post[j] = s;
    // A unit that has just cleared needs no turnout, even at its own door.
    const least = origin < this.firstStation ? 1e-6 : 0;
    this.arrival[j] = this.clock.now + Math.max(least, journeys.toStation[origin * stations + s]);
  }

  /** The unit is no longer free. */
  leave(j: number): void {
    if (this.posts) this.covering[this.post[j]]--;
  }

  /**
   * With n units free, the first n entries should be covered. If one is not, the nearest standing unit that they do not
   * need moves there. Returns whether one did.
   */
  moveIdle(ready: Uint8Array, free: number): boolean {
    const { posts, post, covering, firstStation } = this;
    const { journeys, stations } = this.region;
    if (!posts || !journeys) return false;
    const entry = this.firstUncovered(posts);
    const wanted = Math.min(free, posts.length);
    if (entry >= wanted) return false;
    let [mover, least] = [-1, Infinity];
    for (let k = 0; k < wanted; k++) covering[posts[k]]--;
    for (let j = 0; j < post.length; j++) {
      if (ready[j] === 0 || covering[post[j]] <= 0 || this.clock.now < this.arrival[j]) continue;
      const minutes = journeys.toStation[(firstStation + post[j]) * stations + posts[entry]];
      if (minutes < least) [mover, least] = [j, minutes];
    }
    for (let k = 0; k < wanted; k++) covering[posts[k]]++;
    if (mover < 0) return false;
    this.leave(mover);
    this.origin[mover] = firstStation + post[mover];
    this.setOff(mover);
    return true;
  }

  private firstUncovered(posts: Int16Array): number {
    let entry = 0;
    while (entry < posts.length && this.covering[posts[entry]] >= this.needed[entry]) entry++;
    return entry;
  }

  private byLine({ positions, toStation }: Journeys, j: number, zone: number): number {
    const whole = toStation[this.origin[j] * this.region.stations + this.post[j]];
    const left = whole > 0 ? (this.arrival[j] - this.clock.now) / whole : 1;
    const from = 3 * this.origin[j];
    const to = 3 * (this.firstStation + this.post[j]);
    const call = 3 * zone;
    const x = positions[to] + left * (positions[from] - positions[to]) - positions[call];
    const y = positions[to + 1] + left * (positions[from + 1] - positions[to + 1]) - positions[call + 1];
    const z = positions[to + 2] + left * (positions[from + 2] - positions[to + 2]) - positions[call + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Between the times from the point that the unit last passed and from the next one. */
  private byRoad({ points, next, minutesLeft, toZone }: Routes, j: number, zone: number): number {
    const { zones } = this.region;
    const row = this.post[j] * points;
    const end = this.firstStation + this.post[j];
    const left = this.arrival[j] - this.clock.now;
    let passed = this.origin[j];
    let ahead = passed === end ? end : next[row + passed];
    while (ahead !== end && minutesLeft[row + ahead] >= left) ahead = next[row + (passed = ahead)];
    const leg = minutesLeft[row + passed] - minutesLeft[row + ahead];
    const rest = leg > 0 ? Math.min(1, (left - minutesLeft[row + ahead]) / leg) : 0;
    return rest * toZone[passed * zones + zone] + (1 - rest) * toZone[ahead * zones + zone];
  }
}
