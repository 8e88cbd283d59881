/** Progress and cancelling for a task that reads or routes, and has no answer to give until it ends. */
import { RuncardError } from '@shared/errors';
import type { Observer } from '@main/engine/core/observer';

/** Says how far a stage has come. It throws once the task is cancelled. */
export type Watch = (stage: string, done?: number) => void;

/** Passes on only a new stage or a new whole percent, so a loop may call it often. */
export function watching(observer: Observer): Watch {
  let said = '';
  return (stage, done) => {
    if (observer.stopped()) throw new RuncardError('cancelled', 'Cancelled.');
    const step = `${stage} ${Math.floor(100 * (done ?? 0))}`;
    if (step !== said) observer.say(stage, done);
    said = step;
  };
}
