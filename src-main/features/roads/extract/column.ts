/** A typed array that grows as it is filled. */
type Values = Float64Array | Int32Array;

export class Column<T extends Values> {
  length = 0;
  private values: T;

  constructor(private readonly Kind: new (length: number) => T) {
    this.values = new Kind(1024);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Kind(Math.ceil(1.5 * this.length));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** Not a copy, and good only until the next push. */
  view(): T {
    return this.values.subarray(0, this.length) as T;
  }
}
