/** An adopted revision is a signed record, so no undo or redo takes one away unasked. */
import { revisionRange, revisionsLost } from '@shared/cards/archive';
import type { Scenario } from '@shared/scenario/schema';
import { useUi } from '@renderer/ui/store';

/** Takes the step at once if it loses no revision, and otherwise only when the user says so. */
export function guardRevisions(now: Scenario, next: Scenario, step: () => void): void {
  const lost = revisionsLost(now, next);
  if (lost.length === 0) return step();
  const { approver, effective } = lost[0];
  void useUi()
    .ask({
      title: `Remove ${revisionRange(lost)}?`,
      text: `This undoes the adoption that ${approver} approved for ${effective}. Its cards could no longer be reprinted, and the next revision would take its number.`,
      choices: ['Keep it', 'Remove it'],
    })
    .then((choice) => choice === 'Remove it' && step());
}
