/** The test of the lists by simulation. */
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { AS_THE_MODEL, DEFAULT_CALLS, DEFAULT_SEED, type RealLife } from '@shared/results/simulation';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

export const useSimulation = defineStore('simulation', () => {
  const region = useRegion();
  const solve = useSolve();
  const job = createJob('simulate', 'Simulating calls');
  const life = ref<RealLife>({ ...AS_THE_MODEL });
  const against = ref<'closest' | 'current'>('closest');
  const calls = ref(DEFAULT_CALLS);

  /** The departures that the scenario has the figures for. */
  const possible = computed<RealLife>(() => ({
    queue: true,
    lognormal: true,
    scatter: solve.scenario?.travel !== undefined,
    weekly: solve.scenario?.demandByHour !== undefined,
    shifts: solve.scenario?.units.some((unit) => unit.shifts) ?? false,
  }));

  function run(): void {
    job.reset();
    if (solve.plan)
      void job.run({
        ...solve.plan,
        against: against.value,
        options: { ...life.value, calls: calls.value, seed: DEFAULT_SEED },
      });
  }

  watch(
    [() => region.opened, () => JSON.stringify(possible.value), () => solve.scenario?.currentLists === undefined],
    () => {
      life.value = { ...possible.value };
      against.value = 'closest';
    },
    { immediate: true },
  );
  watch(() => solve.plan, job.reset, { flush: 'sync' });

  return { job, life, against, calls, possible, run };
});
