/** The model beside the last log, and a replay. Both hold only for the region and the case that they were run on. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { withCheck } from '@shared/baseline/provenance';
import { today } from '@shared/cards/cards';
import type { LogOptions } from '@shared/import/options';
import { fitLists } from '@shared/scenario/fit';
import { fileName } from '@renderer/api/files';
import { createJob } from '@renderer/api/job';
import { saveOutput } from '@renderer/features/cards/exports';
import { useCards } from '@renderer/features/cards/store';
import { forget, send, type SentFile } from '@renderer/features/import/upload';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export const useBaseline = defineStore('baseline', () => {
  const [region, solve, cards] = [useRegion(), useSolve(), useCards()];
  const comparing = createJob('baseline', 'Simulating today’s service');
  const printing = createJob('exportBaseline', 'Writing the baseline');
  const playing = createJob('replayLog', 'Playing the log’s calls');
  const priority = ref(0);
  /** A log is held only while its replay is open. */
  const log = shallowRef<SentFile | null>(null);
  let options: LogOptions = {};

  const request = computed(() => {
    const { base, caseId, flaws } = region;
    return base && flaws.length === 0
      ? { scenario: { ...base, revisions: undefined }, caseId: caseId ?? undefined }
      : null;
  });
  let answered: typeof request.value = null;

  async function refresh(): Promise<void> {
    const asked = request.value;
    if (asked === answered && (comparing.output || comparing.running)) return;
    answered = asked;
    if (!asked?.scenario.callLog?.baseline) return comparing.reset();
    // After a cancel or a failure, the last figures are for another region.
    if (!(await comparing.run(asked)) && !comparing.running) comparing.output = null;
  }

  /** The check on screen is not yet the one that verdicts state. */
  const unkept = computed(() => {
    const check = comparing.running || region.caseId !== null ? null : comparing.output?.check;
    return check && check.stamp !== region.base?.callLog?.baseline?.check?.stamp ? check : null;
  });

  function keep(): void {
    const check = unkept.value;
    if (check) region.edit('Keep the check against the log', (base) => withCheck(base, check));
  }

  async function savePdf(): Promise<void> {
    if (!request.value) return;
    const run = printing.run({ ...request.value, paper: cards.print.paper, date: today() });
    await saveOutput(fileName(region.base?.name, ' baseline.pdf'), printing, run);
  }

  async function play(more: LogOptions = {}): Promise<void> {
    options = { ...options, ...more };
    playing.reset();
    if (!request.value || !log.value) return;
    // One book may name units that only a period has, and a replay meets the base's alone.
    const lists = solve.stale || !solve.plan || !region.shown ? undefined : fitLists(region.shown, solve.plan.lists);
    await playing.run({ ...request.value, file: log.value.id, options, lists });
  }

  function closeReplay(): void {
    playing.reset();
    forget(log.value);
    log.value = null;
    options = {};
  }

  async function replay(picked: File | undefined): Promise<void> {
    const sent = picked && (await send(picked));
    if (!sent) return;
    closeReplay();
    log.value = sent;
    await play();
  }

  watch(request, closeReplay);
  watch(
    () => [region.opened, region.caseId],
    () => comparing.reset(),
    { flush: 'sync' },
  );

  return {
    comparing,
    printing,
    playing,
    priority,
    log,
    request,
    unkept,
    refresh,
    keep,
    savePdf,
    replay,
    play,
    closeReplay,
  };
});
