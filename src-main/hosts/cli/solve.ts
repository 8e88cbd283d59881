/** `solve`, `evaluate` and `simulate`. */
import { Option, type Command } from 'commander';
import { offTheMap, zoneFeatures } from '@shared/map/zone-features';
import { DEFAULT_GAP, DEFAULT_TIME_LIMIT_SECONDS, POLICIES, SOLVERS, type Result } from '@shared/results/result';
import type { Scenario } from '@shared/scenario/schema';
import {
  DEFAULT_CALLS,
  DEFAULT_SEED,
  FEWEST_CALLS,
  MOST_CALLS,
  MOST_SEED,
  type Played,
  type SimulateOptions,
} from '@shared/results/simulation';
import { readBytes } from '@main/files/disk';
import { parseStartingLists } from '@main/files/lists-file';
import type { JobContext } from '@main/workers/context';
import { simulate } from '@main/features/simulate/simulate';
import { evaluate, solve } from '@main/features/solve/solve';
import { checkCostPolicy, ruleCosts } from '@main/features/solve/rule-costs';
import * as args from './arguments';
import { loadBase, loadLists, MOST_LIST_BYTES, outputFormat } from './given-files';
import { loadPosts } from './given-posts';
import { writeOutput } from './output';
import { resultReport, simulationReport } from './solve-text';
import {
  addChangeDepth,
  addRealLife,
  addSolveFlags,
  scenarioFor,
  subjectAsked,
  withUnusedSettings,
  type SolveFlags,
} from './solve-flags';
import { print, printJson, warn } from './terminal';

interface Common {
  case?: string;
  json?: boolean;
  geojson?: string;
}

type SearchFlags = Common & Omit<SolveFlags, 'start'> & { timeLimit?: number; start?: string; ruleCosts?: boolean };
type SimulateFlags = Common &
  Omit<SimulateOptions, 'posts'> & {
    lists: string;
    against?: string;
    posts?: string;
    periods?: boolean;
    busy: string;
    travel: string;
  };

const geojsonOption = (): Option => new Option('--geojson <file>', 'also write the figures by zone, for a GIS');

async function checkOutput({ geojson }: Common): Promise<void> {
  if (geojson !== undefined) await outputFormat(geojson, ['geojson', 'json']);
}

async function show(scenario: Scenario, result: Result, { json, geojson }: Common): Promise<void> {
  warn(result.warnings);
  if (json) printJson(result);
  else print(resultReport(scenario, result));
  if (geojson === undefined) return;
  await writeOutput(geojson, Buffer.from(zoneFeatures(scenario, result)));
  warn([offTheMap(scenario) ?? []].flat());
}

export function addSolveCommands(program: Command, job: () => JobContext): void {
  const solveCommand = args.scenarioCommand(program, 'solve', 'find the best dispatch lists', [
    'solve county.runcard --real-life',
    'solve county.runcard --divert --json > lists.json',
    'solve county.runcard --max-changes 20 --change-depth 4',
    'solve county.runcard --periods --rule-costs',
    'solve small.runcard --solver highs',
  ]);
  addSolveFlags(solveCommand)
    .option('--rule-costs', 'also solve without each rule in turn, to show what it costs')
    .addOption(args.choice('--policy <policy>', 'what to find', POLICIES))
    .addOption(args.modelOption())
    .addOption(args.choice('--solver <solver>', "Runcard's own solver, or HiGHS", SOLVERS))
    .addOption(args.formulationOption())
    .option(
      '--gap <gap>',
      'stop once the lists are proven this close to the best, as a share',
      args.fraction,
      DEFAULT_GAP,
    )
    .option(
      '--time-limit <seconds>',
      `then return the best so far (default: ${DEFAULT_TIME_LIMIT_SECONDS})`,
      args.seconds,
    )
    .option('--start <json>', 'start from the lists of an earlier solve, as after a small edit')
    .addOption(geojsonOption())
    .addOption(args.jsonOption())
    .action(async (file: string, flags: SearchFlags) => {
      await checkOutput(flags);
      const context = job();
      const start =
        flags.start === undefined
          ? undefined
          : await parseStartingLists(flags.start, await readBytes(flags.start, MOST_LIST_BYTES));
      const options = { ...flags, timeLimitSeconds: flags.timeLimit, start };
      if (flags.ruleCosts) checkCostPolicy(options);
      const base = await loadBase(file);
      const scenario = await scenarioFor(file, base, options);
      const input = { ...subjectAsked(base, options), options };
      const result = withUnusedSettings(await solve(input, context), base, options);
      if (!flags.ruleCosts || context.signal.aborted) return show(scenario, result, flags);
      await show(scenario, { ...result, ruleCosts: (await ruleCosts(input, context, result)).costs }, flags);
    });

  const evaluateCommand = args.scenarioCommand(program, 'evaluate', 'score given lists', [
    'evaluate county.runcard --lists closest',
    'evaluate county.runcard --lists cards.csv --json',
  ]);
  addRealLife(addChangeDepth(evaluateCommand))
    .option('--periods', 'score the lists as one book for all the periods')
    .requiredOption('--lists <lists>', args.LISTS_HELP)
    .addOption(args.modelOption())
    .addOption(geojsonOption())
    .addOption(args.jsonOption())
    .action(async (file: string, flags: SolveFlags & Common & { lists: string }) => {
      await checkOutput(flags);
      const context = job();
      const base = await loadBase(file);
      const scenario = await scenarioFor(file, base, flags);
      const lists = await loadLists(flags.lists, scenario, base, flags.case);
      const given = { lists, model: flags.model, changeDepth: flags.changeDepth, realLife: flags.realLife };
      const result = await evaluate({ ...subjectAsked(base, flags), ...given }, context);
      await show(scenario, withUnusedSettings(result, base, flags), flags);
    });

  const simulateCommand = args.scenarioCommand(program, 'simulate', 'test lists by simulation', [
    'simulate county.runcard --lists lists.json --against closest',
    'simulate county.runcard --lists current --queue --busy lognormal --travel lognormal --weekly',
    'simulate county.runcard --real-life --lists nearest --posts saved --against nearest',
  ]);
  addRealLife(simulateCommand)
    .requiredOption('--lists <lists>', `${args.LISTS_HELP}; or "nearest", the nearest unit by position`)
    .option('--posts <table>', 'follow a move-up table: the JSON of move-up, or "saved"')
    .option('--periods', 'play the lists as one book, in all the periods')
    .option('--against <lists>', 'other lists, to compare on the same calls')
    .option('--calls <n>', 'about how many calls to count', args.wholeNumber(FEWEST_CALLS, MOST_CALLS), DEFAULT_CALLS)
    .option('--seed <n>', 'the same seed gives the same result', args.wholeNumber(0, MOST_SEED), DEFAULT_SEED)
    .option('--queue', 'calls wait, by priority, when no unit is free')
    .addOption(args.choice('--busy <law>', 'how busy times scatter', ['exponential', 'lognormal']))
    .addOption(args.choice('--travel <law>', 'how travel times scatter', ['fixed', 'lognormal']))
    .option('--weekly', "follow the scenario's demandByHour")
    .option('--shifts', "follow the units' shifts")
    .addOption(args.jsonOption())
    .action(async (file: string, flags: SimulateFlags) => {
      const context = job();
      const base = await loadBase(file);
      const realLife =
        flags.realLife || flags.posts !== undefined || [flags.lists, flags.against].includes('nearest') || undefined;
      const asked = { case: flags.case, periods: flags.periods, lists: flags.lists, realLife };
      const scenario = await scenarioFor(file, base, asked);
      const load = async (source: string): Promise<Played> =>
        source === 'nearest' ? source : loadLists(source, scenario, base, flags.case);
      const lists = await load(flags.lists);
      const against = flags.against === undefined ? undefined : await load(flags.against);
      const table = flags.posts === undefined ? { posts: undefined } : await loadPosts(flags.posts, scenario);
      const laws = { lognormal: flags.busy === 'lognormal', scatter: flags.travel === 'lognormal' };
      const options = { ...flags, ...laws, ...table, realLife };
      const simulation = await simulate({ ...subjectAsked(base, asked), lists, against, options }, context);
      warn(simulation.warnings);
      if (flags.json) printJson(withUnusedSettings(simulation, base, asked));
      else print(simulationReport(scenario, simulation, lists));
    });
}
