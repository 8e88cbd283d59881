/** The units that are on a call, as a binary heap by the minute at which they clear. */
export class Clearing {
  private readonly minutes: Float64Array;
  private readonly units: Int32Array;
  private size = 0;

  constructor(units: number) {
    // Empty places hold Infinity, so that no step needs to ask whether a child exists.
    this.minutes = new Float64Array(2 * units + 3).fill(Infinity);
    this.units = new Int32Array(units + 1);
  }

  /** Infinity when no unit is on a call. */
  get nextMinute(): number {
    return this.minutes[0];
  }

  add(unit: number, clearsAt: Float64Array): void {
    const { minutes, units } = this;
    const minute = clearsAt[unit];
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && minutes[parent] > minute; at = parent, parent = (at - 1) >> 1) {
      minutes[at] = minutes[parent];
      units[at] = units[parent];
    }
    minutes[at] = minute;
    units[at] = unit;
  }

  /** Removes the unit that clears next. */
  take(): number {
    const { minutes, units } = this;
    const first = units[0];
    const last = --this.size;
    const minute = minutes[last];
    minutes[last] = Infinity;
    if (last === 0) return first;
    let at = 0;
    for (;;) {
      const child = 2 * at + 1 + +(minutes[2 * at + 2] < minutes[2 * at + 1]);
      if (minutes[child] >= minute) break;
      minutes[at] = minutes[child];
      units[at] = units[child];
      at = child;
    }
    minutes[at] = minute;
    units[at] = units[last];
    return first;
  }
}
