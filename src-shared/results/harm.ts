/**
 * What a set of lists does that a good score can hide: sending a far unit while a much closer one is free, and sending
 * no unit at all. Both are read off the lists, so they need no model and are the same wherever they are shown.
 */
import { cell, indexById, nameOf } from '../records';
import type { Terms } from '../rules/rule';
import { lockedUnits, tierOf, type Tier } from '../scenario/eligibility';
import type { NamedLists, Scenario } from '../scenario/schema';
import { baseStations, responsesTo, TIE_MINUTES } from '../scenario/times';
import { count, plural } from '../text/format';
import { called } from './called';

/** Nearly every call is served from the first three places, so a skip further down is seldom acted on. */
const SKIP_DEPTH = 3;
/** A skip of more minutes than this is warned of, unless the priority has its own limit on extra minutes. */
const SERIOUS_MINUTES = { mostUrgent: 5, other: 10 } as const;
/** A skip of fewer minutes is not counted, since it would print as 0.0. */
const LEAST_MINUTES = 0.05;
const SKIPS_KEPT = 5;
const ZONES_NAMED = 3;

export interface Labelled {
  id: string;
  name: string;
}

/** The place in one list that passes over a closer unit by the most minutes. */
export interface Skip {
  zone: Labelled;
  priority: Labelled;
  /** From 1. */
  place: number;
  sent: Labelled & { minutes: number };
  closer: Labelled & { minutes: number };
  extraMinutes: number;
  /** The planner locked this place. */
  locked: boolean;
}

export interface PriorityHarm {
  priority: Labelled;
  /** How many lists pass over a closer unit at all. */
  skipping: number;
  /** The worst five, worst first. */
  worstSkips: Skip[];
  /** The skips that are warned of: those past `seriousMinutes` at a place that is not locked. */
  serious: { count: number; worst: Skip[] };
  seriousMinutes: number;
  /** The zones whose list names no unit, though some unit may take the call. */
  emptied: Labelled[];
}

export interface Harm {
  zoneCount: number;
  /** Most urgent first. */
  priorities: PriorityHarm[];
}

type Named = { id: string; name?: string };

/** Lists by index, as a scenario or an adopted revision can give them. */
export interface IndexedLists {
  zones: Named[];
  units: Named[];
  /** `tiers` is by unit. */
  priorities: (Named & { tiers: Tier[]; maxExtraMinutes?: number })[];
  /** `minutes` is each unit's response, or NaN. `locked` is how many of the first places are. */
  listAt(zone: number, priority: number): { order: number[]; minutes: number[]; locked: number };
}

const labelled = (item: Named): Labelled => ({ id: item.id, name: nameOf(item) });

/** The skips in the first places of one list. A unit of last resort is meant to be passed over by the others. */
function skipsIn(lists: IndexedLists, z: number, p: number, list: ReturnType<IndexedLists['listAt']>): Skip[] {
  const { order, minutes, locked } = list;
  const { tiers } = lists.priorities[p];
  const first = order.slice(0, SKIP_DEPTH);
  return first.flatMap((sent, k) => {
    let closer = sent;
    for (let j = 0; j < tiers.length; j++) {
      const rival = tiers[j] === 'regular' || tiers[j] === tiers[sent];
      if (rival && minutes[j] < minutes[closer] && first.lastIndexOf(j, k) < 0) closer = j;
    }
    const extraMinutes = minutes[sent] - minutes[closer];
    if (!(extraMinutes >= LEAST_MINUTES)) return [];
    const unit = (j: number): Skip['sent'] => ({ ...labelled(lists.units[j]), minutes: minutes[j] });
    const [zone, priority] = [labelled(lists.zones[z]), labelled(lists.priorities[p])];
    return { zone, priority, place: k + 1, sent: unit(sent), closer: unit(closer), extraMinutes, locked: k < locked };
  });
}

const worstOf = (skips: Skip[], most: number): Skip[] =>
  skips.sort((a, b) => b.extraMinutes - a.extraMinutes).slice(0, most);

export function harmIn(lists: IndexedLists): Harm {
  const priorities = lists.priorities.map((priority, p): PriorityHarm => {
    const seriousMinutes = priority.maxExtraMinutes ?? SERIOUS_MINUTES[p === 0 ? 'mostUrgent' : 'other'];
    const staffed = priority.tiers.some((tier) => tier !== 'barred');
    const [all, serious, emptied]: [Skip[], Skip[], Labelled[]] = [[], [], []];
    lists.zones.forEach((zone, z) => {
      const list = lists.listAt(z, p);
      if (staffed && list.order.length === 0) emptied.push(labelled(zone));
      const skips = skipsIn(lists, z, p, list);
      const past = skips.filter((skip) => !skip.locked && skip.extraMinutes > seriousMinutes + TIE_MINUTES);
      all.push(...worstOf(skips, 1));
      serious.push(...worstOf(past, 1));
    });
    return {
      priority: labelled(priority),
      skipping: all.length,
      worstSkips: worstOf(all, SKIPS_KEPT),
      serious: { count: serious.length, worst: worstOf(serious, ZONES_NAMED) },
      seriousMinutes,
      emptied,
    };
  });
  return { zoneCount: lists.zones.length, priorities };
}

/** Gives how many of a list's first places are as a lock has them. */
export function lockedPlaces(scenario: Scenario): (zone: string, priority: string, list: string[]) => number {
  const zones = new Set(scenario.locks?.map((lock) => lock.zone));
  return (zone, priority, list) => {
    const first = zones.has(zone) ? lockedUnits(scenario, zone, priority) : [];
    const broken = first.findIndex((id, k) => id !== list[k]);
    return broken < 0 ? first.length : broken;
  };
}

export function harmOf(scenario: Scenario, lists: NamedLists): Harm {
  const { zones, units, priorities } = scenario;
  const [bases, unitIndex, lockedIn] = [baseStations(scenario), indexById(units), lockedPlaces(scenario)];
  return harmIn({
    zones,
    units,
    priorities: priorities.map((priority) => ({ ...priority, tiers: units.map((unit) => tierOf(unit, priority.id)) })),
    listAt(z, p) {
      const [zone, priority] = [zones[z], priorities[p]];
      const list = cell(lists, zone.id, priority.id) ?? [];
      const order: number[] = [];
      for (const id of list) {
        const j = unitIndex.get(id);
        if (j !== undefined && order.push(j) === SKIP_DEPTH) break;
      }
      const locked = lockedIn(zone.id, priority.id, list);
      return { order, minutes: responsesTo(scenario, bases, zone, priority), locked };
    },
  });
}

/** For a short table: the worst skip of each priority in turn, then the next worst, shown most urgent first. */
export function worstSkips({ priorities }: Harm, most: number): Skip[] {
  return priorities
    .flatMap(({ worstSkips: skips }, p) => skips.map((skip, rank) => ({ skip, rank, p })))
    .sort((a, b) => a.rank - b.rank || a.p - b.p)
    .slice(0, most)
    .sort((a, b) => a.p - b.p || a.rank - b.rank)
    .map(({ skip }) => skip);
}

/** Such as "Elm sends Medic 4 (21.0 min) before Medic 1 (6.5 min)". */
export function skipClause({ zone, sent, closer }: Skip): string {
  const unit = ({ name, minutes }: Skip['sent']): string => `${name} (${minutes.toFixed(1)} min)`;
  return `${called('zone', zone)} sends ${unit(sent)} before ${unit(closer)}`;
}

const callsOf = ({ id, name }: Labelled): string => (name === id ? `${id}-priority calls` : `${name} calls`);

const inFile = (field: string, terms: Terms): string => (terms === 'file' ? ` (${field})` : '');

function skipWarning({ priority, serious, seriousMinutes }: PriorityHarm, terms: Terms): string[] {
  if (serious.count === 0) return [];
  const lists = `${plural(serious.count, 'list')} for ${callsOf(priority)} ${serious.count === 1 ? 'passes' : 'pass'}`;
  const limit = `${seriousMinutes} ${seriousMinutes === 1 ? 'minute' : 'minutes'}`;
  return [
    `${lists} over a unit that is more than ${limit} closer. ` +
      `${serious.count > 1 ? 'The worst: ' : ''}${serious.worst.map(skipClause).join('; ')}. ` +
      `Solving under a limit on extra minutes for that priority${inFile('maxExtraMinutes', terms)} stops this.`,
  ];
}

function emptiedWarning({ priority, emptied }: PriorityHarm, zoneCount: number, terms: Terms): string[] {
  if (emptied.length === 0) return [];
  const names = emptied.slice(0, ZONES_NAMED).map((zone) => zone.name);
  const more = emptied.length > ZONES_NAMED ? ` and ${count(emptied.length - ZONES_NAMED)} more` : '';
  return [
    `${count(emptied.length)} of ${plural(zoneCount, 'list')} for ${callsOf(priority)} ` +
      `${emptied.length === 1 ? 'names' : 'name'} no unit, so those calls go to mutual aid even when every unit is free: ` +
      `${names.join(', ')}${more}. To stop this, lock a first unit there, or do not let that priority go to mutual aid${inFile('mayDivert', terms)}.`,
  ];
}

export function harmWarnings({ priorities, zoneCount }: Harm, terms: Terms = 'file'): string[] {
  return priorities.flatMap((harm) => [...skipWarning(harm, terms), ...emptiedWarning(harm, zoneCount, terms)]);
}
