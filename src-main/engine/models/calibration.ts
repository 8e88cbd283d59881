/**
 * Models that give each unit one mean busy time b̄_j stand in for busy times that differ by call. A long call then costs
 * more than its dispatch shows, since it also raises the mean. With c̄_j the mean of h(s − j) − h(s) while j is busy,
 * the gradient of the calibrated model is that of a plain one whose rewards are
 *
 *   r̃_wj = r_wj − (b_wj / b̄_j − 1) c̄_j
 *
 * The charges sum to 0 over the calls that a unit takes, so they change which lists look better and not their value.
 * Without them a far unit looks no dearer to send than a near one, and most of the gain is lost.
 */
import type { Problem } from '../core/problem';

export function chargeForBusyTime(
  { units, reward, busyMinutes }: Problem,
  meanBusyMinutes: Float64Array,
  meanCost: Float64Array,
  into: Float64Array,
): Float64Array {
  for (let base = 0; base < reward.length; base += units) {
    for (let j = 0; j < units; j++)
      into[base + j] = reward[base + j] - (busyMinutes[base + j] / meanBusyMinutes[j] - 1) * meanCost[j];
  }
  return into;
}
