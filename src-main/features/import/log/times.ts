/** How long units took, over a set of incidents. All means are in minutes. */
import { range } from 'd3-array';
import { eachResponse, leadOf, type Calls } from './incidents';

/** A running mean and spread. It passes over NaN. */
export class Mean {
  count = 0;
  total = 0;
  private squares = 0;

  add(value: number): void {
    if (Number.isNaN(value)) return;
    this.count++;
    this.total += value;
    this.squares += value * value;
  }

  get value(): number | undefined {
    return this.count > 0 ? this.total / this.count : undefined;
  }

  get variance(): number {
    return this.count > 1 ? Math.max(0, this.squares / this.count - (this.total / this.count) ** 2) : 0;
  }

  /** As if `weight` more values had been seen, all equal to `prior`. */
  toward(prior: number, weight: number): number {
    return (this.total + weight * prior) / (this.count + weight);
  }
}

export interface Times {
  /** These three are over every unit sent. */
  busy: Mean;
  turnout: Mean;
  reach: Mean;
  handling: Mean;
  /** Of the unit that had the call: its busy time after it arrived. */
  onTask: Mean;
  onTaskByZone: Mean[];
  onTaskByPriority: Mean[];
  /** The busy time of the others. */
  second: Mean;
  secondResponses: number;
}

export function measureTimes(calls: Calls, zones: number, priorities: number, addSecondUnits = false): Times {
  const { rows, next } = calls;
  const means = (size: number): Mean[] => range(size).map(() => new Mean());
  const [busy, turnout, reach, handling, onTask, second] = means(6);
  const times = {
    busy,
    turnout,
    reach,
    handling,
    onTask,
    second,
    onTaskByZone: means(zones),
    onTaskByPriority: means(priorities),
    secondResponses: 0,
  };
  eachResponse(calls, (r) => {
    busy.add(rows.busy[r] / 60);
    turnout.add(rows.turnout[r] / 60);
    reach.add(rows.reach[r] / 60);
  });
  const usualReach = reach.value ?? 0;
  for (const head of calls.heads) {
    const lead = leadOf(calls, head);
    let others = 0;
    for (let r = head; r >= 0; r = next[r]) {
      if (r === lead) continue;
      times.secondResponses++;
      second.add(rows.busy[r] / 60);
      others += rows.busy[r] / 60 || 0;
    }
    handling.add((firstDispatch(calls, head) - rows.start[head]) / 60);
    // The model drives every unit all the way, so one that was stood down has that drive taken off too.
    const minutes =
      rows.busy[lead] / 60 -
      (rows.reach[lead] >= 0 ? rows.reach[lead] / 60 : usualReach) +
      (addSecondUnits ? others : 0);
    onTask.add(minutes);
    times.onTaskByZone[rows.zone[head]].add(minutes);
    times.onTaskByPriority[rows.code[head]].add(minutes);
  }
  return times;
}

/** In seconds since 1970, or NaN. */
export function firstDispatch({ rows, next }: Calls, head: number): number {
  let first = NaN;
  for (let r = head; r >= 0; r = next[r])
    if (!(first <= rows.start[r] + rows.sent[r]) && rows.sent[r] >= 0) first = rows.start[r] + rows.sent[r];
  return first;
}

export function firstArrival({ rows, next }: Calls, head: number): number {
  let first = NaN;
  for (let r = head; r >= 0; r = next[r]) {
    const arrival = rows.start[r] + rows.sent[r] + rows.reach[r];
    if (arrival > 0 && !(first <= arrival)) first = arrival;
  }
  return first;
}
