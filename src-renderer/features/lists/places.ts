/** A list place by place, beside closest-first or today's card. */
import { cell, indexById, nameOf } from '@shared/records';
import { lockedUnits } from '@shared/scenario/eligibility';
import type { NamedLists, Priority, Scenario, Station, Zone } from '@shared/scenario/schema';
import { baseStations, closestOrder, responsesTo } from '@shared/scenario/times';

export interface Place {
  id: string;
  /** As the cards have it. */
  name: string;
  /** Empty without travel times. */
  minutes: string;
  /** The list that it is compared with has another unit here. */
  differs: boolean;
  locked: boolean;
  /** All of that in words. */
  title: string;
}

const ORDINALS = new Intl.PluralRules('en', { type: 'ordinal' });
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

export class Places {
  private readonly bases: Station[];
  private readonly units: Map<string, number>;
  private readonly lockedZones: Set<string>;

  /** `locks` may be newer than the scenario's own, so that a lock shows before its solve has ended. */
  constructor(
    private readonly scenario: Scenario,
    private readonly locks: Scenario['locks'],
  ) {
    this.bases = baseStations(scenario);
    this.units = indexById(scenario.units);
    this.lockedZones = new Set(locks?.map((lock) => lock.zone));
  }

  nameOf(id: string): string {
    return nameOf(this.scenario.units[this.units.get(id) ?? -1] ?? { id });
  }

  /** The characters in the longest name, but for the longest tenth, so that one odd name does not widen every column. */
  nameLength(): number {
    const lengths = this.scenario.units.map((unit) => nameOf(unit).length).sort((a, b) => a - b);
    return Math.max(3, lengths[Math.floor(0.9 * lengths.length)] ?? 0);
  }

  /** Such as "2nd: Medic 4, not Medic 1". */
  firstChange(list: readonly string[], other: readonly string[]): string {
    const differing = list.findIndex((id, k) => id !== other[k]);
    const k = differing < 0 ? list.length : differing;
    const [now, was] = [list.at(k), other.at(k)].map((id) => (id === undefined ? 'mutual aid' : this.nameOf(id)));
    return `${k + 1}${SUFFIXES[ORDINALS.select(k + 1)] ?? 'th'}: ${now}, not ${was}`;
  }

  closest(zone: Zone, priority: Priority): string[] {
    const { scenario, bases } = this;
    const order = closestOrder(scenario, zone, responsesTo(scenario, bases, zone, priority), priority);
    return order.map((j) => scenario.units[j].id);
  }

  lock(zone: Zone, priority: Priority): string[] {
    const { scenario, locks } = this;
    return this.lockedZones.has(zone.id) ? lockedUnits({ ...scenario, locks }, zone.id, priority.id) : [];
  }

  list(zone: Zone, priority: Priority, lists: NamedLists | null | undefined): string[] {
    const list = cell(lists, zone.id, priority.id) ?? this.closest(zone, priority);
    if (this.locks === this.scenario.locks || cell(this.scenario.byHand, zone.id, priority.id)) return list;
    return [...new Set([...this.lock(zone, priority), ...list])];
  }

  of(zone: Zone, priority: Priority, list: readonly string[], other: readonly string[] = list): Place[] {
    const { scenario, bases } = this;
    const responses = responsesTo(scenario, bases, zone, priority);
    const lock = this.lock(zone, priority);
    return list.map((id, k) => {
      const j = this.units.get(id) ?? -1;
      const minutes = responses[j] >= 0 ? responses[j].toFixed(1) : '';
      const locked = lock[k] === id;
      const names = j < 0 ? [id, 'off duty'] : [nameOf(scenario.units[j]), nameOf(bases[j])];
      const title = [...names, minutes && `${minutes} min`, locked && 'locked'].filter(Boolean).join(', ');
      return { id, name: this.nameOf(id), minutes, differs: id !== other[k], locked, title };
    });
  }
}
