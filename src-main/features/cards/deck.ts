/**
 * All that a set of cards says, at full depth, and with no need of the scenario: every print and export is made from
 * one. A revision keeps its deck, so a field here may be added as optional, but never changed.
 */
import type { FreshCards, Roster } from '@shared/cards/cards';
import { whomToCall } from '@shared/cards/mutual-aid';
import { cell, indexById, nameOf, own } from '@shared/records';
import { harmIn, lockedPlaces, type Harm } from '@shared/results/harm';
import { tierOf, type Tier } from '@shared/scenario/eligibility';
import { BASE_NAME } from '@shared/scenario/cases';
import type { Scenario, Unit } from '@shared/scenario/schema';
import { responsesTo, targetMinutes } from '@shared/scenario/times';
import type { Atlas } from './atlas';

export interface Named {
  id: string;
  name?: string;
}

export interface DeckUnit extends Named {
  /** An index into `stations`. */
  station: number;
  /** When and where it works, if not always at its station. */
  duty?: string;
  /** Some period has it at another station. */
  moves?: true;
  /** The dispatch system's id for it. */
  code?: string;
}

export interface DeckList {
  targetMinutes: number | null;
  /** Indices into `units`. */
  units: number[];
  /** The response from each of `stations`. */
  minutes: (number | null)[];
  /** How many of its first places are locked, if any. */
  locked?: number;
}

export interface DeckZone extends Named {
  /** One for each of `priorities`. */
  lists: DeckList[];
  /** Whom to call, in order. `service` is an index into `services`. */
  aid: { service: number; minutes: number | null }[];
  /** Only in a revision's deck: the revision in which this card last changed. */
  changedIn?: number;
  /** The dispatch system's id for it. */
  code?: string;
}

export interface MoveUp {
  /** Stations, the most needed first. */
  posts: Named[];
  /** Units that stand at a post move too. */
  idle?: boolean;
  changedIn?: number;
}

export interface Deck {
  /** A deck without it was adopted in Runcard 1. */
  style?: 2;
  title: string;
  caseName: string;
  /** Their names, if it is one book for all. */
  periods: string[];
  /** Some unit works in shifts. */
  shifts?: boolean;
  /** For a scenario that names no service. */
  contact: string;
  services: { name: string; contact: string }[];
  stations: Named[];
  units: DeckUnit[];
  /** `tiers` is by unit. */
  priorities: (Named & { tiers: Tier[]; maxExtraMinutes?: number; codes?: string[] })[];
  zones: DeckZone[];
  moveUp?: MoveUp;
  /** The verdict on lists that were adopted although they were worse. The revision's note is the reason. */
  caution?: string;
  /** For the roads that its times were routed on. */
  roadCredit?: string;
  /** Only for cards with locator maps. */
  atlas?: Atlas;
}

/** As many services as a card has room for. */
const MOST_AID_SHOWN = 3;

function dutyOf({ stations }: Scenario, unit: Unit, periods: Roster): Pick<DeckUnit, 'duty' | 'moves'> {
  const working = periods.flatMap(({ name, posts }) => {
    const station = own(posts, unit.id) ?? '';
    const moved = station !== unit.station && (stations.find(({ id }) => id === station) ?? { id: station });
    return station === '' ? [] : [{ name, moved }];
  });
  if (periods.length > 0 && working.length === 0) return { duty: 'Off duty' };
  const notes = working.flatMap(({ name, moved }) => (moved ? `${name}: at ${nameOf(moved)}` : []));
  if (working.length < periods.length) notes.unshift(`${working.map(({ name }) => name).join(', ')} only`);
  return { duty: notes.join('; ') || undefined, moves: working.some(({ moved }) => moved) || undefined };
}

export function buildDeck({ scenario, lists, roster = [] }: FreshCards): Deck {
  const { units, priorities, mutualAid = [], exportMapping: codes, posts = [] } = scenario;
  const stations = scenario.stations.filter(({ id }) => units.some((unit) => unit.station === id));
  const [stationIndex, unitIndex] = [indexById(stations), indexById(units)];
  const named = ({ id, name }: Named): Named => ({ id, name });
  const lockedIn = lockedPlaces(scenario);
  const post = (id: string): Named => named(scenario.stations.find((station) => station.id === id) ?? { id });
  return {
    style: 2,
    moveUp: posts.length > 0 ? { posts: posts.map(post), idle: scenario.moveIdle || undefined } : undefined,
    title: scenario.name ?? '',
    caseName: scenario.caseName ?? BASE_NAME,
    periods: roster.map(({ name }) => name),
    shifts: units.some((unit) => unit.shifts) || undefined,
    roadCredit: scenario.roads?.credit,
    contact: scenario.mutualAidContact ?? '',
    services: mutualAid.map((service) => ({ name: nameOf(service), contact: service.contact ?? '' })),
    stations: stations.map(named),
    units: units.map((unit) => ({
      ...named(unit),
      station: stationIndex.get(unit.station) ?? 0,
      ...dutyOf(scenario, unit, roster),
      code: own(codes?.units, unit.id),
    })),
    priorities: priorities.map((priority) => ({
      ...named(priority),
      tiers: units.map((unit) => tierOf(unit, priority.id)),
      maxExtraMinutes: priority.maxExtraMinutes,
      codes: own(codes?.priorities, priority.id),
    })),
    zones: scenario.zones.map((zone) => ({
      ...named(zone),
      code: own(codes?.zones, zone.id),
      aid: whomToCall(scenario, zone.id)
        .slice(0, MOST_AID_SHOWN)
        .map(({ service, minutes }) => ({ service: mutualAid.indexOf(service), minutes })),
      lists: priorities.map((priority) => ({
        targetMinutes: targetMinutes(zone, priority) ?? null,
        units: (cell(lists, zone.id, priority.id) ?? []).flatMap((id) => unitIndex.get(id) ?? []),
        minutes: responsesTo(scenario, stations, zone, priority).map((time) => (Number.isNaN(time) ? null : time)),
        locked: lockedIn(zone.id, priority.id, cell(lists, zone.id, priority.id) ?? []) || undefined,
      })),
    })),
  };
}

export function unitIds({ units }: Deck, list: DeckList): string[] {
  return list.units.map((j) => units[j].id);
}

/** Whether the list for the priority at `p` ends at mutual aid with units to spare. */
export function stopsShort({ priorities }: Deck, list: DeckList, p: number): boolean {
  return list.units.length < priorities[p].tiers.filter((tier) => tier !== 'barred').length;
}

/** The response of the unit at `j`, as tables give it. */
export function tabledMinutes({ units }: Deck, list: DeckList, j: number): number | null {
  const minutes = list.minutes[units[j].station];
  return minutes === null ? null : Number(minutes.toFixed(2));
}

export function harmOfDeck(deck: Deck): Harm {
  return harmIn({
    ...deck,
    listAt(z, p) {
      const { units: order, minutes, locked = 0 } = deck.zones[z].lists[p];
      return { order, minutes: deck.units.map(({ station }) => minutes[station] ?? NaN), locked };
    },
  });
}
