/** What a map shows of its region's roads, fetched from the main process as the view and the region change. */
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { Geometry, Point } from '@shared/map/geometry';
import { nameOf } from '@shared/records';
import { drivingOf, pointOf } from '@shared/roads/layout';
import type { Box, RoadMap, Route } from '@shared/roads/shapes';
import type { Scenario } from '@shared/scenario/schema';
import { useAnswer } from '@renderer/api/use-answer';
import { fromPixels, type Sight } from './canvas';
import type { AreaMark, LineMark } from './marks';

/** ColorBrewer's, the nearest first. */
const BAND_COLOURS = ['#2c7fb8', '#7fcdbb', '#edf8b1'];
const USUAL_TARGET_MINUTES = 9;

/** Ids. */
export interface Trip {
  station: string;
  zone: string;
}

export interface Roads {
  streets: ComputedRef<RoadMap | null>;
  lines: ComputedRef<LineMark[]>;
  areas: ComputedRef<AreaMark[]>;
  /** The route in words. */
  caption: ComputedRef<string | null>;
  error: ComputedRef<string | null>;
}

/** The longest drive that is on time for the most urgent calls. */
function reachMinutes({
  priorities: [first],
  turnoutMinutes = 0,
  callHandlingMinutes = 0,
}: Scenario): number | undefined {
  const left = (first?.targetMinutes ?? NaN) - turnoutMinutes - callHandlingMinutes;
  return left >= 1 ? Number((left / (first.travelFactor ?? 1)).toFixed(1)) : undefined;
}

function routeWords({ minutes, km, roads }: Route): string {
  const longest = new Set(roads.toSorted((a, b) => b.km - a.km).slice(0, 3));
  const names = [...new Set(roads.filter((road) => longest.has(road)).map(({ name }) => name))];
  return `${minutes.toFixed(1)} min and ${km.toFixed(1)} km by road${names.length > 0 ? `, along ${names.join(', ')}` : ''}`;
}

/** The view, and `margin` times its size on every side. */
function boxOf(sight: Sight, { unproject }: Geometry, margin: number): Box {
  const corner = (x: number, y: number): Point => fromPixels(sight, [x * sight.size[0], y * sight.size[1]]);
  const [low, high] = [corner(-margin, 1 + margin), corner(1 + margin, -margin)].map(unproject);
  return [low.x, low.y, high.x, high.y];
}

/** The last whole network, since every view's map asks for the same one. */
export const wholeNetwork = shallowRef<{ network: string; map: RoadMap } | null>(null);

export function useRoads(
  props: { geometry: Geometry; trip?: Trip | null; bandsFrom?: string | null },
  resting: Ref<Sight | null>,
): Roads {
  const region = computed(() => props.geometry.region);
  const network = computed(() => region.value.roads?.id);
  const driving = computed(() => drivingOf(region.value));
  const itemOf = (collection: 'stations' | 'zones', id?: string | null): Scenario['stations'][number] | undefined =>
    region.value[collection].find((item) => item.id === id);
  const placeOf = (...which: Parameters<typeof itemOf>): Point | undefined => pointOf(itemOf(...which) ?? { id: '' });

  const overview = useAnswer('roadMap', () =>
    network.value && wholeNetwork.value?.network !== network.value ? { network: network.value } : null,
  );
  watch(overview.output, (map) => map && network.value && (wholeNetwork.value = { network: network.value, map }));
  const all = computed(() =>
    wholeNetwork.value && wholeNetwork.value.network === network.value ? wholeNetwork.value.map : null,
  );

  // Of a large network, minor streets come only for the part in view.
  const box = shallowRef<Box | null>(null);
  const detail = useAnswer(
    'roadMap',
    () => network.value && box.value && { network: network.value, box: box.value },
    true,
  );
  watch([resting, all], ([sight, map]) => {
    if (!sight || !map || map.complete) return void (box.value = null);
    const [seen, had] = [boxOf(sight, props.geometry, 0), box.value];
    const inside = had && seen.every((edge, k) => (k < 2 ? edge >= had[k] : edge <= had[k]));
    const coarse = had && detail.output.value?.complete === false && 4 * (seen[2] - seen[0]) < had[2] - had[0];
    if (!inside || coarse) box.value = boxOf(sight, props.geometry, 0.5);
  });

  const changed = useAnswer('changedRoads', () => (driving.value?.changes.length ? { driving: driving.value } : null));
  const route = useAnswer('routeBetween', () => {
    const [from, to] = [placeOf('stations', props.trip?.station), placeOf('zones', props.trip?.zone)];
    return driving.value && from && to && { driving: driving.value, from, to };
  });
  const reach = computed(() => reachMinutes(region.value));
  const bands = useAnswer('driveBands', () => {
    const [from, middle] = [placeOf('stations', props.bandsFrom), reach.value ?? USUAL_TARGET_MINUTES];
    const minutes = [0.5, 1, 1.5].map((times) => Number((times * middle).toFixed(1)));
    return driving.value && from && { driving: driving.value, from, minutes };
  });

  return {
    streets: computed(() => detail.output.value ?? all.value),
    lines: computed(() => [
      ...(changed.output.value ?? []).map(({ lines }, k): LineMark =>
        driving.value?.changes[k]?.speedShare
          ? { kind: 'slowed', lines, label: 'Slowed' }
          : { kind: 'closed', lines, label: 'Closed' },
      ),
      ...(route.output.value ? [{ kind: 'route' as const, lines: [route.output.value.line], label: 'Route' }] : []),
    ]),
    areas: computed(() =>
      (bands.output.value ?? [])
        .toSorted((a, b) => a.minutes - b.minutes)
        .map(({ minutes, polygons }, k) => ({
          colour: BAND_COLOURS[k],
          polygons,
          label: `${k === 0 ? 'A drive of ' : ''}${minutes} min${minutes === reach.value ? ' (on time)' : ''}`,
        })),
    ),
    caption: computed(() => {
      const [from, to] = [itemOf('stations', props.trip?.station), itemOf('zones', props.trip?.zone)];
      return route.output.value && from && to
        ? `${nameOf(from)} to ${nameOf(to)}: ${routeWords(route.output.value)}`
        : null;
    }),
    error: computed(
      () => [overview, detail, changed, route, bands].map(({ error }) => error.value).find(Boolean) ?? null,
    ),
  };
}
