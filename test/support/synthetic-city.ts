import type { Scenario } from '@shared/scenario/schema';
import { Random } from '@main/engine/numeric/random';

/** A made-up city: a few centres of demand, stations that follow them, and about `load` of the fleet busy. */
export function syntheticCity(units: number, zones: number, priorities = 2, seed = 1, load = 0.45): Scenario {
  const random = new Random(seed, 0, 0);
  const side = 5.5 * Math.sqrt(units);
  const point = () => ({ x: side * random.uniform(), y: side * random.uniform() });
  const centres = Array.from({ length: 2 + Math.round(units / 12) }, () => ({
    ...point(),
    reach: 3 + 5 * random.uniform(),
  }));
  const places = Array.from({ length: zones }, point).map(({ x, y }) => ({
    x,
    y,
    people: centres.reduce((sum, c) => sum + Math.exp(-(Math.hypot(x - c.x, y - c.y) ** 2) / (2 * c.reach ** 2)), 0.08),
  }));
  const people = places.reduce((sum, place) => sum + place.people, 0);
  const wherePeopleLive = () => {
    let left = people * random.uniform();
    const { x, y } = places.find((place) => (left -= place.people) <= 0) ?? places[0];
    return { x: x + random.uniform() - 0.5, y: y + random.uniform() - 0.5 };
  };
  const stations = Array.from({ length: Math.ceil(0.8 * units) }, (_, i) => ({
    id: `S${i + 1}`,
    ...wherePeopleLive(),
  }));
  const levels = [
    { id: 'high', weight: 1, targetMinutes: 8 },
    { id: 'low', weight: 0.125, targetMinutes: 15, travelFactor: 1.3, mayDivert: true },
    { id: 'medium', weight: 0.5, targetMinutes: 10 },
  ]
    .slice(0, priorities)
    .sort((a, b) => b.weight - a.weight);
  return {
    format: 'runcard',
    version: 1,
    name: `Made-up city, ${units} units`,
    coordinates: 'planar',
    travel: { kind: 'distance', speedKmh: 55, detour: 1.3 },
    turnoutMinutes: 1,
    priorities: levels,
    stations,
    units: Array.from({ length: units }, (_, j) => ({ id: `M${j + 1}`, station: stations[j % stations.length].id })),
    zones: places.map((place, i) => ({
      id: `Z${i + 1}`,
      x: place.x,
      y: place.y,
      onTaskMinutes: 40 + 20 * random.uniform(),
      callsPerHour: Object.fromEntries(
        levels.map(({ id }) => [id, (load * units * place.people) / people / levels.length]),
      ),
    })),
  };
}
