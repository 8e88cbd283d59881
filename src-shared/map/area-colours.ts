/** Colours for areas made of zones, such that no two areas that touch have the same one. */
import type { Cell } from './geometry';

/** Paul Tol's light palette, safe for colour-blind readers. */
const USUAL = ['#77aadd', '#ee8866', '#eedd88', '#44bb99', '#ffaabb', '#99ddff', '#bbcc33', '#aa99dd', '#aaaa00'];
/** With no more areas than this, each has a colour of its own. */
export const OWN_COLOURS = USUAL.length;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Past the palette, hues a golden angle apart, in two darker shades. */
function colourAt(index: number): string {
  const channel = (turn: number): string =>
    Math.round((index % 2 === 0 ? 120 : 165) + 75 * Math.cos(index * GOLDEN_ANGLE + (2 * Math.PI * turn) / 3))
      .toString(16)
      .padStart(2, '0');
  return USUAL[index] ?? `#${[0, 1, 2].map(channel).join('')}`;
}

/** `owners` is the area of each cell. An area may be in pieces, so four colours are not always enough. */
export function colourAreas(areas: string[], owners: (string | undefined)[], cells: Cell[]): Map<string, string> {
  const touching = new Map(areas.map((area) => [area, new Set<string>()]));
  cells.forEach(({ neighbours }, i) => {
    for (const [a, b] of neighbours.map((k) => [owners[i], owners[k]])) {
      if (a === undefined || b === undefined || a === b) continue;
      touching.get(a)?.add(b);
      touching.get(b)?.add(a);
    }
  });
  const given = new Map<string, number>();
  const crowdedFirst = [...touching].map(([area, others], index) => ({ area, others, index }));
  for (const { area, others, index } of crowdedFirst.sort((a, b) => b.others.size - a.others.size)) {
    const taken = new Set([...others].map((other) => given.get(other)));
    // Each starts from a colour of its own place in the list, so that most keep theirs when the lists change.
    let colour = USUAL.map((_, k) => (index + k) % OWN_COLOURS).find((k) => !taken.has(k)) ?? OWN_COLOURS;
    while (taken.has(colour)) colour++;
    given.set(area, colour);
  }
  return new Map(areas.map((area) => [area, colourAt(given.get(area) ?? 0)]));
}
