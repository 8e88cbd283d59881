/** A cache that forgets what was used longest ago, once the sizes of its entries pass a total. The newest always stays. */
export class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>();
  private total = 0;

  constructor(
    private readonly most: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
  ) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: Value): Value {
    this.forget(key);
    const size = this.sizeOf(value);
    for (const oldest of this.entries.keys()) {
      if (this.total + size <= this.most) break;
      this.forget(oldest);
    }
    this.entries.set(key, { value, size });
    this.total += size;
    return value;
  }

  ensure(key: string, make: () => Value): Value {
    return this.get(key) ?? this.set(key, make());
  }

  private forget(key: string): void {
    this.total -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
