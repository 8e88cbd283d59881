/** Reads OpenStreetMap's XML, plain or gzipped, as a stream. */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { inputError, RuncardError } from '@shared/errors';
import { ROAD_LIMITS } from '@shared/roads/report';
import { count, quoted } from '@shared/text/format';
import { bytesAt, sizeOf, type Source } from '../table/source';
import { decoderFor } from '../xml';
import { CUT_SHORT, NOT_AN_EXTRACT, type Member, type OnRead, type OsmVisitor } from './elements';

const CHUNK_BYTES = 1 << 18;
/** The parser holds an element whole. A relation may have 32,000 members, which is a few megabytes. */
const MOST_ELEMENT_BYTES = 20e6;
/** An extract goes four deep, and the parser holds every element that is open. */
const MOST_DEPTH = 16;

type Attributes = Record<string, string | undefined>;

const isGzip = (start: Buffer): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Gathers each node, way and relation from the parser's events. */
class Elements {
  /** Whether the root has opened. */
  begun = false;
  /** The elements that have ended, so that the caller can tell that it is getting on. */
  ended = 0;
  private depth = 0;
  private open: Attributes = {};
  private tags: Map<string, string> | undefined;
  private nodes: number[] = [];
  private members: Member[] = [];

  constructor(
    private readonly parser: SaxesParser,
    private readonly visitor: OsmVisitor,
  ) {
    parser.on('opentag', ({ name, attributes }) => this.enter(name, attributes as Attributes));
    parser.on('closetag', ({ name }) => --this.depth === 1 && this.leave(name));
  }

  private number(element: string, attributes: Attributes, name: string, most = Infinity): number {
    const text = attributes[name];
    const value = text ? Number(text) : NaN;
    if (Math.abs(value) <= most) return value;
    throw inputError(
      `line ${count(this.parser.line)}: the ${name} of a ${element} is ${text === undefined ? 'missing' : quoted(text)}; ` +
        `it must be a number${most < Infinity ? ` from -${most} to ${most}` : ''}.`,
    );
  }

  private place(id: number, attributes: Attributes, tags?: Map<string, string>): void {
    this.visitor.node(
      id,
      this.number('node', attributes, 'lon', 180),
      this.number('node', attributes, 'lat', 90),
      tags,
    );
  }

  private enter(name: string, attributes: Attributes): void {
    const depth = this.depth++;
    if (depth > MOST_DEPTH) throw inputError(NOT_AN_EXTRACT);
    if (depth === 0) {
      if (name === 'osmChange') throw inputError('This is a file of changes to the map. Use a whole extract.');
      if (name !== 'osm') throw inputError(NOT_AN_EXTRACT);
      this.begun = true;
    } else if (depth === 1) {
      this.open = attributes;
      this.tags = undefined;
      if (this.nodes.length > 0) this.nodes = [];
      if (this.members.length > 0) this.members = [];
    } else if (name === 'tag') {
      (this.tags ??= new Map()).set(attributes.k ?? '', attributes.v ?? '');
    } else if (name === 'nd' && depth === 2) {
      const id = this.number('way’s node', attributes, 'ref');
      this.nodes.push(id);
      // Overpass can give the places on the ways, and leave the nodes out.
      if (attributes.lat !== undefined) this.place(id, attributes);
    } else if (name === 'member') {
      const { type, role = '' } = attributes;
      const id = this.number('member', attributes, 'ref');
      this.members.push({ type: type === 'node' || type === 'way' ? type : 'relation', id, role });
    }
  }

  private leave(name: string): void {
    const { open, tags, visitor } = this;
    this.ended++;
    // An editor's file keeps what has been deleted in it.
    if (open.action === 'delete' || open.visible === 'false') return;
    if (name === 'node') this.place(this.number(name, open, 'id'), open, tags);
    else if (name === 'way') visitor.way(this.number(name, open, 'id'), this.nodes, tags ?? new Map());
    else if (name === 'relation' && tags) visitor.relation(this.members, tags);
  }
}

function* chunksOf(source: Source, onRead: OnRead): Generator<Buffer> {
  for (let at = 0; at < sizeOf(source); at += CHUNK_BYTES) {
    onRead(at / sizeOf(source));
    yield bytesAt(source, at, CHUNK_BYTES);
  }
}

export async function readXml(source: Source, visitor: OsmVisitor, onRead: OnRead): Promise<void> {
  const parser = new SaxesParser();
  const elements = new Elements(parser, visitor);
  let [atEnd, done] = [false, 0];
  parser.on('error', ({ message }) => {
    if (!elements.begun) throw inputError(NOT_AN_EXTRACT);
    const cause = message.replace(/^\d+:\d+: /, '').replace(/\.?$/, '.');
    throw inputError(atEnd ? CUT_SHORT : `line ${count(parser.line)}: this is not valid XML: ${cause.slice(0, 120)}`);
  });
  const raw = chunksOf(source, (share) => (done = share));
  // A failure of either stream reaches the loop below, through the last.
  const chunks: Iterable<Buffer> | AsyncIterable<Buffer> = isGzip(bytesAt(source, 0, 2))
    ? pipeline(Readable.from(raw, { highWaterMark: 1 }), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined)
    : raw;
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let [bytes, pending] = [0, 0];
  try {
    for await (const chunk of chunks) {
      onRead(done);
      const { ended } = elements;
      decoder ??= decoderFor(chunk);
      const text = decoder.decode(chunk, { stream: true });
      // A blank line before the declaration is not XML, but is plainly meant as it.
      parser.write(bytes === 0 ? text.trimStart() : text);
      bytes += chunk.length;
      pending = elements.ended === ended ? pending + chunk.length : 0;
      if (pending > MOST_ELEMENT_BYTES) throw inputError(NOT_AN_EXTRACT);
      if (bytes > ROAD_LIMITS.textBytes)
        throw inputError(`It unzips to over ${ROAD_LIMITS.textBytes / 1e9} GB, which is the most that Runcard reads.`);
    }
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (error instanceof RuncardError || !code.startsWith('Z_')) throw error;
    throw inputError(code === 'Z_BUF_ERROR' ? CUT_SHORT : 'Its gzip compression is damaged. Fetch the extract again.');
  }
  atEnd = true;
  parser.close();
}
