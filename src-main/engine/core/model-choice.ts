/** Which model stands for a problem. `models/choose-model.ts` chooses it, and `models/build-model.ts` builds it. */
import type { ModelName } from '@shared/results/result';

export interface ModelChoice {
  model: ModelName;
  /** What solves it. Only the chain can prove lists. */
  method: 'chain' | 'cube' | 'sampling';
  states: number | null;
  /** Terms in one sweep of the chain. */
  work: number;
  reason: string;
}
