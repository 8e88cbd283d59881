// Every set of lists of a tiny scenario, with the rules read straight from the contract. It shares no code with the
// engine, nor with the translation into it: only the application of cases, and the times and rewards of single calls.
import { applyCase } from '@shared/scenario/cases';
import type { NamedLists, Priority, Scenario, Unit, Zone } from '@shared/scenario/schema';
import * as times from '@shared/scenario/times';
import { stationaryLaw } from './reference';

export interface Asked {
  divert?: boolean;
  maxChanges?: number;
  changeDepth?: number;
  periods?: boolean;
}

const lastResort = (unit: Unit, { id }: Priority) => unit.lastResort?.includes(id) ?? false;
const takes = (unit: Unit, priority: Priority) =>
  lastResort(unit, priority) || (unit.priorities?.includes(priority.id) ?? true);

function response(scenario: Scenario, unit: Unit, zone: Zone, priority: Priority) {
  const station = scenario.stations.find(({ id }) => id === unit.station)!;
  return times.responseMinutes(scenario, priority, times.travelMinutes(scenario, station, zone));
}

/** Reward, busy shares and on-time shares of lists, in which units that the scenario lacks are skipped. */
export function figuresOf(scenario: Scenario, lists: NamedLists) {
  const { units } = scenario;
  const calls = scenario.zones.flatMap((zone) =>
    scenario.priorities.flatMap((priority) => {
      const rate = zone.callsPerHour[priority.id] ?? 0;
      const list = lists[zone.id][priority.id]
        .map((id) => units.findIndex((unit) => unit.id === id))
        .filter((j) => j >= 0 && takes(units[j], priority))
        .map((j) => {
          const minutes = response(scenario, units[j], zone, priority);
          const reward = priority.weight * times.curveAt(times.rewardCurve(zone, priority), minutes);
          const busy = times.busyMinutes(scenario, units[j], zone, priority, minutes);
          return { j, reward, busy, onTime: minutes <= times.targetMinutes(zone, priority)! + 1e-9 };
        });
      return rate > 0 ? [{ zone, priority, rate, list, onTime: 0 }] : [];
    }),
  );
  const means = units.map((_, j) => [
    ...new Set(calls.flatMap(({ list }) => list.flatMap((to) => (to.j === j ? to.busy : [])))),
  ]);
  const strides = [1];
  for (const own of means) strides.push(strides.at(-1)! * (own.length + 1));
  const n = strides.pop()!;
  const digit = (s: number, j: number) => Math.floor(s / strides[j]) % (means[j].length + 1);
  const sent = (s: number, call: (typeof calls)[number]) => call.list.find(({ j }) => digit(s, j) === 0);
  const rate = Array.from({ length: n }, () => new Float64Array(n));
  for (let s = 0; s < n; s++) {
    units.forEach((_, j) => digit(s, j) && (rate[s][s - digit(s, j) * strides[j]] += 60 / means[j][digit(s, j) - 1]));
    for (const call of calls) {
      const to = sent(s, call);
      if (to) rate[s][s + (means[to.j].indexOf(to.busy) + 1) * strides[to.j]] += call.rate;
    }
  }
  let reward = 0;
  const busy = units.map(() => 0);
  stationaryLaw(rate).forEach((p, s) => {
    units.forEach((_, j) => digit(s, j) && (busy[j] += p));
    for (const call of calls) {
      reward += p * call.rate * (sent(s, call)?.reward ?? 0);
      if (sent(s, call)?.onTime) call.onTime += p;
    }
  });
  return { reward, busy, calls };
}

export function keepsLimits({ limits = {} }: Scenario, { busy, calls }: ReturnType<typeof figuresOf>, slack = 1e-9) {
  const groupsKeep = Object.entries(limits.minGroupOnTimeShare ?? {}).every(([group, floors]) =>
    Object.entries(floors).every(([id, floor]) => {
      const its = calls.filter(({ zone, priority }) => zone.group === group && priority.id === id);
      return its.reduce((sum, { rate, onTime }) => sum + rate * (onTime - floor + slack), 0) >= 0;
    }),
  );
  return (
    groupsKeep &&
    busy.every((share) => share <= (limits.maxBusyShare ?? 1) + slack) &&
    calls.every(({ priority, onTime }) => onTime >= (limits.minOnTimeShare?.[priority.id] ?? 0) - slack)
  );
}

/** The rules of a scenario, or of its periods, as tests on named lists. */
export function rulebook(base: Scenario, { divert, maxChanges = Infinity, changeDepth, periods }: Asked) {
  const hours = base.periods?.reduce((sum, period) => sum + period.hoursPerWeek, 0) ?? 0;
  const parts = periods
    ? base.periods!.map((period) => ({ scenario: applyCase(base, period.case), share: period.hoursPerWeek / hours }))
    : [{ scenario: base, share: 1 }];
  const all = [base, ...parts.map(({ scenario }) => scenario)].flatMap(({ units }) => units);
  const fleet = all.filter((unit, k) => all.findIndex(({ id }) => id === unit.id) === k);
  const places = base.zones.flatMap((zone) => base.priorities.map((priority) => ({ zone, priority })));
  const eligible = (priority: Priority) => fleet.filter((unit) => takes(unit, priority));

  const closest = (zone: Zone, priority: Priority) =>
    eligible(priority)
      .map((unit) => ({ id: unit.id, key: 1e6 * +lastResort(unit, priority) + response(base, unit, zone, priority) }))
      .sort((a, b) => a.key - b.key)
      .map(({ id }) => id);

  const allows = (zone: Zone, priority: Priority, list: string[]) => {
    const units = eligible(priority);
    const lock = base.locks?.find((item) => item.zone === zone.id && item.priority === priority.id)?.first ?? [];
    const locked = lock.filter((id) => units.some((unit) => unit.id === id));
    const mustLead = (a: Unit, b: Unit) =>
      lastResort(a, priority) !== lastResort(b, priority)
        ? lastResort(b, priority)
        : parts.some(({ scenario }) => {
            const [near, far] = [a, b].map(({ id }) => scenario.units.find((unit) => unit.id === id));
            const extra =
              near && far ? response(scenario, far, zone, priority) - response(scenario, near, zone, priority) : 0;
            return extra > (priority.maxExtraMinutes ?? Infinity) + 1e-9;
          });
    return (
      new Set(list).size === list.length &&
      (list.length === units.length || Boolean(divert && priority.mayDivert)) &&
      locked.every((id, place) => list[place] === id) &&
      list.every((id, place) => {
        const unit = units.find((candidate) => candidate.id === id);
        const passed = units.filter((other) => !list.slice(0, place + 1).includes(other.id));
        return unit && (place < locked.length || !passed.some((other) => mustLead(other, unit)));
      })
    );
  };

  const changes = (lists: NamedLists) =>
    places.filter(({ zone, priority }) => {
      const today = base.currentLists?.[zone.id][priority.id] ?? closest(zone, priority);
      return today.slice(0, changeDepth).join() !== lists[zone.id][priority.id].slice(0, changeDepth).join();
    }).length;

  const weighs = (lists: NamedLists) =>
    (base.budgets ?? []).map(({ weights }) =>
      weights.reduce((sum, w) => sum + (lists[w.zone][w.priority][w.rank - 1] === w.unit ? w.weight : 0), 0),
    );

  /** Every rule but the limits, which need figures. */
  const keepsListRules = (lists: NamedLists) =>
    changes(lists) <= maxChanges &&
    weighs(lists).every((weight, b) => weight <= base.budgets![b].capacity + 1e-9) &&
    places.every(({ zone, priority }) => allows(zone, priority, lists[zone.id][priority.id]));

  const judge = (lists: NamedLists, slack?: number) => {
    const figures = parts.map(({ scenario }) => figuresOf(scenario, lists));
    return {
      reward: figures.reduce((sum, { reward }, p) => sum + parts[p].share * reward, 0),
      keepsLimits: figures.every((own, p) => keepsLimits(parts[p].scenario, own, slack)),
    };
  };

  /** Null when no lists keep the rules. */
  const best = (): number | null => {
    const arrange = (left: string[]): string[][] => [
      [],
      ...left.flatMap((id) => arrange(left.filter((other) => other !== id)).map((rest) => [id, ...rest])),
    ];
    const options = places.map(({ zone, priority }) =>
      arrange(eligible(priority).map(({ id }) => id)).filter((list) => allows(zone, priority, list)),
    );
    const lists: NamedLists = Object.fromEntries(base.zones.map(({ id }) => [id, {}]));
    // Lists without calls matter to the rules alone, so the figures are worked out once for all of them.
    const called = places.filter(({ zone, priority }) =>
      parts.some(({ scenario }) => scenario.zones.find(({ id }) => id === zone.id)!.callsPerHour[priority.id]),
    );
    const judged = new Map<string, ReturnType<typeof judge>>();
    let most: number | null = null;
    const search = (k: number) => {
      if (k < places.length) {
        for (const list of options[k]) {
          lists[places[k].zone.id][places[k].priority.id] = list;
          search(k + 1);
        }
        return;
      }
      if (changes(lists) > maxChanges || weighs(lists).some((sum, b) => sum > base.budgets![b].capacity + 1e-9)) return;
      const key = called.map(({ zone, priority }) => lists[zone.id][priority.id]).join(' ');
      const verdict = judged.get(key) ?? judge(lists);
      judged.set(key, verdict);
      if (verdict.keepsLimits) most = Math.max(most ?? 0, verdict.reward);
    };
    search(0);
    return most;
  };

  return { closest, changes, weighs, keepsListRules, judge, best };
}
