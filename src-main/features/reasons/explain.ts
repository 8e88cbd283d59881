/** The work of one thread on reasons. */
import type { Comparison, Explanation, JointEffect, ListKey } from '@shared/results/reasons';
import { indexById } from '@shared/records';
import { inputError } from '@shared/errors';
import { listed, quoted } from '@shared/text/format';
import type { Scenario } from '@shared/scenario/schema';
import type { Observer } from '@main/engine/core/observer';
import { worthOf, worthSentences } from './effect-words';
import { describeEffect } from './figures';
import { reasonFor } from './reason';
import { Trial } from './trial';

export interface ReasonsRequest extends Comparison {
  only?: ListKey[];
  largest?: number;
  /** This thread takes every `threads`-th list, from `thread`. */
  thread: number;
  threads: number;
}

function rivalOf({ against }: Comparison): string {
  return against === 'closest' ? 'closest-first' : against === 'current' ? 'today’s card' : 'the earlier order';
}

function finder(noun: string, items: { id: string }[]): (id: string) => number {
  const indices = indexById(items);
  return (id) => {
    const index = indices.get(id);
    if (index === undefined) throw inputError(`There is no ${noun} ${quoted(id)}; use ${listed([...indices.keys()])}.`);
    return index;
  };
}

function typesOf({ zones, priorities }: Scenario, keys: ListKey[]): Set<number> {
  const [z, p] = [finder('zone', zones), finder('priority', priorities)];
  return new Set(keys.map(({ zone, priority }) => z(zone) * priorities.length + p(priority)));
}

export function explainSome(request: ReasonsRequest, observer: Observer): Explanation {
  const trial = new Trial(request);
  const only = request.only && typesOf(trial.book.scenario, request.only);
  const wanted = trial.changed.filter((w) => only?.has(w) ?? true);
  const most = Math.min(wanted.length, request.largest ?? Infinity);
  const explanation: Explanation = { method: trial.prepare(most), reasons: [] };
  const mine = trial.largest(wanted, most).filter((_, i) => i % request.threads === request.thread);
  for (const w of mine) {
    if (observer.stopped()) break;
    explanation.reasons.push(reasonFor(trial.book, w, trial.undo([w], observer), rivalOf(request)));
    observer.say('Finding the reasons', explanation.reasons.length / mine.length);
  }
  return explanation;
}

export function measureTogether(comparison: Comparison, observer: Observer): JointEffect {
  const trial = new Trial(comparison);
  const { scenario } = trial.book;
  const method = trial.prepare(1);
  const effect = describeEffect(scenario, trial.undo(trial.changed, observer), trial.changed);
  const worth = worthOf(scenario, effect, rivalOf(comparison), 'on these lists');
  return { method, effect, text: worthSentences(worth, 'This brings') };
}
