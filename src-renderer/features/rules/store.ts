/** What the rules pane shows, and its long jobs, which go on while another part is open. */
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, watch } from 'vue';
import { withExtraMinutes, type Curve, type CurveKind, type CurveProgress } from '@shared/results/curves';
import type { RuleKind } from '@shared/rules/rule';
import { inputsOf } from '@shared/scenario/inputs';
import { createJob } from '@renderer/api/job';
import { useRegion } from '@renderer/features/region/store';
import { useSolve } from '@renderer/features/solve/store';
import { useUi } from '@renderer/ui/store';

export const RULE_TABS = ['Units', 'Locks', 'Limits', 'Extra minutes', 'Few changes', 'Periods', 'Advanced'] as const;
export type RuleTab = (typeof RULE_TABS)[number];

const TAB_OF: Record<RuleKind | 'periods', RuleTab> = {
  priorities: 'Units',
  lastResort: 'Units',
  locks: 'Locks',
  maxBusyShare: 'Limits',
  minOnTimeShare: 'Limits',
  minGroupOnTimeShare: 'Limits',
  maxExtraMinutes: 'Extra minutes',
  maxChanges: 'Few changes',
  periods: 'Periods',
  budget: 'Advanced',
};
export const tabOf = (kind: keyof typeof TAB_OF): RuleTab => TAB_OF[kind];

export const useRulesView = defineStore('rules-view', () => {
  const [ui, region, solve] = [useUi(), useRegion(), useSolve()];
  /** The heading that is unfolded. */
  const tab = ref<RuleTab | null>(null);
  const tradedId = ref<string | null>(null);
  /** The priority whose extra minutes the trade varies. Null for all. */
  const traded = computed({
    get: () => (region.shown?.priorities.some(({ id }) => id === tradedId.value) ? tradedId.value : null),
    set: (id) => (tradedId.value = id),
  });
  const curveJobs = {
    changes: createJob('drawCurve', 'Solving for each limit'),
    'extra-minutes': createJob('drawCurve', 'Solving for each limit'),
  };
  const costJob = createJob('ruleCosts', 'Solving without each rule');
  /** By the fingerprint of what was solved, so that an edit hides them and Undo brings them back. */
  const curves = shallowReactive(new Map<string, Curve>());
  const costsKey = ref('');

  /** Of all that a job's answer depends on. A curve does not depend on the limit that it varies. */
  function keyOf(job: CurveKind | 'costs'): string {
    const { base, caseId, shown } = region;
    if (!base || !shown) return '';
    if (job === 'costs') return inputsOf(base, caseId, shown);
    if (job === 'extra-minutes')
      return JSON.stringify([traded.value, inputsOf(base, caseId, withExtraMinutes(shown, null, traded.value))]);
    return inputsOf({ ...base, settings: { ...base.settings, maxChanges: 0, allChanges: true } }, caseId, shown);
  }
  const keys = computed(() => ({
    changes: keyOf('changes'),
    'extra-minutes': keyOf('extra-minutes'),
    costs: keyOf('costs'),
  }));

  async function draw(vary: CurveKind): Promise<void> {
    if (!region.shown || !solve.subject) return;
    const key = keys.value[vary];
    const keep = (curve: Curve | null | undefined): void => void (curve && curves.set(key, curve));
    const priority = (vary === 'extra-minutes' && traded.value) || undefined;
    // A curve of extra minutes edits the scenario that it is given, which a case's own limit would then override.
    const subject = solve.subject.periods ? solve.subject : { scenario: region.shown };
    const request = { ...subject, options: solve.options, vary, priority };
    keep(await curveJobs[vary].run(request, (progress: CurveProgress) => keep(progress.curve)));
  }

  function findCosts(): void {
    if (!solve.subject) return;
    costJob.reset();
    costsKey.value = keys.value.costs;
    void costJob.run({ ...solve.subject, options: solve.options });
  }

  function open(name: RuleTab | null): void {
    [tab.value, ui.view] = [name, 'rules'];
  }

  watch(keys, (now, before) => {
    for (const vary of ['changes', 'extra-minutes'] as const) if (now[vary] !== before[vary]) curveJobs[vary].reset();
    if (now.costs !== before.costs && !costJob.output) costJob.reset();
  });
  watch(
    () => region.opened,
    () => {
      curves.clear();
      [tab.value, tradedId.value] = [null, null];
    },
  );

  return {
    tab,
    traded,
    curveJobs,
    costJob,
    costs: computed(() => (costsKey.value === keys.value.costs ? costJob.output : null)),
    curveOf: (vary: CurveKind) => curves.get(keys.value[vary]),
    draw,
    findCosts,
    open,
    /** Opens the rules at the place where a rule of this kind is set. */
    show: (kind?: keyof typeof TAB_OF) => open(kind ? TAB_OF[kind] : tab.value),
  };
});
