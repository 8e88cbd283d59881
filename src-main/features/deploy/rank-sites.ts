/** The `rankSites` job: what one more unit is worth at each site, and the best place to move one station. */
import { nameOf } from '@shared/records';
import type { SiteChoice, SiteRanking, SiteWorth } from '@shared/results/deploy';
import { harmSentence } from '@shared/results/deploy-words';
import { withUnit, type Deployment } from '@main/engine/deploy/deployment';
import { gainOver, type Gain } from '@main/engine/deploy/race';
import { isClear } from '@main/engine/deploy/search';
import type { JobContext } from '@main/workers/context';
import { judgeCase } from './judge';
import { effectOf, Planner, type DeployRequest } from './planner';

/** Every site meets this share of a finalist's calls, as long as all of them together meet no more than `calls`. */
const SURVEY = { share: 1 / 3, calls: 4e7 };
const SHORTLIST = 10;
const RELOCATIONS_TRIED = 16;

async function relocationTo(planner: Planner, deployment: Deployment): Promise<SiteRanking['relocation']> {
  const { station } = planner.today;
  const j = deployment.station.findIndex((s, unit) => s !== station[unit]);
  const [from, to] = [planner.station(station[j]), planner.station(deployment.station[j])];
  const plan = await planner.caseOf(`${nameOf(from)} moved to ${nameOf(to)}`, deployment);
  const life = await judgeCase(planner, plan, 'today');
  const effect = effectOf(life, life.priorities, life.baseline.priorities);
  return { ...effect, from: from.id, to, cost: harmSentence(planner.shown, life), case: plan };
}

export async function rankSites(
  request: DeployRequest & { sites: SiteChoice },
  context: JobContext,
): Promise<SiteRanking> {
  const planner = await Planner.open(request, { sites: request.sites }, context);
  const { today, racer, prepared } = planner;
  const freedom = planner.freedom(0);
  const { ask } = await planner.helpers(freedom, 'score');
  const quick = await ask('worthOfSites', today);
  const zoneOf = new Map(planner.zoneSites.map(({ station, zone }) => [station.id, zone]));
  const sites = prepared.sites
    .filter((s) => freedom.capacity[s] > today.station.filter((own) => own === s).length)
    .sort((a, b) => quick[b] - quick[a]);
  const oneMore = (s: number): Deployment => withUnit(today, today.station.length, s, 0);

  /** The gains of as many of these sites as are finished before a stop. */
  const survey = async (some: number[], calls: number, stage: string): Promise<Map<number, Gain>> => {
    const plan = racer.freshPlan(calls);
    const [asItIs, gains, queue] = [await racer.play(today, plan), new Map<number, Gain>(), some.values()];
    const lane = async (): Promise<void> => {
      for (const s of queue) {
        if (planner.stopped()) return;
        const tally = await racer.play(oneMore(s), plan);
        if (!context.signal.aborted) gains.set(s, gainOver(tally, asItIs, 'score'));
        context.onProgress?.({ stage, done: gains.size / some.length });
      }
    };
    await Promise.all(Array.from({ length: context.runner.threads }, lane));
    return gains;
  };
  const calls = SURVEY.share * racer.calls;
  const gains = await survey(sites.slice(0, SURVEY.calls / calls), calls, 'Simulating a unit at each site');
  const sum = (value: (s: number) => number): number =>
    sites.reduce((total, s) => (gains.has(s) ? total + value(s) : total), 0);
  const scale = sum((s) => gains.get(s)?.value ?? 0) / sum((s) => quick[s]) || 1;
  const worth = (s: number): number => gains.get(s)?.value ?? scale * quick[s];
  const ranked = sites.toSorted((a, b) => worth(b) - worth(a));
  const again = await survey(ranked.slice(0, SHORTLIST), racer.calls, 'Comparing the best sites');
  const shortlist = ranked
    .slice(0, SHORTLIST)
    .sort((a, b) => (again.get(b)?.value ?? worth(b)) - (again.get(a)?.value ?? worth(a)));

  context.onProgress?.({ stage: 'Moving each station' });
  const field = planner.stopped() ? [] : (await ask('relocations', today)).slice(0, RELOCATIONS_TRIED);
  const winner = await racer.race(today, field, 'score');

  context.onProgress?.({ stage: 'Measuring the best on other calls' });
  const { effect } = await planner.report([today, ...shortlist.map(oneMore)]);
  const siteAt = (s: number): SiteWorth => {
    const station = planner.station(s);
    return {
      station,
      zone: zoneOf.get(station.id) ?? null,
      gainPercent: worth(s),
      gainHalfWidth: gains.get(s)?.halfWidth ?? null,
    };
  };
  const best = await Promise.all(
    shortlist.map(async (s, k) => ({
      ...siteAt(s),
      ...effect(k + 1, 0),
      case: await planner.caseOf(`A unit added at ${nameOf(planner.station(s))}`, oneMore(s)),
    })),
  );
  const relocation = winner && isClear(winner.gain) ? await relocationTo(planner, winner.deployment) : null;
  planner.warnings.push(...planner.warningsOfTimes(sites));
  const rest = ranked.slice(SHORTLIST).map(siteAt);
  return {
    sites: [
      ...best.map(({ station, zone, gainPercent, gainHalfWidth }) => ({ station, zone, gainPercent, gainHalfWidth })),
      ...rest,
    ],
    best,
    relocation,
    ...planner.finished(),
  };
}
