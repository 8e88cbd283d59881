/** What both kinds of OpenStreetMap file hold, as their readers hand it on. */
export type Tags = ReadonlyMap<string, string>;

export interface Member {
  type: 'node' | 'way' | 'relation';
  id: number;
  role: string;
}

export interface OsmVisitor {
  /** A tagged way with none of these keys may be passed over, and a node's tags may be left out. Most are buildings. */
  keys: { node: ReadonlySet<string>; way: ReadonlySet<string> };
  /** The area that the file says it covers, in degrees. */
  bounds(west: number, south: number, east: number, north: number): void;
  node(id: number, longitude: number, latitude: number, tags?: Tags): void;
  way(id: number, nodes: readonly number[], tags: Tags): void;
  relation(members: readonly Member[], tags: Tags): void;
}

/** It is told the share of the file that has been read, and may throw to end the reading. */
export type OnRead = (done: number) => void;

export const CUT_SHORT =
  'The file ends in the middle of its data. Its download may have been cut short; fetch it again.';
export const NOT_AN_EXTRACT = 'This is not an OpenStreetMap extract. Runcard reads .osm.pbf, .osm and .osm.gz files.';
