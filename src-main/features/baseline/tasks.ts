/** The workers' tasks for the baseline. Their code loads when it is first needed. */
import type { Scenario } from '@shared/scenario/schema';
import type { Observer } from '@main/engine/core/observer';
import { asking } from '@main/formats/questions';
import { watching } from '@main/workers/watch';
import type { ReplayRequest } from './replay';

export const BASELINE_TASKS = {
  async compareWithLog({ scenario, caseId }: { scenario: Scenario; caseId?: string }, observer: Observer) {
    return (await import('./compare')).compareWithLog(scenario, caseId, observer);
  },

  async replayLog(request: ReplayRequest, observer: Observer) {
    const { replayLog } = await import('./replay');
    return asking(() => replayLog(request, watching(observer)));
  },
};
