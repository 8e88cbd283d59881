/** Keeps what is needed of an extract as it streams past: the roads, turn restrictions and water near the region. */
import { inputError } from '@shared/errors';
import { ROAD_CLASSES } from '@shared/roads/classes';
import { MARGIN_KM, ROAD_LIMITS } from '@shared/roads/report';
import type { Box, Line } from '@shared/roads/shapes';
import { count } from '@shared/text/format';
import type { Member, OsmVisitor, Tags } from '@main/formats/osm/elements';
import { fromUnits, kmApart, overlap, UNITS, unitsOfX, widened, type Frame } from '@main/roads/network';
import { Column } from './column';
import { NodeTable } from './nodes';
import { blocksTraffic, KEYS_READ, restrictionOf, roadOf, waterOf, type Road } from './tags';
import type { Shore, WaterWays } from './water';

const MOST_NAME_LENGTH = 200;
/** Roads share few nodes, so this is only passed by a file that repeats itself. */
const MOST_ROAD_POINTS = ROAD_LIMITS.nodes;
/** Water is only drawn, so past this many points the rest of it is left out. */
const MOST_WATER_POINTS = 8e6;
/** In all turn restrictions. Each has three or four. */
const MOST_MEMBERS = 4e6;

export interface Restriction {
  kind: 'no' | 'only';
  /** Ids of ways, but for `viaNode`. */
  from: number[];
  viaNode: number | undefined;
  viaWays: number[];
  to: number[];
}

/** A piece is a run of a way's nodes with none missing. */
const PIECE_COLUMNS = ['end', 'classes', 'directions', 'forwardLimit', 'backwardLimit', 'labels'] as const;

export function tooManyRoads(): Error {
  return inputError(
    `It has over ${count(ROAD_LIMITS.stretches)} stretches of road within ${MARGIN_KM} km of the region, which is the most that ` +
      'Runcard holds. Use a smaller extract, or check the region for a place with the wrong coordinates.',
  );
}

function degreesText([x, y]: Line): string {
  return `${Math.abs(y).toFixed(1)}° ${y < 0 ? 'S' : 'N'}, ${Math.abs(x).toFixed(1)}° ${x < 0 ? 'W' : 'E'}`;
}

export class Collector implements OsmVisitor {
  readonly keys = KEYS_READ;
  readonly nodes = new NodeTable();
  /** Ids of the nodes that stop traffic. */
  readonly barriers: number[] = [];
  /** The node indices of each piece in turn. */
  readonly path = new Column(Int32Array);
  readonly pieces = Object.fromEntries(PIECE_COLUMNS.map((name) => [name, new Column(Int32Array)])) as Record<
    (typeof PIECE_COLUMNS)[number],
    Column<Int32Array>
  >;
  readonly pieceWays = new Column(Float64Array);
  readonly names = new Map([['\n', 0]]);
  readonly restrictions: Restriction[] = [];
  /** Around the nodes that were kept. */
  readonly reach: Box = [Infinity, Infinity, -Infinity, -Infinity];
  /** Ways are looked up as they come, so a file with a node after a way is read twice: for nodes, and then for ways. */
  stage: 'both' | 'nodes' | 'ways' = 'both';

  private readonly box: Box;
  private water: WaterWays = { lakes: [], shores: [], coasts: [], rivers: [] };
  private readonly shores = new Map<number, Shore>();
  private readonly multipolygons: number[][] = [];
  private waterPoints = 0;
  private members = 0;
  private seenWay = false;
  private someNode: Line | undefined;

  constructor(readonly frame: Frame) {
    this.box = widened(frame, MARGIN_KM);
  }

  /** Why there is nothing to route on. */
  nothingFound(): Error {
    if (!this.someNode) return inputError('It has no points, so its roads have no places. Use a whole extract.');
    if (this.nodes.x.length === 0) return this.elsewhere(this.someNode);
    return inputError(`It has no road that an ambulance can drive within ${MARGIN_KM} km of the region.`);
  }

  private elsewhere(there: Line): Error {
    const [west, south, east, north] = this.frame.focus;
    const here = fromUnits(this.frame, [(west + east) / 2, (south + north) / 2]);
    return inputError(
      `It is an extract of another place: it lies near ${degreesText(there)}, and the region near ${degreesText(here)}. ` +
        'Use an extract that covers the region.',
    );
  }

  bounds(west: number, south: number, east: number, north: number): void {
    // One that crosses 180° may be written either way round, so its nodes must tell.
    if (!(west < east && south < north)) return;
    const meets = (turn: number): boolean =>
      overlap(this.box, [(west + turn) * UNITS, south * UNITS, (east + turn) * UNITS, north * UNITS]);
    if (![0, 360, -360].some(meets)) throw this.elsewhere([(west + east) / 2, (south + north) / 2]);
  }

  node(id: number, longitude: number, latitude: number, tags?: Tags): void {
    if (this.stage === 'ways') return;
    if (this.seenWay) this.stage = 'nodes';
    this.someNode ??= [longitude, latitude];
    const { box, reach } = this;
    const x = Math.round(unitsOfX(this.frame, longitude));
    const y = Math.round(latitude * UNITS);
    if (!(x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3])) return;
    this.nodes.add(id, x, y);
    reach[0] = Math.min(reach[0], x);
    reach[1] = Math.min(reach[1], y);
    reach[2] = Math.max(reach[2], x);
    reach[3] = Math.max(reach[3], y);
    if (tags && blocksTraffic(tags)) this.barriers.push(id);
  }

  /** Forgets the ways that came before their nodes. */
  startWaysAgain(): void {
    this.stage = 'ways';
    for (const column of [this.path, this.pieceWays, ...Object.values(this.pieces)]) column.length = 0;
    this.water = { lakes: [], shores: [], coasts: [], rivers: [] };
    this.waterPoints = 0;
  }

  way(id: number, nodes: readonly number[], tags: Tags): void {
    this.seenWay = true;
    if (this.stage === 'nodes' || nodes.length < 2) return;
    const road = roadOf(tags);
    if (road) return this.addRoad(id, nodes, road);
    const water = waterOf(tags);
    // The shores of a large lake are ways with no meaning of their own, which a relation gathers later.
    const mayBeShore = tags.size === 0 || (tags.size === 1 && tags.has('source'));
    if ((water || mayBeShore) && this.waterPoints < MOST_WATER_POINTS) this.addWater(id, nodes, water);
  }

  private addRoad(id: number, ids: readonly number[], road: Road): void {
    const { path, pieces } = this;
    const nodes = ids.map((node) => this.nodes.find(node));
    if (nodes.every((node) => node < 0)) return;
    const limits = road.minutes > 0 && !nodes.includes(-1) ? this.ferrySpeeds(nodes, road.minutes) : road.limits;
    const label = this.labelOf(road);
    let start = path.length;
    for (let k = 0; k <= nodes.length; k++) {
      if (nodes[k] >= 0) {
        if (nodes[k] !== nodes[k - 1]) path.push(nodes[k]);
        continue;
      }
      if (path.length - start < 2) {
        path.length = start;
        continue;
      }
      start = path.length;
      this.pieceWays.push(id);
      pieces.end.push(start);
      pieces.classes.push(ROAD_CLASSES.indexOf(road.class));
      pieces.directions.push(road.directions);
      pieces.forwardLimit.push(Math.round(100 * limits[0]));
      pieces.backwardLimit.push(Math.round(100 * limits[1]));
      pieces.labels.push(label);
    }
    if (pieces.end.length > ROAD_LIMITS.stretches || path.length > MOST_ROAD_POINTS) throw tooManyRoads();
  }

  private ferrySpeeds(nodes: number[], minutes: number): number[] {
    const [x, y] = [this.nodes.x.view(), this.nodes.y.view()];
    const legs = nodes.slice(1).map((node, k) => kmApart(this.frame, x[nodes[k]], y[nodes[k]], x[node], y[node]));
    const kmh = Math.min(100, Math.max(0.1, (60 * legs.reduce((sum, km) => sum + km)) / minutes));
    return [kmh, kmh];
  }

  private labelOf({ name, ref }: Road): number {
    const label = [name, ref].map((text) => text.replace(/\s+/g, ' ').trim().slice(0, MOST_NAME_LENGTH)).join('\n');
    const known = this.names.get(label);
    if (known !== undefined) return known;
    this.names.set(label, this.names.size);
    return this.names.size - 1;
  }

  private addWater(id: number, ids: readonly number[], kind: ReturnType<typeof waterOf>): void {
    const [x, y] = [this.nodes.x.view(), this.nodes.y.view()];
    const line: Line = [];
    for (const node of ids.map((each) => this.nodes.find(each))) if (node >= 0) line.push(x[node], y[node]);
    const shore = { first: ids[0], last: ids[ids.length - 1], line };
    // A far shore is kept for its ends alone, which close its lake's ring.
    if (line.length === 0 && (kind || shore.first === shore.last)) return;
    this.waterPoints += 8 + line.length / 2;
    if (kind === 'river') this.water.rivers.push(line);
    else if (kind === 'coast') this.water.coasts.push(shore);
    else if (kind === 'area' && shore.first === shore.last) this.water.lakes.push(line);
    else this.shores.set(id, shore);
  }

  relation(members: readonly Member[], tags: Tags): void {
    if (this.stage === 'ways') return;
    const ids = (type: Member['type'], role?: string): number[] =>
      members.filter((member) => member.type === type && (role ?? member.role) === member.role).map(({ id }) => id);
    const kind = restrictionOf(tags);
    if (kind && members.length >= 3) {
      if ((this.members += members.length) > MOST_MEMBERS)
        throw inputError(
          'It has over a million turn restrictions, which is more than Runcard holds. Use a smaller extract.',
        );
      const [from, viaWays, to] = ['from', 'via', 'to'].map((role) => ids('way', role));
      this.restrictions.push({ kind, from, viaNode: ids('node', 'via')[0], viaWays, to });
    } else if (tags.get('type') === 'multipolygon' && waterOf(tags) === 'area') {
      if ((this.waterPoints += members.length) > MOST_WATER_POINTS) return;
      this.multipolygons.push(ids('way'));
    }
  }

  waterWays(): WaterWays {
    return { ...this.water, shores: this.multipolygons.map((ways) => ways.flatMap((id) => this.shores.get(id) ?? [])) };
  }
}
