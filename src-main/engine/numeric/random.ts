/** Seeded random numbers, drawn in batches. Each purpose has a stream of its own, so no setting shifts another's. */

/** The multiples of this, less their whole parts, spread more evenly than random numbers do. */
export const GOLDEN = (Math.sqrt(5) - 1) / 2;

const TWO_32 = 2 ** 32;

function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The ziggurat for the exponential law (Marsaglia and Tsang 2000): 256 layers of equal area. */
const TAIL = 7.69711747013105;
const LAYER_AREA = (TAIL + 1) * Math.exp(-TAIL);
const EDGE = new Float64Array(257);
EDGE[0] = TAIL + 1;
EDGE[1] = TAIL;
for (let i = 2; i < 256; i++) EDGE[i] = -Math.log(LAYER_AREA / EDGE[i - 1] + Math.exp(-EDGE[i - 1]));
const HEIGHT = EDGE.map((x) => Math.exp(-x));

/** Doty-Humphrey's sfc32. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, replication: number, purpose: number) {
    this.state.set([mix(seed + 0x9e3779b9), mix(replication + 0x7f4a7c15), mix(purpose + 0x632be5ab), 1]);
    for (let i = 0; i < 20; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const sum = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + sum;
    return sum;
  }

  uniform(): number {
    return (this.bits() + 2147483648.5) / TWO_32;
  }

  /** Exponential with mean 1. Nearly every draw is one multiplication and no logarithm. */
  fillExponential(out: Float64Array): void {
    for (let i = 0; i < out.length;) {
      const bits = this.bits();
      const layer = bits & 255;
      const x = (((bits >>> 8) + 0.5) / 16777216) * EDGE[layer];
      if (x < EDGE[layer + 1]) out[i++] = x;
      else if (layer === 0) out[i++] = TAIL - Math.log(this.uniform());
      else if (HEIGHT[layer] + this.uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]) < Math.exp(-x)) out[i++] = x;
    }
  }

  /** Lognormal with mean 1 and the given coefficient of variation, by the polar method. `out` has an even length. */
  fillLognormal(out: Float64Array, cv: number): void {
    const variance = Math.log1p(cv * cv);
    for (let i = 0; i < out.length;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * variance * Math.log(square)) / square);
      out[i++] = Math.exp(u * factor - variance / 2);
      out[i++] = Math.exp(v * factor - variance / 2);
    }
  }
}

/** Draws from a finite law in constant time (Walker's alias method). */
export class AliasTable {
  private readonly keep: Float64Array;
  private readonly alias: Int32Array;

  constructor(
    private readonly outcomes: Int32Array,
    weights: Float64Array,
  ) {
    const total = outcomes.reduce((sum, outcome) => sum + weights[outcome], 0);
    const keep = (this.keep = Float64Array.from(outcomes, (outcome) => (weights[outcome] * outcomes.length) / total));
    this.alias = outcomes.slice();
    const light = [...keep.keys()].filter((i) => keep[i] < 1);
    const heavy = [...keep.keys()].filter((i) => keep[i] >= 1);
    for (let next = 0, donor = 0; next < light.length && donor < heavy.length; next++) {
      this.alias[light[next]] = outcomes[heavy[donor]];
      keep[heavy[donor]] -= 1 - keep[light[next]];
      if (keep[heavy[donor]] < 1) light.push(heavy[donor++]);
    }
  }

  fill(out: Int32Array, random: Random): void {
    const { keep, alias, outcomes } = this;
    for (let i = 0; i < out.length; i++) {
      const x = random.uniform() * keep.length;
      const column = x | 0;
      out[i] = x - column < keep[column] ? outcomes[column] : alias[column];
    }
  }
}
