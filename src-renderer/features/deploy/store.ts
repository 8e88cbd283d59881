/** The questions of Deploy, and their answers. Each is asked by a click, and kept until it is asked again. */
import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowReactive, watch } from 'vue';
import type { DeployOptions, DeployPreview, Lever, PlanCase, SiteChoice } from '@shared/results/deploy';
import { leversTable, sitesTable, stepsTable } from '@shared/results/deploy-words';
import type { Table } from '@shared/results/compare/types';
import { callsOf } from '@shared/results/wording';
import { nameOf } from '@shared/records';
import { applyCase, BASE_NAME } from '@shared/scenario/cases';
import { valueDigest } from '@shared/scenario/digest';
import { figuresOf } from '@shared/scenario/inputs';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { createJob } from '@renderer/api/job';
import { addCase } from '@renderer/features/cases/cases';
import { useRegion } from '@renderer/features/region/store';
import { useResults } from '@renderer/features/solve/saved-results';
import { useUi } from '@renderer/ui/store';

export const DEPLOY_PARTS = {
  levers: 'Levers',
  where: 'Where',
  when: 'When',
  size: 'How many',
  sites: 'New sites',
  posts: 'Move-up',
} as const;
export type DeployPart = keyof typeof DEPLOY_PARTS;

interface Form {
  /** Undefined for any number. */
  moves: number | undefined;
  add: number;
  hours: number;
  days: number;
  retime: boolean;
  sizedHours: number;
  /** Undefined for the priority's own. */
  standard: number | undefined;
  sites: SiteChoice;
  moveIdle: boolean;
  leverMoves: number;
}

const FIRST_FORM: Form = {
  moves: 3,
  add: 1,
  hours: 12,
  days: 7,
  retime: false,
  sizedHours: 24,
  standard: undefined,
  sites: 'stations',
  moveIdle: false,
  leverMoves: 3,
};
export const USUAL_STANDARD = 0.9;

/** What a part's answer was found for. */
interface Asked {
  caseId: string | null;
  key: string;
  scenario: Scenario;
}

/** Deploy always uses real life, and also reads the pins, the capacities and the cost. */
function keyOf(base: Scenario, caseId: string | null, shown: Scenario): string {
  const limits = [
    shown.units.map(({ pinned }) => pinned),
    shown.stations.map(({ capacity }) => capacity),
    base.unitHourCost,
  ];
  return valueDigest([figuresOf({ ...base, settings: { ...base.settings, realLife: true } }, caseId, shown), limits]);
}

export const useDeploy = defineStore('deploy', () => {
  const [ui, region, results] = [useUi(), useRegion(), useResults()];
  const tab = ref<DeployPart>('levers');
  const form = reactive({ ...FIRST_FORM });
  const chosenPriority = ref(0);
  const jobs = shallowReactive({
    levers: createJob('levers', 'Weighing the levers'),
    where: createJob('deploy', 'Finding the best moves'),
    when: createJob('deploy', 'Finding the best shifts'),
    size: createJob('deploy', 'Sizing the fleet'),
    sites: createJob('rankSites', 'Ranking the sites'),
    posts: createJob('moveUp', 'Finding a move-up table'),
  });
  /** What the running jobs have found so far. */
  const sofar = shallowReactive<{ levers: Lever[]; plans: Partial<Record<DeployPart, DeployPreview>> }>({
    levers: [],
    plans: {},
  });
  const asked = shallowReactive(new Map<DeployPart, Asked>());

  const key = computed(() => region.base && region.shown && keyOf(region.base, region.caseId, region.shown));
  const priorityIn = ({ priorities }: Scenario): Priority => priorities[chosenPriority.value] ?? priorities[0];
  const isStale = (part: DeployPart): boolean =>
    asked.has(part) && (asked.get(part)?.key !== key.value || asked.get(part)?.caseId !== region.caseId);

  function optionsOf(part: 'where' | 'when' | 'size', shown: Scenario): DeployOptions {
    const { moves, add, hours, days, retime, sizedHours, sites } = form;
    if (part === 'where') return { moves, sites };
    if (part === 'when') return add > 0 ? { add, hours, days, retime, sites } : { retime: true };
    const { id, standard = USUAL_STANDARD } = priorityIn(shown);
    return { standard: { [id]: form.standard ?? standard }, hours: sizedHours, sites };
  }

  async function run(part: DeployPart): Promise<void> {
    const { base, shown, caseId } = region;
    if (!base || !shown || !key.value) return;
    // The revisions are kept, since a new unit or site must not take an id that one of them names.
    const input = { scenario: { ...base, results: undefined }, caseId: caseId ?? undefined };
    jobs[part].reset();
    if (part === 'levers') sofar.levers = [];
    asked.set(part, { caseId, key: key.value, scenario: shown });
    if (part === 'levers')
      await jobs.levers.run({ ...input, moves: form.leverMoves }, ({ levers }) => levers && (sofar.levers = levers));
    else if (part === 'sites') await jobs.sites.run({ ...input, sites: form.sites });
    else if (part === 'posts') await jobs.posts.run({ ...input, moveIdle: form.moveIdle });
    else {
      sofar.plans = { ...sofar.plans, [part]: undefined };
      await jobs[part].run(
        { ...input, options: optionsOf(part, shown) },
        ({ deploy }) => deploy && (sofar.plans = { ...sofar.plans, [part]: deploy }),
      );
    }
  }

  /** Adds the case with the lists that were made for it, and shows it beside the others. */
  function keep({ case: plan, saved }: PlanCase): void {
    const parent = region.base?.cases?.find(({ id }) => id === plan.madeFrom);
    if (saved) results.keep([saved]);
    if (!addCase(`${parent ? `${nameOf(parent)}, ` : ''}${nameOf(plan)}`.slice(0, 120), plan)) return;
    ui.view = 'compare';
    if (!region.base?.settings?.realLife)
      ui.notify(
        'warning',
        "This region is set to the paper's model, so these figures differ from Deploy's. Turn on Real life in Lists.",
      );
  }

  /** The answers that still fit the case that they were found for, as tables for the report. */
  function freshTables(): Table[] {
    const { base } = region;
    const fits = ({ caseId, key: then }: Asked): boolean =>
      base !== null &&
      (caseId === null || base.cases?.some(({ id }) => id === caseId) === true) &&
      keyOf(base, caseId, applyCase(base, caseId)) === then;
    return [...asked].flatMap(([part, question]) => {
      const { scenario } = question;
      const [priority, { levers, sites }] = [priorityIn(scenario), jobs];
      const plan = part === 'where' || part === 'when' || part === 'size' ? jobs[part].output : null;
      const rows =
        (plan?.steps.length && stepsTable(plan, plan.steps, priority)) ||
        (part === 'levers' && levers.output && leversTable(levers.output.levers, priority)) ||
        (part === 'sites' && sites.output && sitesTable(sites.output, priority));
      const title = `${DEPLOY_PARTS[part]}, from ${scenario.caseName ?? BASE_NAME}`;
      const note = `In real life, for ${callsOf(priority)}. ${plan ? "Each step's gain is over those before it, before any lists are made." : 'Each row is tried by itself.'}`;
      return rows && fits(question) ? [{ title, note, rows, textColumns: 1 }] : [];
    });
  }

  watch(
    () => region.opened,
    () => {
      for (const job of Object.values(jobs)) job.reset();
      asked.clear();
      Object.assign(form, FIRST_FORM);
      chosenPriority.value = 0;
    },
    { flush: 'sync' },
  );

  return {
    tab,
    form,
    chosenPriority,
    jobs,
    sofar,
    priorityIn,
    isStale,
    run,
    keep,
    /** The scenario that a part's answer names. */
    scenarioOf: (part: DeployPart) => asked.get(part)?.scenario,
    freshTables,
  };
});
