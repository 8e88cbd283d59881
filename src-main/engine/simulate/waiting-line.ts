/** The waiting calls of one priority, first come first served, in a ring that doubles when it is full. */

const FIELDS = 4;

export class WaitingLine {
  size = 0;
  /** Of the call last taken. */
  arrival = 0;
  type = 0;
  busyFactor = 0;
  travelFactor = 0;
  private ring = new Float64Array(64 * FIELDS);
  private head = 0;

  add(arrival: number, type: number, busyFactor: number, travelFactor: number): void {
    if (this.size * FIELDS === this.ring.length) {
      const grown = new Float64Array(2 * this.ring.length);
      grown.set(this.ring.subarray(this.head));
      grown.set(this.ring.subarray(0, this.head), this.ring.length - this.head);
      this.ring = grown;
      this.head = 0;
    }
    const { ring } = this;
    const at = (this.head + this.size++ * FIELDS) % ring.length;
    ring[at] = arrival;
    ring[at + 1] = type;
    ring[at + 2] = busyFactor;
    ring[at + 3] = travelFactor;
  }

  take(): void {
    const { ring, head } = this;
    this.arrival = ring[head];
    this.type = ring[head + 1] | 0;
    this.busyFactor = ring[head + 2];
    this.travelFactor = ring[head + 3];
    this.head = (head + FIELDS) % ring.length;
    this.size--;
  }
}
