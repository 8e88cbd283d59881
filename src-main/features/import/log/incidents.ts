/** The rows of one incident, brought together. */
import type { SkipReason } from '@shared/import/report';
import { DAY_SECONDS } from '@main/formats/table/dates';
import type { Reading } from './read';
import type { Responses } from './responses';

/** Some systems start their numbers again each day or year, so a number on two days is one incident only in one zone and within this. */
const SAME_INCIDENT_SECONDS = 3 * 3600;

export interface Calls {
  rows: Responses;
  /** The row of each incident's first unit. It holds the incident's start, place and priority. */
  heads: Int32Array;
  /** The next row of the same incident, or -1. Doubles are in no chain. */
  next: Int32Array;
}

/** The same unit sent at the same moment; or, where units have no names, all the same times. */
function isDouble({ unit, start, sent, reach, busy }: Responses, a: number, b: number): boolean {
  if (unit[a] !== unit[b] || start[a] + (sent[a] || 0) !== start[b] + (sent[b] || 0)) return false;
  return unit[a] >= 0 || (Object.is(reach[a], reach[b]) && Object.is(busy[a], busy[b]));
}

function fillFrom(rows: Responses, head: number, r: number): void {
  if (rows.timed[r] && (!rows.timed[head] || rows.start[r] < rows.start[head])) {
    rows.sent[head] += rows.start[head] - rows.start[r];
    rows.start[head] = rows.start[r];
    rows.timed[head] = 1;
  }
  if (rows.zone[head] < 0) rows.zone[head] = rows.zone[r];
  if (rows.code[head] < 0) rows.code[head] = rows.code[r];
  if (Number.isNaN(rows.x[head])) [rows.x[head], rows.y[head]] = [rows.x[r], rows.y[r]];
}

/** Whether two rows of one incident give it another zone, priority, place or time. */
function disagree({ zone, code, x, y, start, timed }: Responses, a: number, b: number): boolean {
  const differ = (names: ArrayLike<number>): boolean => names[a] >= 0 && names[b] >= 0 && names[a] !== names[b];
  // About a kilometre, in degrees or in metres.
  const near = Math.abs(x[a]) <= 360 ? 0.01 : 1000;
  const apart = Math.abs(x[a] - x[b]) > near || Math.abs(y[a] - y[b]) > near;
  const later = timed[a] + timed[b] === 2 && Math.abs(start[a] - start[b]) > SAME_INCIDENT_SECONDS;
  return differ(zone) || differ(code) || apart || later;
}

/** The first unit sent comes first, and the rest is there only so that the order of the file never decides. */
function byDispatch({ rows, zones, codes, units }: Reading): (a: number, b: number) => number {
  const { timed, start, sent, busy, reach, x, y, line } = rows;
  const byName = (names: string[], a: number, b: number): number =>
    a === b ? 0 : a < 0 ? 1 : b < 0 || names[a] < names[b] ? -1 : 1;
  return (a, b) =>
    timed[b] - timed[a] ||
    Number(sent[b] >= 0) - Number(sent[a] >= 0) ||
    start[a] + (sent[a] || 0) - start[b] - (sent[b] || 0) ||
    byName(units, rows.unit[a], rows.unit[b]) ||
    (busy[b] || 0) - (busy[a] || 0) ||
    (reach[b] || 0) - (reach[a] || 0) ||
    byName(zones, rows.zone[a], rows.zone[b]) ||
    byName(codes, rows.code[a], rows.code[b]) ||
    x[a] - x[b] ||
    y[a] - y[b] ||
    line[a] - line[b];
}

/** Chains the rows of one incident, which are in the order of dispatch, without its doubles. */
function link({ rows, skipped, flaws }: Reading, members: number[], next: Int32Array): void {
  const [head] = members;
  const times = [rows.busy, rows.reach, rows.turnout, rows.left, rows.atHospital];
  const kept = [head];
  let agreed = true;
  for (const r of members.slice(1)) {
    const last = kept[kept.length - 1];
    const differs = disagree(rows, head, r);
    if (isDouble(rows, last, r)) {
      const conflict = disagree(rows, last, r) || times.some((column) => Math.abs(column[last] - column[r]) > 0);
      skipped.add(conflict ? 'conflicting' : 'duplicate', rows.line[r]);
      for (const column of times) if (Number.isNaN(column[last])) column[last] = column[r];
      if (rows.hospital[last] < 0) rows.hospital[last] = rows.hospital[r];
    } else {
      agreed &&= !differs;
      kept.push(r);
    }
    fillFrom(rows, head, r);
  }
  for (const [k, r] of kept.entries()) {
    next[r] = kept[k + 1] ?? -1;
    if (!agreed) flaws.add('disagreeing', rows.line[r]);
  }
}

export function groupIncidents(reading: Reading): Calls {
  const { rows } = reading;
  const { key, start, timed, zone, length } = rows;
  // Open addressing by key and day. A Map of two million numbers takes 200 MB.
  const mask = 2 ** Math.ceil(Math.log2(1.5 * length + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(length).fill(-1);
  const heads = new Int32Array(length);
  let found = 0;

  const slotFor = (r: number, day: number): number => {
    let slot = Math.imul(((key[r] % 2 ** 32) ^ Math.imul(day, 0x9e3779b1)) | 0, 0x85ebca6b);
    for (slot = (slot ^ (slot >>> 15)) & mask; slots[slot] >= 0; slot = (slot + 1) & mask) {
      const head = slots[slot];
      if (key[head] !== key[r]) continue;
      const sameDay = Math.floor(start[head] / DAY_SECONDS) === Math.floor(start[r] / DAY_SECONDS);
      const soon = timed[head] && timed[r] && Math.abs(start[head] - start[r]) < SAME_INCIDENT_SECONDS;
      if (sameDay || (soon && (zone[head] === zone[r] || zone[head] < 0 || zone[r] < 0))) break;
    }
    return slot;
  };

  for (let r = 0; r < length; r++) {
    const day = Math.floor(start[r] / DAY_SECONDS);
    const slot = slotFor(r, day);
    const nearDay = day + (start[r] % DAY_SECONDS < DAY_SECONDS / 2 ? -1 : 1);
    const head = slots[slot] >= 0 ? slots[slot] : slots[slotFor(r, nearDay)];
    if (head < 0) slots[slot] = heads[found++] = r;
    else [next[r], next[head]] = [next[head], r];
  }
  const order = byDispatch(reading);
  for (let k = 0; k < found; k++) {
    if (next[heads[k]] < 0) continue;
    const members: number[] = [];
    for (let r = heads[k]; r >= 0; r = next[r]) members.push(r);
    link(reading, members.sort(order), next);
    heads[k] = members[0];
  }
  return { rows, heads: heads.subarray(0, found), next };
}

/** Without the incidents for which there is a reason. Their rows are counted as skipped. */
export function without(calls: Calls, { skipped }: Reading, reasonOf: (head: number) => SkipReason | undefined): Calls {
  const kept = new Int32Array(calls.heads.length);
  let found = 0;
  for (const head of calls.heads) {
    const reason = reasonOf(head);
    if (!reason) kept[found++] = head;
    else for (let r = head; r >= 0; r = calls.next[r]) skipped.add(reason, calls.rows.line[r]);
  }
  return { ...calls, heads: kept.subarray(0, found) };
}

export function eachResponse({ heads, next }: Calls, visit: (row: number, head: number) => void): void {
  for (const head of heads) for (let r = head; r >= 0; r = next[r]) visit(r, head);
}

/** The unit that had the call: the one that stayed longest. */
export function leadOf({ rows, next }: Calls, head: number): number {
  let lead = head;
  for (let r = next[head]; r >= 0; r = next[r]) if (rows.busy[r] > (rows.busy[lead] || 0)) lead = r;
  return lead;
}

/** Evenly spread through the log, where a median needs no more. */
export function sampleOf({ heads }: Calls, most = 20_000): number[] {
  const size = Math.min(most, heads.length);
  return Array.from({ length: size }, (_, k) => heads[Math.floor((k * heads.length) / size)]);
}
