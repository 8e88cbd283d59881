/** What one list is worth in sampled states, while the costs of making each unit busy stay as they are. */
import { onDuty, type Book } from '../../constraints/book';
import type { Lists } from '../../core/lists';
import type { Prices } from './sampled-lists';

/** The worth of a list only ranks it among others, so it reads no more samples than this. */
const WORTH_SAMPLES = 5000;
/** The samples that get as far as a place in the list in hand. */
const left = new Int32Array(WORTH_SAMPLES);

/** As `View.worth`. */
export function worthBySamples(book: Book, periods: Prices[], lists: Lists, w: number, shares: Float64Array): number {
  const { problem: whole, parts } = book;
  const named = [...lists.order.subarray(w * whole.units, w * whole.units + lists.length[w])];
  return parts.reduce((sum, part, p) => {
    const { samples, costs, reward } = periods[p];
    const { units, callsPerHour } = part.problem;
    const { count, busy } = samples;
    const list = named.map((j) => onDuty(part, w, j)).filter((j) => j >= 0);
    const used = Math.min(count, WORTH_SAMPLES);
    for (let i = 0; i < used; i++) left[i] = i;
    let worth = 0;
    for (let k = 0, reached = callsPerHour[w] > 0 ? used : 0; k < list.length && reached > 0; k++) {
      const row = list[k] * count;
      let passing = 0;
      for (let i = 0; i < reached; i++) {
        const taken = busy[row + left[i]];
        worth -= (1 - taken) * costs[row + left[i]];
        left[passing] = left[i];
        passing += taken;
      }
      worth += (reached - passing) * reward[w * units + list[k]];
      shares[p * whole.units + list[k]] += (reached - passing) / used;
      reached = passing;
    }
    return sum + (part.share * callsPerHour[w] * worth) / used;
  }, 0);
}
