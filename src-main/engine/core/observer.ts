/** What every search is asked, and what it says while it runs. */
import type { Lists } from './lists';
import type { Control } from './problem';
import type { Score } from './score';

export interface Scored {
  lists: Lists;
  score: Score;
}

/** An answer that a better one may follow. */
export interface Preview extends Scored {
  /** Closest-first, scored the same way. Absent when that is the model's own score, which the caller has. */
  closest?: Score;
  boundPerHour?: number;
  unrestrictedPerHour?: number;
}

export interface Observer extends Control {
  say(stage: string, done?: number): void;
  /** `make` is called only if a preview is due. */
  preview(make: () => Preview): void;
}

export const UNOBSERVED: Observer = { stopped: () => false, say: () => undefined, preview: () => undefined };
