/** Keeps the last few answers of a slow job, so that what is shown, printed and adopted is weighed once. */
import { createHash } from 'node:crypto';
import type { NamedLists } from '@shared/scenario/schema';
import type { Subject } from '@shared/scenario/subject';

const MOST_KEPT = 4;

export class Remembered<Value> {
  private readonly known = new Map<string, Value>();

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
    const value = this.known.has(key) ? (this.known.get(key) as Value) : await work();
    this.known.delete(key);
    this.known.set(key, value);
    for (const old of [...this.known.keys()].slice(0, -MOST_KEPT)) this.known.delete(old);
    return value;
  }
}
