/** Writes made-up OpenStreetMap extracts. Places are kilometres east and north of 10° E on the equator. */
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import type { Point } from '@shared/roads/layout';
import { KM_A_DEGREE } from '@main/roads/network';

export type Tags = Record<string, string>;
export type OsmNode = { id: number; at: Point; tags?: Tags };
export type OsmWay = { id: number; nodes: number[]; tags: Tags };
export type OsmRelation = { members: [type: 'node' | 'way', id: number, role: string][]; tags: Tags };
export type Extract = { nodes: OsmNode[]; ways: OsmWay[]; relations: OsmRelation[] };

export const degrees = ([x, y]: Point): Point => [10 + x / KM_A_DEGREE, y / KM_A_DEGREE];

/** Nodes are letters, and a way is the word that they spell. A letter that is not given is a missing node. */
export function sketch(
  nodes: Record<string, [number, number, Tags?]>,
  ways: Record<string, Tags>,
  turns: [string, Tags][] = [],
): Extract {
  const node = (letter: string) => letter.charCodeAt(0);
  const way = (word: string) => Object.keys(ways).indexOf(word) + 1;
  return {
    nodes: Object.entries(nodes).map(([letter, [x, y, tags]]) => ({ id: node(letter), at: degrees([x, y]), tags })),
    ways: Object.entries(ways).map(([word, tags]) => ({
      id: way(word),
      nodes: [...word].map(node),
      tags: tags.route || tags.natural || tags.waterway ? tags : { highway: 'secondary', ...tags },
    })),
    // A turn is written "from via to", where a via of one letter is a node.
    relations: turns.map(([text, tags]) => ({
      members: text.split(' ').map((word, k, all) => {
        const role = k === 0 ? 'from' : k === all.length - 1 ? 'to' : 'via';
        return word.length === 1 ? ['node', node(word), role] : ['way', way(word), role];
      }),
      tags: { type: 'restriction', ...tags },
    })),
  };
}

export function xmlOf({ nodes, ways, relations }: Extract, waysFirst = false): Buffer {
  const escaped = (text: string) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const tagged = (tags: Tags = {}) =>
    Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${escaped(v)}"/>`)
      .join('');
  const parts = [
    nodes.map(
      ({ id, at, tags }) =>
        `<node id="${id}" lon="${at[0].toFixed(7)}" lat="${at[1].toFixed(7)}">${tagged(tags)}</node>`,
    ),
    ways.map(
      ({ id, nodes: refs, tags }) =>
        `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagged(tags)}</way>`,
    ),
    relations.map(({ members, tags }, k) => {
      const listed = members.map(([type, ref, role]) => `<member type="${type}" ref="${ref}" role="${role}"/>`);
      return `<relation id="${k + 1}">${listed.join('')}${tagged(tags)}</relation>`;
    }),
  ];
  const lines = waysFirst ? parts.flat().reverse() : parts.flat();
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n${lines.join('\n')}\n</osm>\n`);
}

function message(write: (writer: PbfWriter) => void) {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

function block(type: string, data: Uint8Array, zipped: boolean) {
  const blob = message((writer) => {
    if (zipped) writer.writeVarintField(2, data.length);
    writer.writeBytesField(zipped ? 3 : 1, zipped ? deflateSync(data, { level: 1 }) : data);
  });
  const header = message((writer) => {
    writer.writeStringField(1, type);
    writer.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob]);
}

export const pbfHeader = (features = ['OsmSchema-V0.6', 'DenseNodes']) =>
  block(
    'OSMHeader',
    message((writer) => features.forEach((feature) => writer.writeStringField(4, feature))),
    true,
  );

export function pbfBlock({ nodes = [], ways = [], relations = [] }: Partial<Extract>, zipped = true) {
  const strings = new Map([['', 0]]);
  const index = (text: string) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const deltas = (values: number[]) => values.map((value, k) => value - (values[k - 1] ?? 0));
  const tagged = (writer: PbfWriter, tags: Tags) => {
    writer.writePackedVarint(2, Object.keys(tags).map(index));
    writer.writePackedVarint(3, Object.values(tags).map(index));
  };
  const dense = message((writer) => {
    writer.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
    for (const axis of [1, 0])
      writer.writePackedSVarint(9 - axis, deltas(nodes.map(({ at }) => Math.round(1e7 * at[axis]))));
    writer.writePackedVarint(
      10,
      nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(index), 0]),
    );
  });
  const wayOf = ({ id, nodes: refs, tags }: OsmWay, writer: PbfWriter) => {
    writer.writeVarintField(1, id);
    tagged(writer, tags);
    writer.writePackedSVarint(8, deltas(refs));
  };
  const relationOf = ({ members, tags }: OsmRelation, writer: PbfWriter) => {
    tagged(writer, tags);
    writer.writePackedVarint(
      8,
      members.map(([, , role]) => index(role)),
    );
    writer.writePackedSVarint(9, deltas(members.map(([, id]) => id)));
    writer.writePackedVarint(
      10,
      members.map(([type]) => Number(type === 'way')),
    );
  };
  const groups = [
    message((writer) => nodes.length > 0 && writer.writeBytesField(2, dense)),
    message((writer) => ways.forEach((way) => writer.writeMessage(3, wayOf, way))),
    message((writer) => relations.forEach((relation) => writer.writeMessage(4, relationOf, relation))),
  ];
  const data = message((writer) => {
    writer.writeBytesField(
      1,
      message((table) => [...strings.keys()].forEach((text) => table.writeStringField(1, text))),
    );
    for (const group of groups) writer.writeBytesField(2, group);
  });
  return block('OSMData', data, zipped);
}

export const pbfOf = (extract: Extract, zipped = true) => Buffer.concat([pbfHeader(), pbfBlock(extract, zipped)]);
