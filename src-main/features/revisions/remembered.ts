/** Keeps the last few answers of a slow job, so that what is shown, printed and adopted is weighed once. */
import { createHash } from 'node:crypto';
import type { NamedLists } from '@shared/scenario/schema';
import type { Subject } from '@shared/scenario/subject';
import { Recent } from '@main/roads/recent';

const MOST_KEPT = 6;

export class Remembered<Value> {
  private readonly known = new Recent<{ value: Value }>(MOST_KEPT);

  /** Adopting changes only what the key leaves out, so a revision is answered as its draft was. */
  async recall(subject: Subject, lists: NamedLists[], more: unknown, work: () => Promise<Value>): Promise<Value> {
    const region = {
      ...subject.scenario,
      revisions: undefined,
      results: undefined,
      currentLists: undefined,
      exportMapping: undefined,
    };
    const text = JSON.stringify([region, subject.caseId, subject.periods === true, lists, more]);
    const key = createHash('sha256').update(text).digest('hex');
    return (this.known.get(key) ?? this.known.set(key, { value: await work() })).value;
  }
}
