/**
 * A network as the bytes that a scenario file holds: zlib around a run of varints. After the version come the frame, the
 * names, each column of the stretches, the points, the bans, the water and the rivers. A list starts with its length, and
 * junctions and coordinates are differences from the one before.
 */
import { deflateSync, inflateSync } from 'node:zlib';
import { PbfReader, PbfWriter } from 'pbf';
import { inputError, RuncardError } from '@shared/errors';
import { ROAD_CLASSES } from '@shared/roads/classes';
import { ROAD_LIMITS } from '@shared/roads/report';
import type { Box } from '@shared/roads/shapes';
import { headOf, STRETCH_COLUMNS, tailOf, type Network, type Stretches } from './network';

const VERSION = 1;
const MOST_UNPACKED_BYTES = 250e6;
export const MOST_BAN_ARCS = 64;

/** How far back the number is that each is a difference from; 0 for none. */
const lagOf = (column: keyof Stretches): number => (column === 'from' || column === 'to' ? 1 : 0);
const POINT_LAG = 2;

export function packNetwork(network: Network): Uint8Array {
  const writer = new PbfWriter();
  const numbers = (values: ArrayLike<number>, lag = 0): void => {
    writer.writeVarint(values.length);
    for (let k = 0; k < values.length; k++)
      writer.writeSVarint(values[k] - (lag > 0 && k >= lag ? values[k - lag] : 0));
  };
  const list = <T>(items: readonly T[], write: (item: T) => void): void => {
    writer.writeVarint(items.length);
    for (const item of items) write(item);
  };
  numbers([VERSION, Number(network.planar), network.junctions, ...network.focus]);
  list(network.names, (name) => writer.writeString(name));
  for (const column of STRETCH_COLUMNS) numbers(network[column], lagOf(column));
  numbers(network.points, POINT_LAG);
  list(network.bans, (ban) => numbers(ban));
  list(network.water, (rings) => list(rings, (ring) => numbers(ring, POINT_LAG)));
  list(network.rivers, (line) => numbers(line, POINT_LAG));
  return deflateSync(writer.finish(), { level: 4 });
}

function read(reader: PbfReader): Network {
  const length = (): number => {
    const value = reader.readVarint();
    if (value > reader.length - reader.pos) throw new Error('A list is longer than the data.');
    return value;
  };
  const numbers = (lag = 0): Int32Array => {
    const values = new Int32Array(length());
    for (let k = 0; k < values.length; k++)
      values[k] = reader.readSVarint() + (lag > 0 && k >= lag ? values[k - lag] : 0);
    return values;
  };
  const list = <T>(item: () => T): T[] => {
    const items = length();
    if (items > ROAD_LIMITS.stretches) throw new Error('A list is too long.');
    return Array.from({ length: items }, item);
  };
  const line = (): number[] => Array.from(numbers(POINT_LAG));
  const [version, planar, junctions, ...focus] = numbers();
  if (version > VERSION) throw inputError('The roads were saved by a later version of Runcard; use that version.');
  return {
    planar: planar === 1,
    junctions,
    focus: focus as Box,
    names: list(() => reader.readString()),
    ...(Object.fromEntries(STRETCH_COLUMNS.map((column) => [column, numbers(lagOf(column))])) as Stretches),
    points: numbers(POINT_LAG),
    bans: list(() => Array.from(numbers())),
    water: list(() => list(line)),
    rivers: list(line),
  };
}

/** Whether every index points at something, so that nothing that routes need check again. */
function isSound(network: Network): boolean {
  const { junctions, bans, pointCounts } = network;
  const stretches = network.from.length;
  const within = (values: Int32Array, least: number, below = Infinity): boolean =>
    values.length === stretches && values.every((value) => value >= least && value < below);
  const follows = (arc: number, k: number, ban: number[]): boolean =>
    arc >= 0 && arc < 2 * stretches && (k === 0 || tailOf(network, arc) === headOf(network, ban[k - 1]));
  return (
    stretches > 0 &&
    stretches <= ROAD_LIMITS.stretches &&
    junctions <= 2 * stretches &&
    network.focus.length === 4 &&
    [network.from, network.to].every((ends) => within(ends, 0, junctions)) &&
    [network.centimetres, network.forwardLimit, network.backwardLimit].every((values) => within(values, 0)) &&
    within(network.classes, 0, ROAD_CLASSES.length) &&
    within(network.directions, 1, 4) &&
    within(network.labels, 0, network.names.length) &&
    within(pointCounts, 2) &&
    2 * pointCounts.reduce((sum, points) => sum + points, 0) === network.points.length &&
    bans.every((ban) => ban.length >= 2 && ban.length <= MOST_BAN_ARCS && ban.every(follows)) &&
    [...network.water.flat(), ...network.rivers].every((line) => line.length % 2 === 0)
  );
}

export const DAMAGED_NETWORK =
  'roads.network is damaged. Put back its line from a copy of the file, or delete "roads" and read the extract again.';

export function unpackNetwork(packed: Uint8Array): Network {
  try {
    const network = read(new PbfReader(inflateSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES })));
    if (isSound(network)) return network;
  } catch (error) {
    if (error instanceof RuncardError) throw error;
  }
  throw inputError(DAMAGED_NETWORK);
}
