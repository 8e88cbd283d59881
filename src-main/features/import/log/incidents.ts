/** The rows of one incident, brought together. */
import type { SkipReason } from '@shared/import/report';
import { DAY_SECONDS } from '@main/formats/table/dates';
import type { Reading } from './read';
import type { Responses } from './responses';

/** Some systems start their numbers again each day or year, so a number on two days is one incident only in one zone and within this. */
const SAME_INCIDENT_SECONDS = 3 * 3600;
/** Bounds the work on a column that is wrongly taken for the incident number. */
const MOST_COMPARED = 100;

export interface Calls {
  rows: Responses;
  /** The first row of each incident. It holds the incident's start, place and priority. */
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

export function groupIncidents({ rows, skipped }: Reading): Calls {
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
    if (head < 0) {
      slots[slot] = heads[found++] = r;
      continue;
    }
    let twin = head;
    for (let k = 0; twin >= 0 && !isDouble(rows, twin, r); k++) twin = k < MOST_COMPARED ? next[twin] : -1;
    fillFrom(rows, head, r);
    if (twin < 0) [next[r], next[head]] = [next[head], r];
    else {
      skipped.add('duplicate', rows.line[r]);
      for (const column of [rows.busy, rows.reach, rows.turnout, rows.left, rows.atHospital])
        if (Number.isNaN(column[twin])) column[twin] = column[r];
      if (rows.hospital[twin] < 0) rows.hospital[twin] = rows.hospital[r];
    }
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
