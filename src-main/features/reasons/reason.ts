/** One list's reason: what it does, why, and what that is worth. */
import type { Cause, Reason } from '@shared/results/reasons';
import { cell } from '@shared/records';
import { called } from '@shared/results/called';
import { SAME_MINUTES } from '@shared/results/yearly';
import { and } from '@shared/text/format';
import { isOnTime } from '@main/engine/core/score';
import { findDeparture, keptFor, type Departure, type KeptFor } from './departure';
import { worthOf, worthSentences, type Worth } from './effect-words';
import { describeEffect } from './figures';
import { forceOn } from './forced';
import { listAt, type Measured, type Sides } from './trial';

const MOST_NAMED_AHEAD = 3;

function choiceOf({ sent, passed, extraMinutes }: Departure): Cause {
  if (sent < 0) return 'stops';
  if (passed < 0) return 'continues';
  return extraMinutes <= -SAME_MINUTES ? 'closer' : 'holds';
}

function opening({ scenario }: Sides, { ahead }: Departure): string {
  if (ahead.length === 0) return '';
  if (ahead.length > MOST_NAMED_AHEAD) return `When the first ${ahead.length} units are busy, `;
  return `When ${and(ahead.map((j) => called('unit', scenario.units[j])))} ${ahead.length === 1 ? 'is' : 'are'} busy, `;
}

/** What follows "it is", of the unit that is held back. */
function need({ scenario }: Sides, { w }: Departure, { zones, only }: KeptFor): string {
  const here = Math.floor(w / scenario.priorities.length);
  const places = and(zones.map((z) => called('zone', scenario.zones[z])));
  if (only) return `${only === 'unit' ? 'the only unit' : 'at the only station'} that reaches ${places} on time`;
  return `needed more for ${zones.includes(here) ? 'other ' : ''}calls in ${places}`;
}

function timeliness({ scenario, problem }: Sides, { w, sent, passed }: Departure): string {
  if (Number.isNaN(problem.targetMinutes[w] + problem.responseMinutes[w * problem.units])) return '';
  const [ours, theirs] = [sent, passed].map((j) => isOnTime(problem, w, j));
  if (ours)
    return theirs ? ' Both are on time here.' : ` Only ${called('unit', scenario.units[sent])} is on time here.`;
  return theirs ? '' : ' Neither is on time here.';
}

function choiceText(book: Sides, departure: Departure, kept: KeptFor | null, worth: Worth): string {
  const { ahead, extraMinutes, more } = departure;
  const [sent, passed] = [departure.sent, departure.passed].map((j) =>
    j < 0 ? '' : called('unit', book.scenario.units[j]),
  );
  const when = opening(book, departure);
  const brings = worthSentences(worth, more ? 'With its other changes, this order brings' : 'This brings');
  const gap = `${Math.abs(extraMinutes).toFixed(1)} minutes closer`;
  const cause = choiceOf(departure);
  if (cause === 'continues') return `${when}${sent} is sent instead of mutual aid. ${brings}`;
  if (cause === 'closer') return `${when}${sent} is ${gap} than ${passed}.${timeliness(book, departure)} ${brings}`;
  if (cause === 'stops') {
    const since = kept ? `, since ${passed} is ${need(book, departure, kept)}` : `, even if ${passed} is free`;
    return `${when ? `${when}the` : 'Every'} call goes to mutual aid${since}. ${brings}`;
  }

  const rivalry = Number.isNaN(extraMinutes)
    ? `${passed} would go first`
    : extraMinutes < SAME_MINUTES
      ? `${passed} is as close as ${sent}`
      : `${passed} is ${gap}`;
  const turn = ahead.length === 0 ? 'first' : 'next';
  if (!kept) return `${when}${rivalry}, but ${sent} goes ${turn}.${timeliness(book, departure)} ${brings}`;
  const keeps = `Sending ${sent} ${turn} keeps ${passed} free`;
  const outcome = more || !worth.gain ? `${keeps}. ${brings}` : worthSentences(worth, `${keeps}:`);
  return `${when}${rivalry}, but it is ${need(book, departure, kept)}.${timeliness(book, departure)} ${outcome}`;
}

/** `rival` names the other list in a sentence, such as "closest-first". */
export function reasonFor(book: Sides, w: number, measured: Measured[], rival: string): Reason {
  const { scenario, problem } = book;
  const zone = scenario.zones[Math.floor(w / problem.priorities)].id;
  const priority = scenario.priorities[w % problem.priorities].id;
  const effect = describeEffect(scenario, measured, [w]);
  const departure = findDeparture(book, w);
  const force = forceOn(book, w, rival, measured, effect);
  const list = listAt(problem, book.ours, w).map((j) => scenario.units[j].id);
  const today =
    effect.finding !== 'gain' && JSON.stringify(list) === JSON.stringify(cell(scenario.currentLists, zone, priority));
  const cause = force ? (force.rule === 'locks' ? 'lock' : 'rule') : today ? 'today' : choiceOf(departure);
  const kept =
    (cause === 'holds' || cause === 'stops') && effect.finding === 'gain'
      ? keptFor(book, departure, measured, effect)
      : null;

  const worth = measured.some(({ part }) => part.problem.callsPerHour[w] > 0)
    ? worthOf(scenario, effect, rival, 'here')
    : { rest: 'The zone has no such calls, so no figure depends on it.' };
  const given = force?.why ?? (today ? 'This is today’s card, left as it is.' : undefined);
  return {
    zone,
    priority,
    cause,
    rule: force?.rule ?? null,
    place: departure.ahead.length + 1,
    sent: scenario.units[departure.sent]?.id ?? null,
    passed: scenario.units[departure.passed]?.id ?? null,
    keptFor: kept?.zones.map((z) => scenario.zones[z].id) ?? [],
    effect,
    text: given
      ? `${given} ${worthSentences(worth, 'It brings')}`
      : choiceText(book, departure, kept, worth).replace(/^unit (?=\d)/, 'Unit '),
  };
}
