/** Douglas and Peucker's thinning of a line. */
import type { Point } from '@shared/roads/layout';
import type { Line } from '@shared/roads/shapes';

/** Keeps the ends, and enough points for the line to stay within `km` of itself. `scale` is kilometres a unit. */
export function simplified(line: Line, [across, up]: Point, km: number): Line {
  if (line.length <= 4) return line;
  const kept = [line[0], line[1]];
  const ends = [line.length - 2];
  for (let start = 0; ends.length > 0;) {
    const end = ends[ends.length - 1];
    const [dx, dy] = [(line[end] - line[start]) * across, (line[end + 1] - line[start + 1]) * up];
    const squared = dx * dx + dy * dy;
    let [furthest, most] = [-1, km * km];
    for (let k = start + 2; k < end; k += 2) {
      const x = (line[k] - line[start]) * across;
      const y = (line[k + 1] - line[start + 1]) * up;
      const along = squared > 0 ? Math.max(0, Math.min(1, (x * dx + y * dy) / squared)) : 0;
      const away = (x - along * dx) ** 2 + (y - along * dy) ** 2;
      if (away > most) [furthest, most] = [k, away];
    }
    if (furthest >= 0) {
      ends.push(furthest);
    } else {
      kept.push(line[end], line[end + 1]);
      start = end;
      ends.pop();
    }
  }
  return kept;
}
