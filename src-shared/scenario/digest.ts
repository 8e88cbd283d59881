/** Short marks that change when a value does. They guard against accidents, not forgery. */

/** Two 32-bit multiplicative hashes, side by side. */
type Hash = readonly [number, number];

const START: Hash = [0x811c9dc5, 0x2545f491];
const bits = new DataView(new ArrayBuffer(8));

function mixed([a, b]: Hash, low: number, high = low): Hash {
  return [Math.imul(a ^ low, 0x01000193), Math.imul(b ^ high ^ (b >>> 15), 0x85ebca6b)];
}

function textHash(text: string): Hash {
  let [a, b] = START;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code ^ (b >>> 15), 0x85ebca6b);
  }
  return [a, b];
}

/** Every bit of both halves reaches every bit of the result, so that sums of these do not cancel. */
function joined(first: Hash, second: Hash): Hash {
  const spread = (value: number): number => {
    const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
    const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
    return twice ^ (twice >>> 16);
  };
  const [a, b] = mixed(first, spread(second[0]), spread(second[1]));
  return [spread(a + spread(b)), spread(b)];
}

function hex(hash: Hash): string {
  return hash.map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

export function digest(text: string): string {
  return hex(textHash(text));
}

const ABSENT: Hash = [0, 0];
/** Edits share whatever they do not change, so a large table is read once. */
const known = new WeakMap<object, Hash>();
/** A value with fewer entries is quicker to read again than to remember. */
const FEWEST_REMEMBERED = 16;

function hashOf(value: unknown): Hash {
  if (value === undefined) return ABSENT;
  if (typeof value === 'number') {
    // JSON writes −0 as 0.
    bits.setFloat64(0, value + 0);
    return joined(START, [bits.getInt32(0), bits.getInt32(4)]);
  }
  if (typeof value !== 'object' || value === null) return textHash(typeof value + String(value));
  const remembered = known.get(value);
  if (remembered) return remembered;
  const keys = Array.isArray(value) ? value : Object.keys(value);
  let hash = ABSENT;
  if (Array.isArray(value)) hash = value.reduce((sofar: Hash, item) => joined(sofar, hashOf(item)), START);
  else
    for (const key of keys) {
      const item = hashOf(Reflect.get(value, key));
      if (item === ABSENT) continue;
      const [a, b] = joined(textHash(key), item);
      hash = [(hash[0] + a) | 0, (hash[1] + b) | 0];
    }
  if (keys.length >= FEWEST_REMEMBERED) known.set(value, hash);
  return hash;
}

/** The order of an object's keys plays no part, and a key whose value is undefined or an empty object is absent. */
export function valueDigest(value: unknown): string {
  return hex(hashOf(value));
}
