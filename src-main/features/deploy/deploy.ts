/** The `deploy` job: where units should be based, which to add, when they should start, and the lists for that fleet. */
import { inputError, RuncardError } from '@shared/errors';
import { own } from '@shared/records';
import type { DeployOptions, DeployPlan, DeployStep, PlannedStep, Sizing } from '@shared/results/deploy';
import { planName } from '@shared/results/deploy-words';
import type { LifeFigures } from '@shared/results/real-life';
import { HOURS_A_YEAR } from '@shared/results/wording';
import { HOURS_A_WEEK } from '@shared/scenario/cases';
import { hasShifts, unitHoursAWeek } from '@shared/scenario/roster';
import { LIMITS } from '@shared/scenario/size-limits';
import { spansOf } from '@shared/scenario/spans';
import { realLifeSubject, resolveSubject, type Resolved } from '@shared/scenario/subject';
import { plural } from '@shared/text/format';
import { NOWHERE, type Deployment, type Change } from '@main/engine/deploy/deployment';
import { addUnit, improve, ladderOf, settle, type Helpers } from '@main/engine/deploy/search';
import type { JobContext } from '@main/workers/context';
import { listsFor, type Listed } from './judge';
import { Planner, type DeployRequest } from './planner';
import { ceilingsOf, Sizer, standardShares } from './standard';

/** Lists seldom add more than this to a share on time, so a fleet that is further short is not tried with them. */
const MOST_FROM_LISTS = 0.02;

function check({ scenario, periods }: Resolved, { add, standard, hours, days, retime }: DeployOptions): void {
  const adds = add !== undefined || standard !== undefined;
  if (add !== undefined && standard)
    throw inputError('A standard decides how many units are added; give it or a number of units, but not both.');
  if (!adds && (hours ?? days) !== undefined)
    throw inputError('Hours and days describe added units; also give a number to add, or a standard.');
  if (scenario.units.length + (add ?? 0) > LIMITS.units)
    throw inputError(`Adding ${add} to ${plural(scenario.units.length, 'unit')} passes the limit of ${LIMITS.units}.`);
  if ((periods || scenario.hoursPerWeek !== undefined) && (retime || (hours ?? 24) < 24 || (days ?? 7) < 7))
    throw inputError(
      'Shifts are placed in the whole week, and periods have no times of day. ' +
        'Use a scenario that has shifts and demandByHour in place of periods, or add units that are always on duty.',
    );
  if (retime && !hasShifts(scenario)) throw inputError('No unit has shifts, so there are no start times to change.');
}

function unitHours(resolved: Resolved): number {
  const { periods, scenario } = resolved;
  if (!periods && scenario.hoursPerWeek === undefined) return unitHoursAWeek(scenario.units);
  // A part of the week has the units of its own hours, and all of them work throughout it.
  const hours = scenario.hoursPerWeek ?? HOURS_A_WEEK;
  return spansOf(resolved).reduce((sum, span) => sum + span.share * hours * span.scenario.units.length, 0);
}

/** Shows the steps to each better deployment. One that is slow to be put in order is overtaken by the next. */
function previewer(planner: Planner, ask: () => Helpers['ask']): Helpers['onBetter'] {
  const { context, today } = planner;
  let latest: Deployment;
  return (deployment) => {
    if (!context.onProgress) return;
    latest = deployment;
    const show = (changes: Change[]): void => {
      if (latest !== deployment || planner.searched) return;
      const steps = planner.stepsOf(changes, ladderOf(today, changes));
      const stage = `Searching: ${plural(steps.length, 'step')} so far`;
      context.onProgress?.({ stage, deploy: { steps, stations: planner.newStations(deployment.station) } });
    };
    // The search itself meets any failure of the workers.
    ask()('steps', deployment).then(show, () => undefined);
  };
}

async function search(planner: Planner, options: DeployOptions): Promise<{ changes: Change[]; smaller: Deployment[] }> {
  const { today, context, resolved } = planner;
  const { add = 0, standard, retime } = options;
  const moves = options.moves ?? (options.add !== undefined || standard || retime ? 0 : Infinity);
  const freedom = planner.freedom(moves, retime);
  const shares = standard && standardShares(resolved.scenario, standard);
  const objective = shares ? { onTime: shares.map((share) => Number(share > 0)) } : 'score';
  const helpers: Helpers = await planner.helpers(
    freedom,
    objective,
    previewer(planner, () => helpers.ask),
  );
  context.onProgress?.({ stage: 'Searching' });
  if (moves > 0 && context.onProgress) {
    const { singles, leaps } = await helpers.ask('moves', today);
    helpers.onBetter(leaps.at(-1) ?? singles.at(0) ?? today);
  }

  let found = today;
  for (let added = 0; added < add && !context.signal.aborted; added++) {
    const next = await addUnit(found, helpers);
    if (!next)
      throw new RuncardError(
        'rules',
        `The stations have room for ${plural(added, 'more unit')}, not ${add}. Raise a capacity, or allow new sites.`,
      );
    helpers.onBetter((found = next));
  }
  found = await improve(found, helpers);
  const sizer = shares && new Sizer(planner, helpers, shares);
  if (sizer) found = await sizer.grow(found, ceilingsOf(planner, freedom));
  const smaller = sizer && found.station.length === today.station.length ? await sizer.smaller(found) : [];

  planner.searched = true;
  context.onProgress?.({ stage: 'Measuring each step' });
  return { changes: await settle(today, found, helpers, sizer?.enough), smaller };
}

type Figures = LifeFigures['priorities'];

function isMet(standard: DeployOptions['standard'], priorities: Figures, allowance = 0): boolean {
  return Object.entries(standard ?? {}).every(
    ([id, share]) => (own(priorities, id)?.onTimeShare ?? 1) >= share - allowance,
  );
}

/** How many of the steps the plan keeps, and its lists. `figures` are those of today and of each step, before lists. */
async function withLists(
  planner: Planner,
  { steps, ladder, figures }: { steps: PlannedStep[]; ladder: Deployment[]; figures: Figures[] },
  standard: DeployOptions['standard'],
  search: boolean,
): Promise<{ count: number; listed: Listed }> {
  const listedAt = async (count: number): Promise<Listed> => {
    const plan = await planner.caseOf(planName(steps.slice(0, count)), ladder[count]);
    const listed = await listsFor(planner, plan, count > 0, search);
    // Lists are made for the score, which may cost a lesser priority the standard that it has without them.
    const spoilt = !isMet(standard, listed.realLife.priorities) && isMet(standard, figures[count]);
    return spoilt ? listsFor(planner, plan, count > 0, false) : listed;
  };
  const breaksRules = (error: unknown): boolean => error instanceof RuncardError && error.kind === 'rules';
  let count = steps.length;
  let listed: Listed | undefined;
  while (!listed) {
    try {
      listed = await listedAt(count);
    } catch (error) {
      if (!breaksRules(error) || count === 0 || steps.some(({ kind }) => kind === 'add')) throw error;
      count = Math.floor(count / 2);
      planner.warnings.push(
        'No lists were found that keep the rules after every step, so the later steps were left out.',
      );
    }
  }
  // The lists may also spare a unit that the standard would need without them.
  while (standard && steps[count - 1]?.kind === 'add' && isMet(standard, figures[count - 1], MOST_FROM_LISTS)) {
    const fewer = await listedAt(count - 1).catch((error: unknown) =>
      breaksRules(error) ? null : Promise.reject(error),
    );
    if (!fewer || !isMet(standard, fewer.realLife.priorities)) break;
    [listed, count] = [fewer, count - 1];
  }
  return { count, listed };
}

function sizeOf({ station }: Deployment): number {
  return station.filter((s) => s !== NOWHERE).length;
}

/** `plan` is the number of units of a plan that meets the standard with its lists. */
function sizingOf(
  standard: Sizing['standard'],
  fleets: Deployment[],
  figures: Figures[],
  plan: number | undefined,
): Sizing {
  const bySize = new Map(fleets.map((fleet, k) => [sizeOf(fleet), figures[k]]));
  const points = [...bySize].sort(([a], [b]) => a - b);
  const curve = points.map(([units, priorities]) => ({
    units,
    onTimeShare: Object.fromEntries(Object.entries(priorities).map(([id, calls]) => [id, calls.onTimeShare])),
  }));
  const least = points.find(([, priorities]) => isMet(standard, priorities))?.[0];
  return { standard, curve, fewestUnits: least === undefined ? (plan ?? null) : Math.min(least, plan ?? least) };
}

/** Without `searchLists`, the plan's lists are closest-first. */
export async function deploy(
  request: DeployRequest & { options: DeployOptions },
  context: JobContext,
  searchLists = true,
): Promise<DeployPlan> {
  const { options } = request;
  const { standard } = options;
  check(resolveSubject(realLifeSubject(request.scenario, request.caseId)), options);
  const planner = await Planner.open(request, options, context);
  const { today, resolved, warnings } = planner;
  const { changes, smaller } = await search(planner, options);
  const ladder = ladderOf(today, changes);
  const { figures, effect } = await planner.report([...ladder, ...smaller]);
  const steps = planner.stepsOf(changes, ladder);
  const stations = planner.newStations(ladder[steps.length].station);
  context.onProgress?.({
    stage: 'Making the lists for the plan',
    deploy: { steps: steps.map((step, k) => ({ ...step, ...effect(k + 1, k) })), stations },
  });
  const { count, listed } = await withLists(planner, { steps, ladder, figures }, standard, searchLists);
  const met = isMet(standard, listed.realLife.priorities);
  if (!met) warnings.push('The plan does not meet the standard.');

  const after = resolveSubject(planner.subjectWith(listed.case));
  const unitHoursPerWeek = { today: unitHours(resolved), plan: unitHours(after) };
  const addedHoursPerYear = ((unitHoursPerWeek.plan - unitHoursPerWeek.today) * HOURS_A_YEAR) / HOURS_A_WEEK;
  const { unitHourCost } = request.scenario;
  warnings.push(...planner.warningsOfTimes(ladder[count].station), ...listed.warnings);
  if (planner.prepared.agency.dispatch.posts)
    warnings.push('Units follow a move-up table, so a base matters only at the start of a shift.');
  return {
    units: after.scenario.units,
    stations: after.scenario.stations,
    lists: listed.lists,
    steps: steps.slice(0, count).map((step, k): DeployStep => ({ ...step, ...effect(k + 1, k) })),
    realLife: listed.realLife,
    unitHoursPerWeek,
    addedCostPerYear: unitHourCost === undefined ? null : unitHourCost * addedHoursPerYear,
    ceilings: ceilingsOf(planner, planner.freedom(0)),
    sizing: standard
      ? sizingOf(standard, [...ladder, ...smaller], figures, met ? sizeOf(ladder[count]) : undefined)
      : null,
    case: listed.case,
    saved: listed.saved,
    ...planner.finished(),
  };
}
