/**
 * Drives between places on one network, at one set of speeds and closures:
 *
 *   time = start + straight line to the road + quickest legal path + straight line from the road
 *
 * A place joins the nearest road of the network's main part that is no motorway, ramp or ferry. If a road of another part
 * is nearer, as on an island, it joins that too, for drives that stay within that part.
 */
import { inputError } from '@shared/errors';
import { ROAD_CLASSES } from '@shared/roads/classes';
import type { Driving, Point } from '@shared/roads/layout';
import { valueDigest } from '@shared/scenario/digest';
import { atlasOf, type Atlas, type Spot } from './atlas';
import type { Links } from './graph';
import { tailOf, toUnits } from './network';
import { partsOf, type Parts } from './parts';
import { Recent } from './recent';
import { timedLinks, type Access, type TimedLinks } from './search';
import { arcMinutesOf, offRoadKmh, startMinutesOf } from './speeds';

const UNJOINED = ROAD_CLASSES.map((kind) => kind === 'motorway' || kind === 'ramp' || kind === 'ferry');
/** A spot this near to a junction is the junction, from which any road may be taken. */
const AT_JUNCTION_CM = 50;
/** The crew of a unit that a closure keeps from a place goes the rest of the way on foot. */
const WALKING_KMH = 5;

/** With the arc on which it is driven, or -1 at a junction. */
export interface Approach extends Access {
  arc: number;
}

export interface Joint extends Spot {
  part: number;
  /** Between the place and the road. */
  offRoadMinutes: number;
  exits: Approach[];
  entries: Approach[];
}

export interface Joined {
  main: Joint;
  local: Joint | undefined;
  /** A closure has taken the road that it would have joined. */
  displaced: boolean;
}

export class Router {
  readonly startMinutes: number;
  readonly arcMinutes: Float32Array;
  readonly parts: Parts;
  /** The same without its closures, if it has any. */
  private readonly open: Router | undefined;
  private readonly timed = new Map<Links, TimedLinks>();
  private readonly joined = new Recent<Joined>(20_000);

  constructor(
    readonly atlas: Atlas,
    readonly driving: Driving,
  ) {
    const slowings = driving.changes.filter(({ speedShare }) => speedShare);
    this.open = slowings.length < driving.changes.length ? routerFor({ ...driving, changes: slowings }) : undefined;
    this.startMinutes = startMinutesOf(driving.roads);
    this.arcMinutes = arcMinutesOf(atlas, driving);
    this.parts = partsOf(atlas.network, atlas.graph, atlas.starts, this.arcMinutes);
  }

  links(backward = false): TimedLinks {
    const links = backward ? this.atlas.backward : this.atlas.graph;
    const timed = this.timed.get(links) ?? timedLinks(links, this.arcMinutes);
    this.timed.set(links, timed);
    return timed;
  }

  mayJoin(stretch: number): boolean {
    return this.parts.of[stretch] >= 0 && !UNJOINED[this.atlas.network.classes[stretch]];
  }

  /** `place` is in the scenario's coordinates. */
  join(place: Point): Joined {
    return this.joined.ensure(String(place), () => {
      const { atlas, parts } = this;
      const at = toUnits(atlas.network, place);
      const isMain = (stretch: number): boolean => parts.of[stretch] === parts.main;
      const nearest = atlas.nearest(at, (stretch) => this.mayJoin(stretch));
      const main =
        nearest && !isMain(nearest.stretch) ? atlas.nearest(at, (each) => isMain(each) && this.mayJoin(each)) : nearest;
      if (!nearest || !main)
        throw inputError(
          this.open
            ? 'The closures leave no road that can be both reached and left.'
            : 'The roads have no part, besides motorways, that can be both reached and left. Use a fuller extract.',
        );
      const usual = this.open?.join(place).main;
      const isStranded =
        main !== nearest && usual !== undefined && usual.km < main.km && !this.driving.roads.uniformKmh;
      const walkedKm = isStranded ? main.km - Math.max(usual.km, nearest.km) : 0;
      return {
        main: this.jointAt(main, walkedKm),
        local: main === nearest ? undefined : this.jointAt(nearest, 0),
        displaced: usual !== undefined && usual.stretch !== main.stretch,
      };
    });
  }

  verticesAt(junction: number): number[] {
    return [junction, ...(this.atlas.graph.extras.get(junction) ?? [])];
  }

  private jointAt(spot: Spot, walkedKm: number): Joint {
    const { network, graph } = this.atlas;
    const { stretch, share, km } = spot;
    const offRoadMinutes = 60 * ((km - walkedKm) / offRoadKmh(this.driving.roads) + walkedKm / WALKING_KMH);
    const joint: Joint = { ...spot, part: this.parts.of[stretch], offRoadMinutes, exits: [], entries: [] };
    if (Math.min(share, 1 - share) * network.centimetres[stretch] < AT_JUNCTION_CM) {
      const junction = (share < 0.5 ? network.from : network.to)[stretch];
      const approaches = this.verticesAt(junction).map((vertex) => ({ vertex, minutes: 0, arc: -1 }));
      return { ...joint, exits: approaches.slice(0, 1), entries: approaches };
    }
    for (const arc of [2 * stretch, 2 * stretch + 1].filter((each) => this.arcMinutes[each] < Infinity)) {
      const before = (arc & 1 ? 1 - share : share) * this.arcMinutes[arc];
      for (const vertex of this.verticesAt(tailOf(network, arc))) {
        const link = graph.arc.subarray(graph.first[vertex], graph.first[vertex + 1]).indexOf(arc);
        if (link < 0) continue;
        joint.entries.push({ vertex, minutes: before, arc });
        if (vertex < network.junctions)
          joint.exits.push({
            vertex: graph.target[graph.first[vertex] + link],
            minutes: this.arcMinutes[arc] - before,
            arc,
          });
      }
    }
    return joint;
  }

  /** Along one stretch, without passing a junction. Infinite where that cannot be done. */
  directMinutes(from: Joint, to: Joint): number {
    if (from.stretch !== to.stretch) return Infinity;
    const share = to.share - from.share;
    return share === 0 ? 0 : Math.abs(share) * this.arcMinutes[2 * from.stretch + (share < 0 ? 1 : 0)];
  }

  /** After a search from `source`, or back from it: the whole drive between it and `other`. */
  reached(source: Joint, other: Joint, backward = false): number {
    const { minutes } = this.atlas.search;
    let least = backward ? this.directMinutes(other, source) : this.directMinutes(source, other);
    for (const approach of backward ? other.exits : other.entries)
      least = Math.min(least, minutes[approach.vertex] + approach.minutes);
    return this.startMinutes + source.offRoadMinutes + least + other.offRoadMinutes;
  }

  /** The drives from one place to many, or with `backward` from many to one. */
  fan({ main, local }: Joined, others: Joined[], backward: boolean): Float32Array {
    const times = (source: Joint, targets: (Joint | undefined)[]): Float32Array => {
      const wanted: number[] = [];
      for (const joint of targets)
        for (const { vertex } of (backward ? joint?.exits : joint?.entries) ?? []) wanted.push(vertex);
      this.atlas.search.run(this.links(backward), backward ? source.entries : source.exits, { wanted });
      return Float32Array.from(targets, (joint) => (joint ? this.reached(source, joint, backward) : Infinity));
    };
    const byMain = times(
      main,
      others.map((other) => other.main),
    );
    const neighbours = local ? others.map((other) => (other.local?.part === local.part ? other.local : undefined)) : [];
    if (!local || !neighbours.some(Boolean)) return byMain;
    // Neighbours on an island may join the mainland at one point, which is no way between them.
    return times(local, neighbours).map((minutes, k) => (minutes < Infinity ? minutes : byMain[k]));
  }

  /** A row for each origin. `onStep` is told the share that is done, and may throw. */
  matrix(from: readonly Point[], to: readonly Point[], onStep?: (done: number) => void): Float32Array[] {
    const [origins, destinations] = [from, to].map((places) => places.map((place) => this.join(place)));
    const backward = to.length < from.length;
    const [sources, others] = backward ? [destinations, origins] : [origins, destinations];
    const fans = sources.map((source, k) => {
      onStep?.(k / sources.length);
      return this.fan(source, others, backward);
    });
    const rows = backward ? from.map((_, i) => Float32Array.from(fans, (column) => column[i])) : fans;
    if (!this.open) return rows;
    // A place that has lost its road cuts straight to another, and that must not make a closure seem a short cut.
    const [moved, movedTo] = [origins, destinations].map((all) =>
      all.flatMap(({ displaced }, k) => (displaced ? k : [])),
    );
    const atLeastOpen = (some: number[], someTo: number[]): void => {
      const open =
        this.open?.matrix(
          some.map((i) => from[i]),
          someTo.map((k) => to[k]),
        ) ?? [];
      open.forEach((row, i) =>
        row.forEach((minutes, k) => (rows[some[i]][someTo[k]] = Math.max(minutes, rows[some[i]][someTo[k]]))),
      );
    };
    if (moved.length > 0) atLeastOpen(moved, [...to.keys()]);
    if (movedTo.length > 0) atLeastOpen([...from.keys()], movedTo);
    return rows;
  }
}

const routers = new WeakMap<Atlas, Recent<Router>>();
/** The base, a case, and each without its closures. */
const MOST_ROUTERS = 4;

export function routerFor(driving: Driving): Router {
  const atlas = atlasOf(driving.roads.id);
  const recent = routers.get(atlas) ?? new Recent<Router>(MOST_ROUTERS);
  routers.set(atlas, recent);
  return recent.ensure(valueDigest(driving), () => new Router(atlas, driving));
}
