/** Which column is which moment of a call: the best fit to the headings among those whose times run in order. */
import { max, median } from 'd3-array';
import { quoted } from '@shared/text/format';
import { MOMENTS, ROLE_NAMES } from '@shared/import/options';
import { BOOKKEEPING, rank } from './headings';
import { lags, mostly, type Profile } from './profiles';

export type Moment = (typeof MOMENTS)[number];
export type Clocks = Partial<Record<Moment, Profile>>;

/** Where two columns contradict each other, the one that is worth less goes. Each rank of its heading takes 1 off. */
const WORTH: Record<Moment, number> = {
  received: 12,
  dispatched: 10,
  enroute: 7,
  arrived: 9,
  transported: 6,
  atHospital: 6,
  cleared: 9,
};
const MOST_CANDIDATES = 4;
/** A record is sometimes opened just after its unit is sent. */
const LATE_RECORD_SECONDS = 120;

function inOrder([first, from]: [Moment, Profile], [second, to]: [Moment, Profile]): boolean {
  const all = lags(from, to);
  const longest = 3600 * (MOMENTS.indexOf(second) > MOMENTS.indexOf('arrived') ? 6 : 2);
  const early = first === 'received' && second === 'dispatched' ? LATE_RECORD_SECONDS : 0;
  return (
    mostly(all, (lag) => lag > -LATE_RECORD_SECONDS && lag < longest, 0.5) && mostly(all, (lag) => lag >= -early, 0.3)
  );
}

/** "Response time" is as often a duration. Those are all short, and in no order. */
function isDuration({ hasDates, clock }: Profile): boolean {
  const times = clock.filter((seconds) => seconds >= 0);
  if (hasDates || times.length < 8 || !mostly(times, (seconds) => seconds < 3 * 3600, 0.95)) return false;
  const rising = times.slice(1).filter((seconds, k) => seconds >= times[k]).length / (times.length - 1);
  return rising > 0.25 && rising < 0.75;
}

function worthOf(role: Moment, { words }: Profile): number {
  if (role !== 'received') return WORTH[role] - rank(role, words);
  // "Dispatch received" and "Call closed" name the later moment. To a queueing theorist, it is the call that arrives.
  if (MOMENTS.slice(1).some((later) => rank(later, words) === 0)) return -Infinity;
  return Math.max(WORTH[role] - rank(role, words), /arriv/.test(words) ? 1 : -Infinity);
}

function candidatesFor(role: Moment, clocks: Profile[]): { profile: Profile; worth: number }[] {
  const fitting = clocks.filter((profile) => worthOf(role, profile) > 0);
  const fullest = max(fitting, ({ cells }) => cells.length) ?? 0;
  return fitting
    .map((profile) => ({ profile, worth: worthOf(role, profile) - (profile.cells.length < fullest / 2 ? 2.5 : 0) }))
    .sort((a, b) => b.worth - a.worth)
    .slice(0, MOST_CANDIDATES);
}

/** Whether a column can have a role beside those that are chosen. Each pair is looked at once. */
function orderTest(): (role: Moment, profile: Profile, chosen: Clocks) => boolean {
  const known = new Map<string, boolean>();
  return (role, profile, chosen) =>
    MOMENTS.every((other) => {
      const rival = chosen[other];
      if (!rival || other === role) return true;
      const key = `${role} ${profile.column} ${other} ${rival.column}`;
      const pair: [Moment, Profile][] = [
        [role, profile],
        [other, rival],
      ];
      if (MOMENTS.indexOf(other) < MOMENTS.indexOf(role)) pair.reverse();
      if (!known.has(key)) known.set(key, rival !== profile && inOrder(pair[0], pair[1]));
      return known.get(key);
    });
}

/** The usual moments of a log that has so many, and the minutes that usually pass before each. */
const USUAL: Moment[][] = [
  ['received', 'dispatched', 'enroute', 'arrived', 'transported', 'atHospital', 'cleared'],
  ['received', 'dispatched', 'enroute', 'arrived', 'cleared'],
  ['received', 'dispatched', 'arrived', 'cleared'],
  ['received', 'dispatched', 'arrived'],
  ['dispatched', 'arrived', 'cleared'],
];
const USUAL_MINUTES: Record<Moment, [least: number, most: number]> = {
  received: [0, 0],
  dispatched: [0, 3],
  enroute: [0, 3],
  arrived: [3, 20],
  transported: [5, 45],
  atHospital: [3, 45],
  cleared: [10, 180],
};

/** For headings in a language that is not known: the moments that fit the steps between the columns, if any do. */
function byStepsAlone(clocks: Profile[], chosen: Clocks): Clocks | undefined {
  const step = (from: Profile, to: Profile): number => (median(lags(from, to)) ?? NaN) / 60;
  const sorted = clocks.toSorted((a, b) => step(clocks[0], a) - step(clocks[0], b));
  const fits = (role: Moment, k: number): boolean => {
    const minutes = k === 0 ? USUAL_MINUTES[role][0] : step(sorted[k - 1], sorted[k]);
    return minutes >= USUAL_MINUTES[role][0] && minutes <= USUAL_MINUTES[role][1];
  };
  const roles = USUAL.find(
    (usual) =>
      usual.length === sorted.length &&
      usual.every(fits) &&
      MOMENTS.every((role) => !chosen[role] || chosen[role] === sorted[usual.indexOf(role)]),
  );
  return roles && Object.fromEntries(roles.map((role, k) => [role, sorted[k]]));
}

export interface ChosenClocks {
  clocks: Clocks;
  /** Other columns that fit a role just as well. */
  rivals: [Moment, Profile][];
}

/** `free` are the columns that have no role yet, `given` the planner's own choices, and `open` the roles to fill. */
export function chooseClocks(free: Profile[], given: Clocks, open: Moment[], warnings: string[]): ChosenClocks {
  const usable = free.filter((profile) => profile.hasTimes && !isDuration(profile));
  const candidates = open.map((role) => candidatesFor(role, usable));
  const fits = orderTest();
  let best = { clocks: given, worth: 0 };
  const extend = (k: number, clocks: Clocks, worth: number): void => {
    if (worth > best.worth) best = { clocks, worth };
    if (k === open.length) return;
    for (const candidate of candidates[k])
      if (fits(open[k], candidate.profile, clocks))
        extend(k + 1, { ...clocks, [open[k]]: candidate.profile }, worth + candidate.worth);
    extend(k + 1, clocks, worth);
  };
  extend(0, given, 0);

  const clocks = { ...best.clocks };
  const unused = usable.filter(
    (profile) => !Object.values(clocks).includes(profile) && !BOOKKEEPING.test(profile.words),
  );
  const strange = unused.every((profile) => MOMENTS.every((role) => worthOf(role, profile) < 0));
  const stepped =
    strange && unused.length > 1 && open.length === MOMENTS.length
      ? byStepsAlone([...Object.values(clocks), ...unused], clocks)
      : undefined;
  if (stepped) {
    const read = MOMENTS.flatMap((role) =>
      stepped[role] && !clocks[role] ? `${quoted(stepped[role].name)} as ${ROLE_NAMES[role].toLowerCase()}` : [],
    );
    warnings.push(`Some headings are not known, so the order of their times decided: ${read.join(', ')}. Check these.`);
    return { clocks: stepped, rivals: [] };
  }
  if (!clocks.received && !clocks.dispatched && open.includes('received'))
    clocks.received = unused
      .filter((profile) => fits('received', profile, clocks))
      .sort((a, b) => (median(lags(unused[0], a)) ?? 0) - (median(lags(unused[0], b)) ?? 0))[0];

  const [rolling, there] = (['enroute', 'arrived'] as const).map(
    (role) => candidates[open.indexOf(role)]?.[0]?.profile,
  );
  const exchanged = { ...clocks, enroute: there, arrived: rolling };
  const dropped = rolling && there && unused.includes(rolling) && there === clocks.arrived && !clocks.enroute;
  if (
    dropped &&
    rank('enroute', rolling.words) === 0 &&
    fits('enroute', there, exchanged) &&
    fits('arrived', rolling, exchanged)
  ) {
    const minutes = (median(lags(there, rolling)) ?? 0) / 60;
    // After a time at the scene, "en route" is to the hospital.
    const sent = clocks.dispatched && (median(lags(clocks.dispatched, there)) ?? NaN) / 60;
    if (sent !== undefined && sent <= USUAL_MINUTES.enroute[1] && minutes <= USUAL_MINUTES.arrived[1]) {
      warnings.push(`${quoted(there.name)} comes before ${quoted(rolling.name)}, so each was read as the other.`);
      return { clocks: exchanged, rivals: [] };
    }
  }

  const rivals: ChosenClocks['rivals'] = [];
  for (const [k, role] of open.entries()) {
    const spare = candidates[k].filter(({ profile }) => !Object.values(clocks).includes(profile));
    const own = candidates[k].find(({ profile }) => profile === clocks[role]);
    const wrong = spare.filter(
      ({ profile }) => rank(role, profile.words) === 0 || (profile.hasDates && profile.cells[0].includes(':')),
    );
    if (!clocks[role] && wrong.length > 0)
      warnings.push(
        `By its heading, ${quoted(wrong[0].profile.name)} is "${ROLE_NAMES[role]}", but its times are out of order with the others, so it was not read.`,
      );
    for (const { profile, worth } of spare)
      if (own?.worth === worth && fits(role, profile, clocks) && median(lags(own.profile, profile)))
        rivals.push([role, profile]);
  }
  return { clocks, rivals };
}
