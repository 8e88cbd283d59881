/** Units that no dispatcher could tell apart, and whose exchange in a list is therefore no change. */
import { copyList, copyLists, type Lists } from '@main/engine/core/lists';
import type { Life } from './build-life';

/** By unit: the first with the same station, priorities, busy time and shifts in every period. */
function firstAlike({ parts }: Life): number[] {
  const units = parts[0].fleet.station.length;
  const keys = Array.from({ length: units }, (_, j) =>
    JSON.stringify(
      parts.map(({ fleet: { station, busyMinutes, duties, tier } }) => [
        [station[j], busyMinutes[j], duties[j]],
        [...tier.filter((_tier, at) => at % units === j)],
      ]),
    ),
  );
  return keys.map((key) => keys.indexOf(key));
}

/** `other`, made the same as `lists` wherever the two differ in their first places only by exchanges of like units. */
export function upToLikeUnits(life: Life, lists: Lists, other: Lists, depth = Infinity): Lists {
  const kind = firstAlike(life);
  if (kind.every((first, j) => first === j)) return other;
  const units = kind.length;
  const result = copyLists(other);
  lists.length.forEach((length, w) => {
    const places = Math.min(length, depth);
    let same = places === Math.min(other.length[w], depth);
    for (let at = w * units; same && at < w * units + places; at++)
      same = kind[lists.order[at]] === kind[other.order[at]];
    if (same) copyList(units, w, lists, result);
  });
  return result;
}
