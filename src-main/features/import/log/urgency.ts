/** The order of a log's priority codes, from what they say and from how quickly each is reached. */
import { sum } from 'd3-array';
import { listed, quoted } from '@shared/text/format';
import { byUrgency } from '@shared/import/priority-codes';
import { Mean } from './times';

/** An arrival this soon was stamped with the dispatch, as for a standby or a walk-in, and is no response. */
const INSTANT_SECONDS = 30;
const FEWEST_TIMES = 3;
/** A difference counts when it is this many standard errors, and this share of the time. */
const [CLEAR_Z, LEAST_SHARE] = [2.5, 0.05];
/** Of the logarithm. Made-up and rounded times scatter less than real ones ever do. */
const LEAST_VARIANCE = 0.01;

export class Code {
  calls = 0;
  private instants = 0;
  private readonly logs = new Mean();

  constructor(readonly code: string) {}

  /** Seconds from the call to dispatch, and from dispatch to arrival; NaN where the log does not say. */
  addResponse(handling: number, reach: number): void {
    if (reach < INSTANT_SECONDS) this.instants++;
    else this.logs.add(Math.log((handling || 0) + reach));
  }

  /** The logarithms of its response times, where they can be trusted. */
  get times(): Mean | undefined {
    return this.logs.count >= Math.max(FEWEST_TIMES, 3 * this.instants) ? this.logs : undefined;
  }
}

/**
 * 1 when the groups are reached more slowly down the order, -1 when more quickly, and 0 when chance could explain it:
 * the slope of log time on place, against its standard error from the scatter within codes.
 */
export function trend(groups: readonly (readonly Code[])[]): -1 | 0 | 1 {
  const points = groups.flatMap((codes, x) => codes.flatMap(({ times }) => (times ? { x, times } : [])));
  const calls = sum(points, ({ times }) => times.count);
  const centre = sum(points, ({ x, times }) => x * times.count) / calls;
  const spread = sum(points, ({ x, times }) => times.count * (x - centre) ** 2);
  if (spread === 0) return 0;
  const slope = sum(points, ({ x, times }) => (x - centre) * times.total) / spread;
  const variance = sum(points, ({ times }) => times.count * times.variance) / (calls - points.length);
  const clear = Math.abs(slope) > CLEAR_Z * Math.sqrt(Math.max(LEAST_VARIANCE, variance) / spread);
  const reach = points[points.length - 1].x - points[0].x;
  return clear && Math.abs(slope) * reach > LEAST_SHARE ? (slope > 0 ? 1 : -1) : 0;
}

const each = (codes: readonly Code[]): Code[][] => codes.map((code) => [code]);
const names = (codes: readonly Code[]): string => listed(codes.map(({ code }) => code));
const pace = (code: Code): number => code.times?.value ?? Infinity;

function usual(code: Code): string {
  return `${quoted(code.code)} in ${(Math.exp(pace(code)) / 60).toFixed(1)} minutes`;
}

export interface Order {
  /** Most urgent first. */
  order: string[];
  /** Why it may be wrong. */
  doubts: string[];
  /** Nothing says that the last is the least urgent. */
  blind: boolean;
}

/** Words and MPDS codes are believed. Some agencies count up to their most urgent calls and some down, so there the times decide. */
export function inOrder(codes: readonly Code[]): Order {
  const said = byUrgency(codes.map(({ code }) => code));
  if (codes.length < 2) return { order: said.order, doubts: [], blind: false };
  const byCode = new Map(codes.map((item) => [item.code, item]));
  const find = (list: string[]): Code[] => list.flatMap((code) => byCode.get(code) ?? []);
  const strangers = find(said.strangers);
  const order = find(said.order).slice(0, codes.length - strangers.length);
  if (said.by === 'nothing') order.sort((a, b) => pace(a) - pace(b) || 0);
  const shown = trend(each(order));
  if (shown < 0 && said.by === 'scale') order.reverse();

  const doubts: string[] = [];
  const timed = order.filter(({ times }) => times);
  const ends = timed.length > 1 ? `${usual(timed[0])} and ${usual(timed[timed.length - 1])}` : '';
  const late = timed.findIndex((code, k) => k > 0 && trend(each([timed[k - 1], code])) < 0);
  if (said.by === 'nothing' && shown > 0)
    doubts.push(`The codes do not say which is more urgent, so the times decided: units usually reach ${ends}.`);
  else if (shown < 0 && said.by === 'scale')
    doubts.push(`The codes suggest the opposite, but units usually reach ${ends}.`);
  else if (shown === 0 && said.by !== 'meaning' && order.length > 1)
    doubts.push(
      `That is a guess: such codes may run either way, and ${timed.length > 1 ? 'their response times do not clearly differ' : 'the log has too few response times to tell'}.`,
    );
  if (late > 0)
    doubts.push(`The times disagree: units usually reach ${usual(timed[late - 1])}, but ${usual(timed[late])}.`);

  const placed = strangers.filter(({ times }) => times && timed.length > 0);
  for (const code of placed) {
    const slower = order.findIndex((other) => other.times && pace(other) > pace(code));
    order.splice(slower < 0 ? order.length : slower, 0, code);
  }
  const lost = strangers.filter((code) => !placed.includes(code));
  if (placed.length > 0) doubts.push(`Not known, and so placed by response time: ${names(placed)}.`);
  if (lost.length > 0) doubts.push(`Not known, and put last for want of response times: ${names(lost)}.`);
  const all = [...order, ...lost];
  const last = all[all.length - 1];
  const guessed = shown === 0 && said.by !== 'meaning' && !/\d/.test(last.code);
  return { order: all.map(({ code }) => code), doubts, blind: strangers.includes(last) || guessed };
}
