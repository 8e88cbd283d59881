/**
 * What OpenStreetMap's tags mean for an ambulance, after its wiki's pages Key:highway, Key:access, Key:oneway,
 * Key:maxspeed, Key:barrier, Tag:route=ferry and Relation:restriction. Conditions by time or weight are not read.
 */
import type { RoadClass } from '@shared/roads/classes';
import type { Tags } from '@main/formats/osm/elements';

export const [FORWARD, BACKWARD] = [1, 2];
const KMH_IN = new Map([
  ['mph', 1.609344],
  ['knots', 1.852],
]);

const HIGHWAYS = new Map<string, RoadClass>([
  ['motorway', 'motorway'],
  ['motorway_link', 'ramp'],
  ...(['trunk', 'primary', 'secondary', 'tertiary'] as const).flatMap((name): [string, RoadClass][] => [
    [name, name],
    [`${name}_link`, name],
  ]),
  ['unclassified', 'tertiary'],
  ['residential', 'residential'],
  ['road', 'residential'],
  ['living_street', 'service'],
  ['service', 'service'],
]);

/** Driven only where a tag lets motor vehicles or emergency vehicles in. */
const BY_LEAVE = new Map<string, RoadClass>([
  ['busway', 'tertiary'],
  ...['track', 'pedestrian', 'footway', 'cycleway', 'path', 'bridleway'].map((name): [string, RoadClass] => [
    name,
    'service',
  ]),
]);
/** These lead nowhere, and would be most of a city's network. */
const MINOR_SERVICES = new Set(['parking_aisle', 'drive-through']);

/** The most specific first. */
const MODES = ['emergency', 'motorcar', 'motor_vehicle', 'vehicle'];
const BARRED = new Set(['no', 'private', 'agricultural', 'forestry', 'military', 'psv', 'bus']);
const LET_IN = new Set(['yes', 'designated', 'permissive', 'destination', 'official', 'emergency']);
/** These let traffic through unless a tag says otherwise. Any other barrier stops it unless a tag says otherwise. */
const OPEN_BARRIERS = new Set(
  'no gate lift_gate swing_gate sliding_gate toll_booth border_control cattle_grid entrance height_restrictor sally_port bump_gate arch kerb'.split(
    ' ',
  ),
);

/** Undefined where no tag of the modes says. `suffix` asks about one direction. */
function allowed(tags: Tags, modes: readonly string[], suffix = ''): boolean | undefined {
  for (const mode of modes) {
    const values = (tags.get(mode + suffix) ?? tags.get(mode))?.split(';').map((value) => value.trim());
    if (!values) continue;
    if (values.some((value) => LET_IN.has(value))) return true;
    // `emergency` also marks hydrants and the like, and a road that is private to them is theirs.
    if (mode === 'emergency' && values[0] !== 'no') {
      if (values[0] === 'private') return true;
      continue;
    }
    return !values.every((value) => BARRED.has(value));
  }
  return undefined;
}

const ALL_MODES = [...MODES, 'access'];

export function blocksTraffic(tags: Tags): boolean {
  const barrier = tags.get('barrier');
  if (barrier === undefined) return false;
  if (OPEN_BARRIERS.has(barrier)) return allowed(tags, ALL_MODES) === false;
  return !(allowed(tags, ALL_MODES) ?? tags.get('bollard') === 'rising');
}

/** In km/h, or 0 where it gives no number, as "none", "signals" and "DE:urban" do not. */
function speedLimit(text: string | undefined): number {
  if (text === 'walk') return 7;
  const [, number, unit = ''] = /^\s*(\d+(?:[.,]\d+)?)\s*(mph|knots|km\/?h|kph)?\s*(?:;|$)/i.exec(text ?? '') ?? [];
  const kmh = Number(number?.replace(',', '.')) * (KMH_IN.get(unit.toLowerCase()) ?? 1);
  return kmh >= 1 && kmh <= 300 ? kmh : 0;
}

/** "mm", "hh:mm", "hh:mm:ss" or ISO 8601's "PT1H20M". It is 0 where the text is none of them. */
function durationMinutes(text = ''): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  const parts = /^(\d+):(\d\d?)(?::(\d\d))?$/.exec(text) ?? /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/.exec(text);
  return 60 * Number(parts?.[1] ?? 0) + Number(parts?.[2] ?? 0) + Number(parts?.[3] ?? 0) / 60;
}

function directionsOf(tags: Tags): number {
  const oneway = MODES.map((mode) => tags.get(`oneway:${mode}`)).find(Boolean) ?? tags.get('oneway');
  if (oneway === 'yes' || oneway === 'true' || oneway === '1') return FORWARD;
  if (oneway === '-1' || oneway === 'reverse') return BACKWARD;
  // It runs one way for hours at a time, so neither way can be counted on.
  if (oneway === 'reversible') return 0;
  if (oneway === 'no' || oneway === 'false' || oneway === '0' || oneway === 'alternating') return FORWARD | BACKWARD;
  const junction = tags.get('junction');
  const implied = junction === 'roundabout' || junction === 'circular' || tags.get('highway') === 'motorway';
  return implied ? FORWARD : FORWARD | BACKWARD;
}

function classOf(tags: Tags): RoadClass | undefined {
  const invited = allowed(tags, MODES) ?? (tags.get('access') === 'emergency' || undefined);
  if (tags.get('route') === 'ferry')
    return (allowed(tags, ALL_MODES) ?? HIGHWAYS.has(tags.get('ferry') ?? '')) ? 'ferry' : undefined;
  const highway = tags.get('highway') ?? '';
  if (tags.get('area') === 'yes' || tags.get('impassable') === 'yes') return undefined;
  if (MINOR_SERVICES.has(tags.get('service') ?? '') && !allowed(tags, ['emergency'])) return undefined;
  return HIGHWAYS.get(highway) ?? (invited ? BY_LEAVE.get(highway) : undefined);
}

export interface Road {
  class: RoadClass;
  /** `FORWARD`, `BACKWARD` or both, in the order of the way's nodes. */
  directions: number;
  /** In km/h, forward and backward; 0 where it is not known. */
  limits: [number, number];
  /** Of a ferry's whole crossing; 0 where it is not known. */
  minutes: number;
  name: string;
  /** Its number, such as "SH 1". Several are parted by semicolons. */
  ref: string;
}

/** Undefined for a way that an ambulance cannot drive. */
export function roadOf(tags: Tags): Road | undefined {
  const kind = classOf(tags);
  if (!kind) return undefined;
  const forEmergencies = tags.get('service') === 'emergency_access' && tags.get('emergency') !== 'no';
  const open = (suffix: string): boolean => forEmergencies || allowed(tags, ALL_MODES, suffix) !== false;
  const directions = directionsOf(tags) & ((open(':forward') ? FORWARD : 0) | (open(':backward') ? BACKWARD : 0));
  if (directions === 0) return undefined;
  const limit = (suffix: string): number => speedLimit(tags.get(`maxspeed${suffix}`) ?? tags.get('maxspeed'));
  return {
    class: kind,
    directions,
    limits: [limit(':forward'), limit(':backward')],
    minutes: kind === 'ferry' ? durationMinutes(tags.get('duration')) : 0,
    name: tags.get('name') ?? '',
    ref: tags.get('ref') ?? '',
  };
}

/** Whether a relation forbids its turn, or all others. Undefined if it does not bind an ambulance. */
export function restrictionOf(tags: Tags): 'no' | 'only' | undefined {
  const [type, mode] = (tags.get('type') ?? '').split(':');
  if (type !== 'restriction' || (mode !== undefined && !MODES.includes(mode))) return undefined;
  const excepted = (tags.get('except') ?? '').split(';').map((value) => value.trim());
  if (excepted.some((value) => MODES.includes(value))) return undefined;
  const value = MODES.map((name) => tags.get(`restriction:${name}`)).find(Boolean) ?? tags.get('restriction') ?? '';
  // A ban on turning at a red light only delays the turn.
  if (value.endsWith('_on_red')) return undefined;
  return value.startsWith('no_') ? 'no' : value.startsWith('only_') ? 'only' : undefined;
}

export function waterOf(tags: Tags): 'area' | 'coast' | 'river' | undefined {
  const [natural, waterway] = [tags.get('natural'), tags.get('waterway')];
  if (natural === 'coastline') return 'coast';
  if (natural === 'water' || waterway === 'riverbank' || tags.get('landuse') === 'reservoir') return 'area';
  return (waterway === 'river' || waterway === 'canal') && !tags.has('tunnel') ? 'river' : undefined;
}

export const KEYS_READ = {
  node: new Set(['barrier']),
  way: new Set(['highway', 'route', 'natural', 'waterway', 'landuse', 'source']),
};
