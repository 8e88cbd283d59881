/** Lists with all that is known of them. Screens, PDFs and commands show an answer, and work out nothing of it again. */
import type { SavedResult } from '../scenario/schema';
import type { Result, RuleReport } from './result';
import { statusLabel } from './wording';

export interface Answer {
  /** The lists that the search found, that the file had saved, or that were just adopted. */
  solved: Result;
  /** The same lists with those of `byHand` in their place, if it has any. */
  edited: Result | null;
  /** What a file keeps of `solved`. Its `inputs` is the fingerprint of the subject. */
  saved: SavedResult;
  /** A cancel left lists without their final figures. Asking again with `saved` in the file gives those. */
  provisional?: true;
}

/** Where the lists that count came from. */
export type Origin = 'solved' | 'edited' | 'adopted';

export function originOf({ edited, saved }: Answer): Origin {
  if (edited) return 'edited';
  return saved.revision === undefined ? 'solved' : 'adopted';
}

/** The lists that count, with their figures, their verdict and how each rule stands. */
export function resultOf({ solved, edited }: Answer): Result {
  return edited ?? solved;
}

export const ORIGIN_NAMES: Record<Origin, string> = {
  solved: 'Runcard’s lists',
  edited: 'Lists edited by hand',
  adopted: 'The adopted lists',
};

/** Such as "Proven best". Only lists that a search found have a claim to that. */
export function answerLabel(answer: Answer): string {
  const origin = originOf(answer);
  if (origin === 'solved') return statusLabel(answer.solved);
  return origin === 'edited' ? 'Edited by hand' : `Adopted as revision ${answer.saved.revision}`;
}

export function brokenRules(answer: Answer): RuleReport[] {
  return resultOf(answer).rules.filter(({ kept }) => !kept);
}
