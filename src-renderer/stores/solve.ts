/** The lists of the open scenario. They are solved again whenever what they answer changes, so they are never stale. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Formulation, Result } from '@shared/result';
import { createJob } from '../api/job';
import { useRegion } from './region';

/** Long enough for the compact model of a paper-sized region, and it can be cancelled. */
const HIGHS_SECONDS = 300;

export const useSolve = defineStore('solve', () => {
  const region = useRegion();
  const job = createJob('solve', 'Starting');
  const highs = createJob('solve', 'Starting HiGHS');
  const wantsAid = ref(false);
  const preview = shallowRef<Result | null>(null);

  const canDivert = computed(() => region.scenario?.priorities.some((priority) => priority.mayDivert) ?? false);
  const divert = computed({ get: () => wantsAid.value && canDivert.value, set: (wanted) => (wantsAid.value = wanted) });
  /** The best so far. */
  const result = computed(() => job.output ?? preview.value);
  /** What may be printed and tested: only a finished solve's lists. */
  const plan = computed(() =>
    region.scenario && job.output?.lists ? { scenario: region.scenario, lists: job.output.lists } : null,
  );
  const exact = computed(() => job.output !== null && job.output.status !== 'estimated');

  function start(): void {
    job.reset();
    highs.reset();
    preview.value = null;
    if (!region.scenario) return;
    void job.run({ scenario: region.scenario, options: { divert: divert.value } }, (progress) => {
      preview.value = progress.result ?? preview.value;
    });
  }

  function checkWithHighs(formulation: Formulation = 'compact', policy: 'list' | 'unrestricted' = 'list'): void {
    if (!region.scenario) return;
    highs.reset();
    const options = {
      divert: divert.value,
      solver: 'highs',
      formulation,
      policy,
      timeLimitSeconds: HIGHS_SECONDS,
    } as const;
    void highs.run({ scenario: region.scenario, options });
  }

  // Mutual aid is a choice made for one region, so the next starts without it.
  watch(
    () => region.scenario,
    () => (wantsAid.value = false),
    { flush: 'sync' },
  );
  watch([() => region.scenario, divert], start, { immediate: true });

  return { job, highs, divert, canDivert, result, plan, exact, start, checkWithHighs };
});
