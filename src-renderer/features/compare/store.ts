/** The cases side by side, and the sweeps. The comparison follows the edits while its view is open. */
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { comparedIds, referenceOf } from '@shared/results/compare/figures';
import type { ComparedCase, ComparedPolicy, Side, Sweep, SweepKind } from '@shared/results/compare/types';
import { applyCase } from '@shared/scenario/cases';
import { digest } from '@shared/scenario/digest';
import { answerKey, inputsOf } from '@shared/scenario/inputs';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useResults } from '@renderer/features/solve/saved-results';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

export const useCompare = defineStore('compare', () => {
  const [ui, region, results, solve] = [useUi(), useRegion(), useResults(), useSolve()];
  const job = createJob('compare', 'Comparing');
  const sweeping = createJob('sweep', 'Sweeping');
  const tab = ref<'cases' | SweepKind>('cases');
  const priority = ref(0);
  const known = shallowReactive(new Map<string | null, ComparedCase>());
  const sweeps = shallowReactive(new Map<string, Sweep>());
  const sweptNow = shallowRef<string | null>(null);
  const policy = ref<ComparedPolicy>('best');
  const chosenFrom = shallowRef<Side | null>(null);
  /** What was last asked, so that a comparison that was cancelled or failed is not started again unbidden. */
  let lastAsked = '';

  const wanted = computed(() => {
    const { base } = region;
    return (base && ui.view === 'compare' ? comparedIds(base) : []).flatMap((id) => {
      const shown = base && applyCase(base, id);
      return base && shown ? { id, key: answerKey(base, id, shown), inputs: inputsOf(base, id, shown) } : [];
    });
  });
  const signature = (): string =>
    JSON.stringify(wanted.value.map(({ id, key, inputs }) => [id, key, digest(results.get(inputs)?.lists ?? '')]));
  /** A row without `compared` has not been solved yet. */
  const rows = computed(() =>
    wanted.value.map(({ id, key }) => {
      const compared = known.get(id);
      return { id, compared, stale: compared !== undefined && compared.key !== key };
    }),
  );

  /** Unless the user has chosen: a case against the base, and the base against the lists in use. */
  const to = computed((): Side => ({
    case: solve.caseId,
    policy: policy.value === 'current' && !region.base?.currentLists ? 'best' : policy.value,
  }));
  const from = computed({
    get(): Side {
      const chosen = chosenFrom.value;
      const usable =
        chosen && known.get(chosen.case)?.figures[chosen.policy] && wanted.value.some(({ id }) => id === chosen.case);
      if (usable && (chosen.case !== to.value.case || chosen.policy !== to.value.policy)) return chosen;
      if (region.base && to.value.case !== null)
        return { case: referenceOf(region.base, to.value.case), policy: to.value.policy };
      return {
        case: null,
        policy: to.value.policy !== 'best' ? 'best' : region.base?.currentLists ? 'current' : 'closest',
      };
    },
    set: (side) => (chosenFrom.value = side),
  });

  function take(cases: ComparedCase[] = []): void {
    for (const item of cases) if (item.status ?? item.failure) known.set(item.id, item);
  }

  async function run(): Promise<void> {
    if (!region.base) return;
    lastAsked = signature();
    const cases = await job.run({ draft: results.attach(region.base) }, (progress) => {
      take(progress.cases);
      if (progress.saved) results.keep([progress.saved]);
      lastAsked = signature();
    });
    take(cases ?? []);
  }

  const sweepId = (kind: SweepKind): string => JSON.stringify([solve.caseId, kind]);
  async function sweep(kind: SweepKind): Promise<void> {
    if (!region.base) return;
    const id = (sweptNow.value = sweepId(kind));
    const input = { draft: results.attach(region.base, [solve.caseId]), caseId: solve.caseId, kind };
    const done = await sweeping.run(input, (progress) => progress.sweep && sweeps.set(id, progress.sweep));
    if (done) sweeps.set(id, done);
  }

  // The case in view is solved first, by its own store, and the comparison then takes those very lists.
  watch(
    [wanted, () => solve.job.running],
    () => {
      if (wanted.value.length === 0 || solve.job.running) {
        if (job.running) lastAsked = '';
        job.reset();
      } else if (signature() !== lastAsked) void run();
    },
    { immediate: true, flush: 'post' },
  );
  watch(
    () => region.opened,
    () => {
      for (const each of [job, sweeping]) each.reset();
      for (const each of [known, sweeps]) each.clear();
      [lastAsked, chosenFrom.value, policy.value, priority.value] = ['', null, 'best', 0];
    },
    { flush: 'sync' },
  );

  return {
    job,
    sweeping,
    tab,
    priority,
    policy,
    rows,
    from,
    to,
    run,
    sweep,
    /** Of the case in view. */
    sweepOf: (kind: SweepKind) => sweeps.get(sweepId(kind)),
    isSweeping: (kind: SweepKind) => sweeping.running && sweptNow.value === sweepId(kind),
    isStale: ({ key }: Sweep) => key !== wanted.value.find(({ id }) => id === solve.caseId)?.key,
  };
});
