/** The cases side by side, and the sweeps. The comparison follows the edits while its view is open. */
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import type { Origin } from '@shared/results/answer';
import { comparedIds, sameSide, type Standing } from '@shared/results/compare/figures';
import { sideNames } from '@shared/results/compare/summary';
import { standingOf } from '@shared/results/compare/tables';
import {
  COMPARED_POLICIES,
  type ComparedCase,
  type ComparedPolicy,
  type Side,
  type Sweep,
  type SweepKind,
} from '@shared/results/compare/types';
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
  const tab = ref<'cases' | 'measures' | 'cards' | 'chart' | SweepKind>('cases');
  const priority = ref(0);
  const known = shallowReactive(new Map<string | null, ComparedCase>());
  const sweeps = shallowReactive(new Map<string, Sweep & { caseId: string | null }>());
  const sweptNow = shallowRef<string | null>(null);
  const chosenPolicy = ref<ComparedPolicy | null>(null);
  const chosenReference = shallowRef<Side | null>(null);
  /** What was last asked, so that a comparison that was cancelled or failed is not started again unbidden. */
  let lastAsked = '';

  const wanted = computed(() => {
    const { base } = region;
    return (base && ui.view === 'compare' ? comparedIds(base) : []).flatMap((id) => {
      const shown = base && applyCase(base, id);
      if (!base || !shown) return [];
      const nearest = shown.dispatch === 'nearest';
      return { id, key: answerKey(base, id, shown), inputs: inputsOf(base, id, shown), nearest };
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

  const fresh = computed(() => rows.value.flatMap(({ compared, stale }) => (compared && !stale ? compared : [])));

  /** The cases that dispatch by position. */
  const byPosition = computed(
    () => new Set(wanted.value.flatMap(({ id, nearest }) => (nearest && solve.settings.realLife ? [id] : []))),
  );
  /** `nearest` asks for each case as it is dispatched, so one that uses cards shows its own lists. */
  const sideOf = (id: string | null, name: ComparedPolicy): Side => ({
    case: id,
    policy: name === 'nearest' && !byPosition.value.has(id) ? 'best' : name,
  });
  const policies = computed(() => {
    const exists = {
      best: true,
      closest: true,
      current: region.base?.currentLists,
      nearest: byPosition.value.size > 0,
    };
    return COMPARED_POLICIES.filter((name) => exists[name]);
  });
  /** An agency that dispatches by position asks its what-ifs of that, and not of its fallback cards. */
  const offered = (name?: ComparedPolicy | null): ComparedPolicy =>
    policies.value.find((each) => each === name) ?? (byPosition.value.size > 0 ? 'nearest' : 'best');
  /** The lists that every row shows. */
  const policy = computed({ get: () => offered(chosenPolicy.value), set: (name) => (chosenPolicy.value = name) });
  /** Only the planner changes it. The base stands in while its case does not exist. */
  const referenceAsked = computed({
    get(): Side {
      const { case: id = null, policy: name } = chosenReference.value ?? {};
      return { case: region.base && comparedIds(region.base).includes(id) ? id : null, policy: offered(name) };
    },
    set: (side) => (chosenReference.value = side),
  });
  const reference = computed(() => sideOf(referenceAsked.value.case, referenceAsked.value.policy));
  const to = computed(() => sideOf(solve.caseId, policy.value));
  /** What the chosen row is set against. The reference itself is set against other lists for the same case. */
  const from = computed((): Side => {
    if (!sameSide(reference.value, to.value)) return reference.value;
    const today = byPosition.value.has(to.value.case) ? 'nearest' : region.base?.currentLists ? 'current' : 'closest';
    return { case: to.value.case, policy: to.value.policy === 'best' ? today : 'best' };
  });

  function standing(side: Side): Standing | null {
    const compared = fresh.value.find(({ id }) => id === side.case);
    return compared ? standingOf(compared, side.policy) : null;
  }
  const pair = computed(() => {
    const [before, after] = [standing(from.value), standing(to.value)];
    return before && after && { from: before, to: after };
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

  const originOf = (id: string | null): Origin | undefined => known.get(id)?.origin;

  const sweepId = (kind: SweepKind): string => JSON.stringify([solve.caseId, kind]);
  async function sweep(kind: SweepKind): Promise<void> {
    if (!region.base) return;
    const [id, { caseId }] = [(sweptNow.value = sweepId(kind)), solve];
    const keep = (found?: Sweep | null): void => void (found && sweeps.set(id, { ...found, caseId }));
    const input = { draft: results.attach(region.base, [caseId]), caseId, kind };
    keep(await sweeping.run(input, (progress) => keep(progress.sweep)));
  }

  const isStale = ({ key, caseId }: { key: string; caseId: string | null }): boolean =>
    key !== wanted.value.find(({ id }) => id === caseId)?.key;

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
      [lastAsked, chosenReference.value, chosenPolicy.value, priority.value, tab.value] = ['', null, null, 0, 'cases'];
    },
    { flush: 'sync' },
  );

  return {
    job,
    sweeping,
    tab,
    priority,
    policy,
    policies,
    rows,
    fresh,
    referenceAsked,
    reference,
    sideOf,
    from,
    to,
    pair,
    names: computed(() =>
      region.base ? sideNames(region.base, from.value, to.value, originOf) : { from: '', to: '' },
    ),
    busy: computed(() => job.running || solve.job.running),
    originOf,
    standing,
    run,
    sweep,
    /** Of the case in view. */
    sweepOf: (kind: SweepKind) => sweeps.get(sweepId(kind)),
    isSweeping: (kind: SweepKind) => sweeping.running && sweptNow.value === sweepId(kind),
    isStale,
    /** Of every case, so that a point which was kept as a case can be reported with the ranking that it came from. */
    freshSweeps: computed(() => [...sweeps.values()].filter((each) => !isStale(each))),
  };
});
