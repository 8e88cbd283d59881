/** A list place by place, beside closest-first. */
import { cell, nameOf } from '@shared/records';
import type { NamedLists, Priority, Scenario, Station, Zone } from '@shared/scenario/schema';
import { baseStations, closestOrder, responsesTo } from '@shared/scenario/times';

export interface Place {
  id: string;
  name: string;
  station: string;
  /** Empty without travel times. */
  minutes: string;
  /** Closest-first has another unit here. */
  differs: boolean;
}

export class Places {
  private readonly bases: Station[];
  private readonly units: Map<string, number>;

  constructor(private readonly scenario: Scenario) {
    this.bases = baseStations(scenario);
    this.units = new Map(scenario.units.map((unit, j) => [unit.id, j]));
  }

  /** Without `lists`, closest-first itself. */
  of(zone: Zone, priority: Priority, lists?: NamedLists, most = Infinity): Place[] {
    const { scenario, bases } = this;
    const responses = responsesTo(scenario, bases, zone, priority);
    const closest = closestOrder(scenario, zone, responses);
    const order = cell(lists, zone.id, priority.id)?.map((id) => this.units.get(id) ?? 0) ?? closest;
    return order.slice(0, most).map((j, k) => ({
      id: scenario.units[j].id,
      name: nameOf(scenario.units[j]),
      station: nameOf(bases[j]),
      minutes: Number.isNaN(responses[j]) ? '' : responses[j].toFixed(1),
      differs: j !== closest[k],
    }));
  }
}
