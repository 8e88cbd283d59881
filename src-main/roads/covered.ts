/** The stretches that a closure or a slowing covers. */
import { inputError } from '@shared/errors';
import type { Point } from '@shared/roads/layout';
import type { RoadChange } from '@shared/scenario/road-fields';
import { listed, quoted } from '@shared/text/format';
import type { Atlas, Spot } from './atlas';
import { boxOf, isDriven, nameOfStretch, toUnits, type Network } from './network';

/** A change's point may be this far from its road, as after a newer extract has moved the road a little. */
const MOST_MISS_KM = 0.1;
const CARRIAGEWAYS_APART_KM = 0.06;
/** The cosine of the widest angle between two carriageways of one road. */
const PARALLEL = 0.8;

const plain = (name: string): string => name.normalize('NFC').replace(/\s+/g, ' ').trim().toLowerCase();

/** A label's name, and each of its numbers. */
function namesIn(label: string): string[] {
  const [name, refs = ''] = label.split('\n');
  return [name, ...refs.split(';')].filter(Boolean);
}

export function stretchesNamed({ names, labels }: Network, road: string): number[] {
  const wanted = plain(road);
  const matches = names.map((label) => namesIn(label).some((name) => plain(name) === wanted));
  const found: number[] = [];
  labels.forEach((label, stretch) => matches[label] && found.push(stretch));
  return found;
}

/** The stretch at a spot and, where it is one-way, the carriageways of the same road that run beside it. */
export function stretchesAt(atlas: Atlas, spot: Spot): number[] {
  const { network } = atlas;
  const isOneWay = (stretch: number): boolean => !isDriven(network, 2 * stretch) || !isDriven(network, 2 * stretch + 1);
  if (!isOneWay(spot.stretch)) return [spot.stretch];
  const isTwin = (stretch: number): boolean =>
    stretch !== spot.stretch &&
    isOneWay(stretch) &&
    network.classes[stretch] === network.classes[spot.stretch] &&
    nameOfStretch(network, stretch) === nameOfStretch(network, spot.stretch);
  const beside = atlas
    .around(spot.at, CARRIAGEWAYS_APART_KM, isTwin)
    .filter(({ km, share }) => km <= CARRIAGEWAYS_APART_KM && share > 0 && share < 1)
    .filter(({ heading: [x, y] }) => Math.abs(x * spot.heading[0] + y * spot.heading[1]) >= PARALLEL);
  return [spot, ...beside].map(({ stretch }) => stretch);
}

function stretchesAcross(atlas: Atlas, [ax, ay]: Point, [bx, by]: Point): number[] {
  const side = (x: number, y: number): number => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  return atlas.within(boxOf([ax, ay, bx, by])).filter((stretch) => {
    const line = atlas.lineOf(stretch);
    for (let k = 0; k + 2 < line.length; k += 2) {
      const [cx, cy, dx, dy] = line.subarray(k, k + 4);
      if (side(cx, cy) === side(dx, dy)) continue;
      if (((dx - cx) * (ay - cy) - (dy - cy) * (ax - cx)) * ((dx - cx) * (by - cy) - (dy - cy) * (bx - cx)) <= 0)
        return true;
    }
    return false;
  });
}

export function coveredBy(atlas: Atlas, { road, at, line = [] }: RoadChange): Set<number> {
  const { network } = atlas;
  const spot = at && atlas.nearest(toUnits(network, at));
  const corners = line.map((corner) => toUnits(network, corner));
  return new Set([
    ...(road ? stretchesNamed(network, road) : []),
    ...(spot && spot.km <= MOST_MISS_KM ? stretchesAt(atlas, spot) : []),
    ...corners.slice(1).flatMap((corner, k) => stretchesAcross(atlas, corners[k], corner)),
  ]);
}

/** Names that share the most words with it, of which a long one counts for more. */
function namesLike({ names }: Network, road: string): string[] {
  const words = plain(road).split(' ');
  const scored = [...new Set(names.flatMap(namesIn))].map((name) => {
    const text = plain(name);
    return { name, score: words.reduce((sum, word) => sum + (text.includes(word) ? word.length : 0), 0) };
  });
  const best = scored.reduce((most, { score }) => Math.max(most, score), 3);
  return scored.filter(({ score }) => score === best).map(({ name }) => name);
}

/** For a change that covers nothing, which would otherwise seem to cost nothing. */
export function coversNothing(network: Network, { road, at, line }: RoadChange): Error {
  if (road) {
    const like = namesLike(network, road);
    const hint = like.length > 0 ? `Names like it are ${listed(like, 5)}.` : 'Spell it as OpenStreetMap does.';
    return inputError(`No road is named ${quoted(road)}. ${hint}`);
  }
  if (at) return inputError(`There is no road at ${at.join(', ')} to close or slow. Remove that change.`);
  if (line) return inputError(`The line from ${line[0].join(', ')} crosses no road. Remove that change.`);
  return inputError('A change to the roads names none; give it "road", "at" or "line".');
}
