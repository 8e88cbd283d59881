/** The test of the lists by simulation. */
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { ComparedPolicy } from '@shared/results/compare/types';
import { AS_THE_MODEL, DEFAULT_CALLS, type RealLife, type SimulateOptions } from '@shared/results/simulation';
import { hasJourneys } from '@shared/scenario/journeys';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';

type Rival = Exclude<ComparedPolicy, 'best'>;

export const useSimulation = defineStore('simulation', () => {
  const [region, solve] = [useRegion(), useSolve()];
  const job = createJob('simulate', 'Simulating calls');
  /** All of real life, with journeys. Otherwise only the departures that are ticked in `life`. */
  const whole = ref(true);
  const life = ref<RealLife>({ ...AS_THE_MODEL });
  const wanted = ref<Rival | null>(null);
  /** Null for the very calls that the verdict rests on. */
  const calls = ref<number | null>(null);

  /** The departures that the scenario has the figures for. */
  const possible = computed<RealLife>(() => ({
    queue: true,
    lognormal: true,
    scatter: solve.scenario?.travel !== undefined,
    weekly: solve.scenario?.demandByHour !== undefined,
    shifts: solve.scenario?.units.some((unit) => unit.shifts) ?? false,
  }));
  const today = computed((): Rival => {
    if (whole.value && solve.scenario?.dispatch === 'nearest') return 'nearest';
    return solve.scenario?.currentLists ? 'current' : 'closest';
  });
  const rivals = computed((): Rival[] => {
    const { scenario } = solve;
    const byPosition = today.value === 'nearest' || (whole.value && scenario && hasJourneys(scenario));
    return [
      'closest',
      ...(scenario?.currentLists ? ['current' as const] : []),
      ...(byPosition ? ['nearest' as const] : []),
    ];
  });
  const against = computed({
    get: () => rivals.value.find((rival) => rival === wanted.value) ?? today.value,
    set: (rival) => (wanted.value = rival),
  });

  const asked = computed(() => {
    const options: SimulateOptions = whole.value
      ? { realLife: true, asVerdict: calls.value === null, calls: calls.value ?? undefined }
      : { ...life.value, calls: calls.value ?? DEFAULT_CALLS };
    // Real life knows today's way of dispatching, with its move-up table.
    return { options, against: whole.value && against.value === today.value ? undefined : against.value };
  });

  function run(): void {
    job.reset();
    if (solve.plan && solve.subject && solve.listsHold)
      void job.run({ ...solve.subject, ...asked.value, lists: solve.plan.lists });
  }

  watch(
    [() => region.opened, () => JSON.stringify(possible.value)],
    () => ([whole.value, life.value, wanted.value] = [true, { ...possible.value }, null]),
    { immediate: true },
  );
  watch(() => solve.plan, job.reset, { flush: 'sync' });

  return { job, whole, life, rivals, against, calls, possible, asked, run };
});
