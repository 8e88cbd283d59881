/** The deployments one step away from a given one, the most promising first by the quick models. */
import { BARRED } from '../core/problem';
import {
  applyChange,
  distinct,
  fleetIn,
  keyOf,
  NOWHERE,
  withUnit,
  type Agency,
  type Change,
  type Deployment,
} from './deployment';
import { hoursCovered, rosterCost, WEEK_HOURS, weeklyDemand } from './hours';
import { QuickModel, type Coverage } from './quick-model';

/** What a search may change. */
export interface Freedom {
  /** How many of today's units may be based elsewhere. */
  moves: number;
  /** Whether today's shifts may start at other times. */
  retime: boolean;
  /** By unit of today's. */
  pinned: boolean[];
  /** By station: the most units that may be based there. */
  capacity: number[];
}

export interface Ground {
  agency: Agency;
  coverage: Coverage;
  freedom: Freedom;
}

/** Moves are tried for the units that would be missed least, as many as this many cells of the tables allow. */
const MOVERS = { least: 12, cells: 2e6 };
/** Each is tried at its best few stations, and at more of them while that makes no more than `inAll` moves. */
const TARGETS = { each: 3, inAll: 64 };
/** Several moves at once let a race see a gain that no single one shows, and save it rounds. These are their numbers. */
const LEAPS = [2, 3, 4, 6, 9, 13, 20, 30, 45, 70, 100];
const MOVERS_IN_A_LEAP = 8;
/** A leap ends when its next move would gain less than this share of the value. */
const LEAST_LEAP_GAIN = 1e-4;
/** Changes of start time to try, in hours. The smaller come first, so that they win a tie. */
const DELAYS = [1, -1, 2, -2, 3, -3, 4, -4, 6, -6, 8, -8, 12];
/** A shift of today's starts no more than this many hours earlier or later. */
const MOST_DELAY = 12;
/** Start times whose costs differ by less are equally good. */
const SAME_COST = 1e-9;
/** An added shift starts at this hour when no other is better. */
const USUAL_START = 8;
const STARTS_TRIED = 3;
/** Steps are paired by their margins, and this many of the best pairs are valued in full. */
const PAIRS_VALUED = 9;

interface Valued {
  deployment: Deployment;
  value: number;
}

const best = (valued: Valued[]): Deployment[] =>
  valued.sort((a, b) => b.value - a.value).map(({ deployment }) => deployment);

export type Question = keyof Proposer;

export class Proposer {
  private readonly model: QuickModel;
  private readonly home: number[];
  private readonly demand: Float64Array;
  /** By unit of today's: units of one kind differ only in their station. */
  private readonly kinds: string[];
  private readonly presences = new Map<string, number>();

  constructor(private readonly ground: Ground) {
    const { parts, today, locks } = ground.agency;
    const units = today.station.length;
    const locked = new Set(locks.flatMap(({ first }) => first));
    this.model = new QuickModel(ground.coverage);
    this.home = today.station;
    this.demand = weeklyDemand(parts[0].region.demandByHour);
    this.kinds = today.station.map((_, j) =>
      locked.has(j) || ground.freedom.pinned[j]
        ? `${j}`
        : parts
            .map(
              ({ fleet }) =>
                `${fleet.tier.filter((_, at) => at % units === j)} ${fleet.busyMinutes[j]} ${fleet.duties[j]}`,
            )
            .join(';'),
    );
  }

  /** Moves of one unit, and the `leaps` of several that the quick model would make by itself. */
  moves(from: Deployment): { singles: Deployment[]; leaps: Deployment[] } {
    const { nearest } = this.ground.coverage;
    const singles = this.singleMoves(from, Math.max(MOVERS.least, MOVERS.cells / nearest.length), TARGETS.inAll);
    const moved = this.moved(from);
    // At the cap, a unit can move only if another goes back.
    for (const j of moved.length === this.ground.freedom.moves ? moved : []) {
      const back = withUnit(from, j, this.home[j]);
      if (this.hasRoom(from, this.home[j])) singles.push(...this.singleMoves(back, MOVERS.least, 0));
    }
    const leaps: Deployment[] = [];
    let here = { deployment: from, value: this.valueOf(from) };
    for (let count = 1; count <= LEAPS[LEAPS.length - 1]; count++) {
      const options = count === 1 ? singles : this.singleMoves(here.deployment, MOVERS_IN_A_LEAP, 0);
      const next = options.reduce((a, b) => (b.value > a.value ? b : a), {
        ...here,
        value: here.value * (1 + LEAST_LEAP_GAIN),
      });
      const ended = next.deployment === here.deployment;
      if (ended ? count > 2 : LEAPS.includes(count)) leaps.push(next.deployment);
      if (ended) break;
      here = next;
    }
    return { singles: distinct(best(singles)).filter((one) => keyOf(one) !== keyOf(from)), leaps: distinct(leaps) };
  }

  /** Other start times for one unit that works shifts. */
  retimings(from: Deployment): Deployment[] {
    const { retime, pinned } = this.ground.freedom;
    const cost = this.costOfHours(from);
    const { duties } = this.fleet(from);
    const valued = from.delay.flatMap((delay, j) => {
      const added = j >= this.home.length;
      if (!duties[j] || !(added || (retime && !pinned[j]))) return [];
      const delays = DELAYS.map((hours) => (added ? (delay + hours + WEEK_HOURS) % WEEK_HOURS : delay + hours));
      return delays
        .filter((hours) => added || Math.abs(hours) <= MOST_DELAY)
        .map((hours) => ({ deployment: withUnit(from, j, from.station[j], hours), value: -cost(j, hours - delay) }))
        .sort((a, b) => b.value - a.value)
        .slice(0, STARTS_TRIED);
    });
    return best(valued);
  }

  /** One more unit, at each station that has room, and at the best few start times. */
  additions(from: Deployment): Deployment[] {
    const j = from.station.length;
    const { duties } = this.ground.agency.newUnit;
    const cost = this.costOfHours(withUnit(from, j, this.ground.coverage.sites[0], 0));
    const hours = duties ? (duties.length < 7 ? WEEK_HOURS : 24) : 0;
    const ranked = Array.from({ length: hours }, (_, k) => (k + USUAL_START) % hours)
      .map((delay) => ({ delay, cost: cost(j, delay) }))
      .sort((a, b) => (Math.abs(a.cost - b.cost) < SAME_COST ? 0 : a.cost - b.cost));
    const alike = ranked.every((one) => one.cost - ranked[0].cost < SAME_COST);
    const starts = duties ? ranked.slice(0, alike ? 1 : STARTS_TRIED).map(({ delay }) => delay) : [0];
    const margins = this.model.margins(this.unitsAt(from));
    return this.ground.coverage.sites
      .filter((s) => this.hasRoom(from, s))
      .sort((a, b) => margins(b, 1) - margins(a, 1))
      .flatMap((s) => starts.map((delay) => withUnit(from, j, s, delay)));
  }

  /** One unit fewer. */
  removals(from: Deployment): Deployment[] {
    const margins = this.model.margins(this.unitsAt(from));
    return best(
      this.movers(from, () => true).map((j) => ({
        deployment: withUnit(from, j, NOWHERE),
        value: margins(from.station[j], -this.presence(from, j)),
      })),
    );
  }

  /** All the units of one station at a site that has none. */
  relocations(from: Deployment): Deployment[] {
    const { pinned, capacity } = this.ground.freedom;
    const vacant = this.ground.coverage.sites.filter((s) => !from.station.includes(s));
    const stations = [...new Set(from.station)].filter((s) => !from.station.some((own, j) => own === s && pinned[j]));
    return best(
      stations.flatMap((s) => {
        const units = this.unitsAt(from);
        const [weight, count] = [units[s], from.station.filter((own) => own === s).length];
        units[s] = 0;
        const margins = this.model.margins(units);
        return vacant
          .filter((to) => capacity[to] >= count)
          .sort((a, b) => margins(b, weight) - margins(a, weight))
          .slice(0, TARGETS.each)
          .map((to) => this.valued({ ...from, station: from.station.map((own) => (own === s ? to : own)) }));
      }),
    );
  }

  /** What one more unit would add at each site, by station. */
  worthOfSites(from: Deployment): number[] {
    const margins = this.model.margins(this.unitsAt(from));
    return this.ground.freedom.capacity.map((_, s) => margins(s, 1));
  }

  /** The steps from today to a deployment. Units of one kind take the new stations in whatever way gains soonest. */
  steps(to: Deployment): Change[] {
    const { today } = this.ground.agency;
    const change = (kind: Change['kind'], unit: number, like = unit): Change => ({
      kind,
      unit,
      station: to.station[like],
      delay: to.delay[unit],
    });
    let [movers, places] = [this.moved(to), this.moved(to)];
    let added = [...to.station.keys()].slice(this.home.length);
    const steps: Change[] = [];
    for (let here = today; movers.length + added.length > 0;) {
      const margins = this.model.margins(this.unitsAt(here));
      const pairs = [
        ...movers.flatMap((j) =>
          places
            .filter((k) => this.kindOf(to, k) === this.kindOf(to, j))
            .map((k) => ({ step: change('move', j, k), k })),
        ),
        ...added.map((j) => ({ step: change('add', j), k: j })),
      ].map(({ step, k }) => {
        const loss = step.kind === 'move' ? margins(this.home[step.unit], -1) : 0;
        return { step, k, margin: margins(step.station, 1) + loss };
      });
      const [{ step, k, deployment }] = pairs
        .sort((a, b) => b.margin - a.margin)
        .slice(0, PAIRS_VALUED)
        .map((pair) => ({ ...pair, ...this.valued(applyChange(here, pair.step)) }))
        .sort((a, b) => b.value - a.value);
      steps.push(step);
      [here, movers, places, added] = [
        deployment,
        movers.filter((j) => j !== step.unit),
        places.filter((j) => j !== k),
        added.filter((j) => j !== k),
      ];
    }
    return [...steps, ...today.delay.flatMap((_, j) => (to.delay[j] === 0 ? [] : change('retime', j)))];
  }

  private singleMoves(from: Deployment, most: number, inAll: number): Valued[] {
    const { freedom, coverage } = this.ground;
    const units = this.unitsAt(from);
    const margins = this.model.margins(units);
    const capped = this.moved(from).length >= freedom.moves;
    const isFree = (j: number): boolean => from.station[j] !== this.home[j];
    const loss = (j: number): number => -margins(from.station[j], -this.presence(from, j));
    const movers = this.movers(from, (j) => j >= this.home.length || freedom.moves > 0)
      .sort((a, b) => (capped ? Number(isFree(b)) - Number(isFree(a)) : 0) || loss(a) - loss(b))
      .slice(0, most);
    const each = inAll === 0 ? 1 : Math.max(TARGETS.each, inAll / movers.length);
    return movers.flatMap((j) => {
      const [weight, without] = [this.presence(from, j), units.slice()];
      without[from.station[j]] -= weight;
      const gain = this.model.margins(without);
      const targets = coverage.sites.map((s) => ({ s, gain: gain(s, weight) })).sort((a, b) => b.gain - a.gain);
      const found: Valued[] = [];
      for (const { s } of targets) {
        if (found.length >= each) break;
        if (s === from.station[j] || !this.hasRoom(from, s)) continue;
        const deployment = this.withFewestMoves(withUnit(from, j, s));
        if (this.moved(deployment).length <= freedom.moves) found.push(this.valued(deployment));
      }
      return found;
    });
  }

  /** One unit of each kind at each station, among those that may move. */
  private movers(from: Deployment, allowed: (j: number) => boolean): number[] {
    const units = [...from.station.keys()].filter(
      (j) => from.station[j] !== NOWHERE && !this.ground.freedom.pinned[j] && allowed(j),
    );
    // The last of each is kept, and that should be one which has moved already.
    units.sort((a, b) => Number(from.station[a] !== this.home[a]) - Number(from.station[b] !== this.home[b]));
    return [...new Map(units.map((j) => [`${from.station[j]} ${this.kindOf(from, j)}`, j])).values()];
  }

  private moved({ station }: Deployment): number[] {
    return [...this.home.keys()].filter((j) => station[j] !== this.home[j] && station[j] !== NOWHERE);
  }

  /** Where one unit has left a station and another of its kind has come, the first stays. */
  private withFewestMoves(deployment: Deployment): Deployment {
    const moved = this.moved(deployment);
    for (const a of moved) {
      const b = moved.find(
        (j) => deployment.station[j] === this.home[a] && this.kindOf(deployment, j) === this.kindOf(deployment, a),
      );
      if (b !== undefined)
        return this.withFewestMoves(withUnit(withUnit(deployment, b, deployment.station[a]), a, this.home[a]));
    }
    return deployment;
  }

  private kindOf({ delay }: Deployment, j: number): string {
    return `${this.kinds[j] ?? 'added'} ${delay[j]}`;
  }

  private hasRoom({ station }: Deployment, s: number): boolean {
    const most = this.ground.freedom.capacity[s];
    return most >= station.length + 1 || station.filter((own) => own === s).length < most;
  }

  private fleet(deployment: Deployment, part = 0): ReturnType<typeof fleetIn> {
    return fleetIn(this.ground.agency.parts[part], this.ground.agency, deployment);
  }

  /** The share of all calls that come while unit j is on duty, and that it may take. */
  private presence(deployment: Deployment, j: number): number {
    const known = this.presences.get(this.kindOf(deployment, j));
    if (known !== undefined) return known;
    let [open, all] = [0, 0];
    this.ground.agency.parts.forEach(({ region, share }, p) => {
      const { tier, duties } = this.fleet(deployment, p);
      const onDuty =
        hoursCovered(duties[j]).reduce((sum, covered, hour) => sum + covered * this.demand[hour], 0) / WEEK_HOURS;
      region.callsPerHour.forEach((rate, w) => {
        all += share * rate;
        if (tier[(w % region.priorities) * duties.length + j] !== BARRED) open += share * rate * onDuty;
      });
    });
    this.presences.set(this.kindOf(deployment, j), open / all || 0);
    return open / all || 0;
  }

  private unitsAt(deployment: Deployment): Float64Array {
    const units = new Float64Array(this.ground.coverage.stations);
    deployment.station.forEach((s, j) => {
      if (s !== NOWHERE) units[s] += this.presence(deployment, j);
    });
    return units;
  }

  private valueOf(deployment: Deployment): number {
    return this.model.value(this.unitsAt(deployment));
  }

  private valued(deployment: Deployment): Valued {
    return { deployment, value: this.valueOf(deployment) };
  }

  /** The cost of the roster if unit j started so many hours later. */
  private costOfHours(deployment: Deployment): (j: number, hours: number) => number {
    const { sites, load } = this.ground.coverage;
    const covered = this.fleet(deployment).duties.map(hoursCovered);
    const onDuty = this.demand.map((_, hour) => covered.reduce((sum, own) => sum + own[hour], 0));
    let busy = 0;
    for (let row = 0; row < load.length; row += sites.length) busy += load[row];
    return (j, hours) =>
      rosterCost(
        this.demand,
        busy,
        (hour) => onDuty[hour] - covered[j][hour] + covered[j][(hour - hours + 2 * WEEK_HOURS) % WEEK_HOURS],
      );
  }
}
