/** The comparison under Publish: which cards differ, then whether that is worthwhile, then why; and the steps after it. */
import { defineStore } from 'pinia';
import { until } from '@vueuse/core';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { printOptionsOf } from '@shared/cards/cards';
import { withReasons, type ChangeRequest } from '@shared/cards/changes';
import { keepsBrief, predecessorOf, type Side } from '@shared/cards/revisions';
import type { Revision } from '@shared/scenario/card-fields';
import { sameValue } from '@shared/scenario/patch';
import { subjectOf, type Subject } from '@shared/scenario/subject';
import type { NamedLists } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { useCards } from '@renderer/features/cards/store';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export const SECTIONS = {
  changes: 'Changes',
  brief: 'Brief',
  dispatch: 'Dispatch system',
  revisions: 'Revisions',
  aid: 'Mutual aid',
} as const;

/** What is done with a revision once it is adopted. */
export type Step = 'brief' | 'cards' | 'dispatch';

/** Reasons for the hundreds of lists of a whole city take most of a minute, so those wait until they are wanted. */
const EXPLAINED_UNASKED = 40;

export const useService = defineStore('service', () => {
  const [region, solve, cards] = [useRegion(), useSolve(), useCards()];
  const section = ref<keyof typeof SECTIONS>('changes');
  const comparing = createJob('compareCards');
  const weighing = createJob('weighChanges', 'Weighing the change');
  const explaining = createJob('explainChanges', 'Finding the reasons');
  const jobs = [comparing, weighing, explaining];
  /** `to` is null for the new lists. Without it, it is the revision that they have become, if they have. */
  const wanted = shallowRef<{ from?: Side; to?: number | null }>({});

  const subject = computed((): Subject | null => {
    const { base, caseId, flaws } = region;
    return base && flaws.length === 0 ? subjectOf(base, caseId) : null;
  });
  /** Only lists that answer the region as it is may be adopted. */
  const lists = computed((): NamedLists | null => (solve.stale ? null : (solve.plan?.lists ?? null)));
  /** The latest revision, while there is no draft that differs from it in its lists, its words or its look. */
  const settled = computed(() => {
    const { latest, unchanged, print, revision } = cards;
    // While an older revision is shown, the options are that one's.
    const alike = latest && (revision !== latest || sameValue(printOptionsOf(latest), printOptionsOf(print)));
    return unchanged && alike ? latest : undefined;
  });
  /** The revision on the later side, if it is not the new lists. */
  const later = computed(() =>
    wanted.value.to === null
      ? undefined
      : (cards.revisions.find(({ number }) => number === wanted.value.to) ?? settled.value),
  );
  const realLife = computed(() => region.base?.settings?.realLife === true);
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
    const to = later.value?.number ?? (cards.checking ? null : lists.value);
    const { depth, layout } = print.value;
    return subject.value && to !== null
      ? { ...subject.value, from: from.value, to, depth, layout, realLife: realLife.value }
      : null;
  });
  const briefIsKept = computed(
    () => request.value !== null && keepsBrief(request.value, print.value.paper) !== undefined,
  );
  const weighsDraft = computed(
    () =>
      !later.value &&
      region.base !== null &&
      from.value === predecessorOf(region.base) &&
      answered.value === request.value,
  );

  const answered = shallowRef<ChangeRequest | null>(null);
  let weighed: Promise<unknown> = Promise.resolve();
  let explained: Promise<unknown> = Promise.resolve();

  function stop(): void {
    for (const job of jobs) job.reset();
    answered.value = null;
  }

  async function weigh(): Promise<void> {
    if (answered.value && !weighing.output && !weighing.running) weighed = weighing.run(answered.value);
    await weighed;
  }

  async function explain(): Promise<void> {
    if (answered.value && !explaining.output && !explaining.running) explained = explaining.run(answered.value);
    await explained;
  }

  /** Compares again if what is in view has changed. */
  async function refresh(): Promise<void> {
    const asked = request.value;
    if (asked === answered.value) return;
    stop();
    answered.value = asked;
    const comparison = asked && (await comparing.run(asked));
    if (!comparison) return;
    await weigh();
    const changed = comparison.changes.reduce((sum, change) => sum + change.lists.length, 0);
    if (answered.value === asked && weighing.output && changed <= EXPLAINED_UNASKED) await explain();
  }

  /** What is in view, once it is weighed and, if wanted, explained. Null if that failed or was cancelled, or the view has moved on. */
  async function whenReady(allReasons: boolean): Promise<ChangeRequest | null> {
    await until(() => cards.checking).toBe(false);
    if (!allReasons && briefIsKept.value) return request.value;
    void refresh();
    const asked = answered.value;
    await weigh();
    if (allReasons && answered.value === asked && weighing.output) await explain();
    return answered.value === asked && weighing.output && (explaining.output || !allReasons) ? asked : null;
  }

  /** The steps that have been taken since the region was opened. */
  const ticked = reactive(new Set<string>());
  const isTicked = (step: Step, revision?: Revision): boolean => ticked.has(`${step} ${revision?.checksum}`);
  function tick(step: Step, revision?: Revision): void {
    if (revision) ticked.add(`${step} ${revision.checksum}`);
  }

  const error = computed(() => comparing.error ?? weighing.error ?? explaining.error);
  const running = computed(() => jobs.some((job) => job.running));
  const verdict = computed(() => weighing.output?.verdict ?? null);
  const changes = computed(() => withReasons(comparing.output?.changes ?? [], explaining.output?.reasons ?? []));

  watch(
    () => region.opened,
    () => {
      stop();
      wanted.value = {};
      section.value = 'changes';
      ticked.clear();
    },
    { flush: 'sync' },
  );
  // Whoever edits the region or turns to another case wants to see the draft that comes of it.
  watch([() => region.base, () => region.caseId], () => (wanted.value = {}), { flush: 'sync' });
  watch(
    () => solve.origin,
    (origin) => origin !== 'adopted' && (wanted.value = {}),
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
    changes,
    error,
    settled,
    realLife,
    weighsDraft,
    briefIsKept,
    whenReady,
    isTicked,
    tick,
    refresh,
    weigh,
    explain,
    stop,
  };
});
