// Seeded tiny scenarios under rules that are set near where they bind.
import { applyCase } from '@shared/scenario/cases';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { Random } from '@main/engine/numeric/random';
import { figuresOf, rulebook, type Asked } from './enumerate';
import { tinyScenario, type Quirk } from './scenarios';

export const RULES = [
  'priorities',
  'last resort',
  'locks',
  'max extra',
  'busy cap',
  'zone floor',
  'group floor',
  'budgets',
  'max changes',
  'periods',
] as const;
export type RuleName = (typeof RULES)[number];

const QUIRKS: Quirk[] = [
  'plain',
  'twins',
  'constant',
  'overload',
  'constant',
  'rare calls',
  'twins',
  'constant',
  'weight 0',
  'plain',
];

export function ruledScenario(seed: number, rules: readonly RuleName[], units = 3, zones = 2) {
  const random = new Random(seed, 1, 0);
  const chance = (share: number) => random.uniform() < share;
  const between = (low: number, high: number) => low + (high - low) * random.uniform();
  const pick = <T>(items: T[]) => items[Math.floor(random.uniform() * items.length)];
  const shuffled = <T>(items: T[]) =>
    items
      .map((item) => ({ item, key: random.uniform() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const has = (rule: RuleName) => rules.includes(rule);

  const scenario: Scenario = tinyScenario(seed, QUIRKS[seed % QUIRKS.length], units, zones);
  const asked: Asked = { divert: chance(0.4), periods: has('periods') };
  // One list has no calls: it keeps the enumeration short, and a rule may still bear on it.
  delete scenario.zones[0].callsPerHour.low;
  scenario.priorities[1].onTaskMinutes = scenario.priorities[0].onTaskMinutes;
  scenario.priorities[0].targetMinutes = between(7, 11);

  if (has('priorities')) {
    pick(scenario.units).priorities = [pick(['high', 'low'])];
    if (chance(0.3)) pick(scenario.units).priorities = chance(0.3) ? [] : ['low'];
  }
  if (has('last resort')) Object.assign(pick(scenario.units), { priorities: ['low'], lastResort: ['high'] });
  if (has('max extra')) for (const priority of scenario.priorities) priority.maxExtraMinutes = between(0, 4);
  if (has('periods')) {
    const [gone, moved] = shuffled(scenario.units);
    const swapped = chance(0.3);
    if (swapped) scenario.units = scenario.units.filter((unit) => unit !== gone);
    const quiet = { callsPerHour: { Z1: { high: chance(0.3) ? 0 : between(0, 2) } }, demandScale: between(0.2, 0.8) };
    scenario.cases = [
      { id: 'day', demandScale: between(1, 2.5), ...(swapped && { addUnits: [gone] }) },
      {
        id: 'night',
        ...quiet,
        ...(!swapped && chance(0.8) && { withoutUnits: [gone.id] }),
        ...(chance(0.3) && { moveUnits: { [moved.id]: pick(scenario.stations).id } }),
      },
    ];
    const day = Math.round(between(40, 130));
    scenario.periods = [
      { case: 'day', hoursPerWeek: day },
      { case: 'night', hoursPerWeek: 168 - day },
    ];
  }

  const { closest } = rulebook(scenario, asked);
  const listsBy = (order: (list: string[]) => string[]): NamedLists =>
    Object.fromEntries(
      scenario.zones.map((zone) => [
        zone.id,
        Object.fromEntries(scenario.priorities.map((priority) => [priority.id, order(closest(zone, priority))])),
      ]),
    );
  const nearest = listsBy((list) => list);
  const inBase = (id: string) => scenario.units.some((unit) => unit.id === id);
  const places = scenario.zones.flatMap(({ id }) => ['high', 'low'].map((priority) => ({ zone: id, priority })));

  if (has('locks'))
    scenario.locks = shuffled(places)
      .slice(0, 2)
      .map((place) => ({
        ...place,
        first: shuffled(nearest[place.zone][place.priority])
          .filter(inBase)
          .slice(0, pick([1, 1, 2])),
      }));
  if (has('max changes')) {
    Object.assign(asked, { maxChanges: pick([0, 1, 1, 2, 2, 3]), changeDepth: pick([undefined, undefined, 1, 2]) });
    if (chance(0.5)) scenario.currentLists = listsBy((list) => (chance(0.5) ? shuffled(list) : list));
  }
  if (has('budgets')) {
    const weighed = (count: number) =>
      Array.from({ length: count }, () => {
        const place = pick(places);
        const rank = pick([1, 1, 2, 3]);
        const usual = nearest[place.zone][place.priority][rank - 1];
        const unit = usual && inBase(usual) && chance(0.7) ? usual : pick(scenario.units).id;
        return { ...place, unit, rank, weight: pick([1, 1, 2, 0.5, 3, -1]) };
      });
    scenario.budgets = [weighed(3 * zones), ...(chance(0.4) ? [weighed(2 * zones)] : [])].map((weights) => ({
      capacity: 0,
      weights,
    }));
    rulebook(scenario, asked)
      .weighs(nearest)
      .forEach((weight, b) => (scenario.budgets![b].capacity = Math.floor(2 * weight * between(0.1, 0.9)) / 2));
  }

  const busiest = has('periods') ? applyCase(scenario, 'day') : scenario;
  const { busy, calls } = figuresOf(busiest, nearest);
  const urgent = calls.filter(({ priority }) => priority.id === 'high');
  const round = (share: number) => Math.min(1, Math.max(0, Number(share.toFixed(4))));
  scenario.limits = {};
  if (has('busy cap')) scenario.limits.maxBusyShare = round(Math.max(...busy) * between(0.9, 1.02));
  if (has('zone floor'))
    scenario.limits.minOnTimeShare = {
      high: round(Math.min(...urgent.map(({ onTime }) => onTime)) * between(0.95, 1.06)),
    };
  if (has('group floor')) {
    const priority = pick(['high', 'low']);
    const its = calls.filter((call) => call.priority.id === priority && call.zone.id !== 'Z2');
    const mean =
      its.reduce((sum, { rate, onTime }) => sum + rate * onTime, 0) / its.reduce((sum, { rate }) => sum + rate, 0);
    for (const zone of scenario.zones.slice(0, 2)) zone.group = 'rural';
    scenario.limits.minGroupOnTimeShare = { rural: { [priority]: round(mean * between(0.97, 1.04)) } };
  }
  return { scenario, asked };
}
