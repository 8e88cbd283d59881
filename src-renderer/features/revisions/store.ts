/** The comparison in the Adopt view: which cards differ, then whether that is worthwhile, then why. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { verdictWords, withReasons, type ChangeRequest, type Findings } from '@shared/cards/changes';
import { predecessorOf, type Side } from '@shared/cards/revisions';
import { subjectOf, type Subject } from '@shared/scenario/subject';
import type { NamedLists } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export const SECTIONS = {
  changes: 'Changes',
  revisions: 'Revisions',
  dispatch: 'Dispatch system',
  aid: 'Mutual aid',
} as const;

/** Reasons for the hundreds of lists of a whole city take most of a minute, so those wait until they are wanted. */
const EXPLAINED_UNASKED = 40;

export const useService = defineStore('service', () => {
  const [region, solve, cards] = [useRegion(), useSolve(), useCards()];
  const section = ref<keyof typeof SECTIONS>('changes');
  const comparing = createJob('compareCards');
  const weighing = createJob('weighChanges', 'Weighing the change');
  const explaining = createJob('explainChanges', 'Finding the reasons');
  const jobs = [comparing, weighing, explaining];
  const wanted = shallowRef<{ from?: Side; to?: number }>({});

  const subject = computed((): Subject | null => {
    const { base, caseId, flaws } = region;
    return base && flaws.length === 0 ? subjectOf(base, caseId) : null;
  });
  /** Only lists that answer the region as it is may be adopted. */
  const lists = computed((): NamedLists | null => (solve.stale ? null : (solve.plan?.lists ?? null)));
  /** The revision on the later side, if it is not the new lists. */
  const later = computed(() => cards.revisions.find(({ number }) => number === wanted.value.to));
  const sides = computed((): Side[] => [
    ...cards.revisions.map(({ number }) => number).toReversed(),
    ...(cards.revisions[0]?.replaced ? [0] : []),
    ...(region.base?.currentLists ? (['current'] as const) : []),
    'closest',
  ]);
  const from = computed(
    (): Side =>
      sides.value.find((side) => side === wanted.value.from) ??
      (region.base ? predecessorOf(region.base, later.value?.number) : 'closest'),
  );
  const print = computed(() => later.value ?? cards.print);
  const request = computed((): ChangeRequest | null => {
    const to = later.value?.number ?? lists.value;
    return subject.value && to !== null ? { ...subject.value, from: from.value, to, depth: print.value.depth } : null;
  });

  let answered: ChangeRequest | null = null;
  let weighed: Promise<unknown> = Promise.resolve();
  let explained: Promise<unknown> = Promise.resolve();

  function stop(): void {
    for (const job of jobs) job.reset();
    answered = null;
  }

  async function weigh(): Promise<void> {
    if (answered && !weighing.output && !weighing.running) weighed = weighing.run(answered);
    await weighed;
  }

  async function explain(): Promise<void> {
    if (answered && !explaining.output && !explaining.running) explained = explaining.run(answered);
    await explained;
  }

  /** Compares again if what is in view has changed. */
  async function refresh(): Promise<void> {
    const asked = request.value;
    if (asked === answered) return;
    stop();
    answered = asked;
    const comparison = asked && (await comparing.run(asked));
    if (!comparison) return;
    await weigh();
    const changed = comparison.changes.reduce((sum, change) => sum + change.lists.length, 0);
    if (answered === asked && weighing.output && changed <= EXPLAINED_UNASKED) await explain();
  }

  /** Null if either part failed or was cancelled, or the comparison has moved on. */
  async function findings(): Promise<Findings | null> {
    const asked = answered;
    await weigh();
    if (answered === asked && weighing.output) await explain();
    return answered === asked && weighing.output && explaining.output
      ? { ...explaining.output, verdict: words.value }
      : null;
  }

  const running = computed(() => jobs.some((job) => job.running));
  const verdict = computed(() => weighing.output?.verdict ?? null);
  const words = computed(() => verdict.value && region.shown && verdictWords(region.shown, verdict.value));
  const changes = computed(() => withReasons(comparing.output?.changes ?? [], explaining.output?.reasons ?? []));

  watch(
    () => region.opened,
    () => {
      stop();
      wanted.value = {};
      section.value = 'changes';
    },
    { flush: 'sync' },
  );

  return {
    section,
    wanted,
    subject,
    lists,
    later,
    sides,
    from,
    print,
    request,
    comparing,
    weighing,
    explaining,
    running,
    verdict,
    words,
    changes,
    findings,
    refresh,
    weigh,
    explain,
    stop,
  };
});
