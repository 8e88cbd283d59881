/** The commands `deploy`, `sites`, `move-up` and `levers`. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { CARD_FORMATS, PAPERS } from '@shared/cards/cards';
import { moveUpCard } from '@shared/cards/move-up-card';
import { inputError, naming } from '@shared/errors';
import { own, type ById } from '@shared/records';
import {
  DEPLOY_SECONDS,
  SITE_CHOICES,
  type DeployOptions,
  type DeployPlan,
  type SiteChoice,
} from '@shared/results/deploy';
import * as words from '@shared/results/deploy-words';
import { verdictSentences } from '@shared/results/verdict';
import { callsOf } from '@shared/results/wording';
import { applyCase } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { validateDraft } from '@shared/scenario/validate';
import { listed, quoted } from '@shared/text/format';
import { deploy } from '@main/features/deploy/deploy';
import { levers } from '@main/features/deploy/levers';
import { moveUp } from '@main/features/deploy/move-up';
import { rankSites } from '@main/features/deploy/rank-sites';
import type { JobContext } from '@main/workers/context';
import {
  choice,
  each,
  impliedRealLife,
  jsonOption,
  numberFrom,
  SCENARIO_FORMATS,
  scenarioCommand,
  seconds,
  wholeNumber,
} from './arguments';
import { loadCase, outputFormat } from './given-files';
import { writeOutput } from './output';
import { openFile } from './scenario-output';
import { note, print, printJson, table, warn } from './terminal';

interface Flags {
  case?: string;
  json?: boolean;
  output?: string;
  timeLimit?: number;
}

interface DeployFlags extends Flags, DeployOptions {
  pin?: string[];
  capacity?: ById<number>;
  rate?: number;
}

const units = wholeNumber(0, LIMITS.units);
const sitesOption = (): Option =>
  choice('--sites <sites>', "where units may go: the stations, or also each zone's centre", SITE_CHOICES);
const timeOption = (): Option =>
  new Option('--time-limit <seconds>', `stop searching after this long (default: ${DEPLOY_SECONDS})`).argParser(
    seconds,
  );

/** Reads "a=1,b=2", and adds to what an earlier use of the flag gave. */
function pairs(example: string, read: (text: string) => number): (text: string, before?: ById<number>) => ById<number> {
  return (text, before) => {
    const entries = text.split(/(?<==\s*[\d.]+\s*%?\s*),/).map((pair) => {
      const [, id, value] = /^\s*(.+?)\s*=([^=]*?)%?\s*$/.exec(pair) ?? [];
      if (id === undefined) throw new InvalidArgumentError(`It must be like ${example}.`);
      return [id, read(value)];
    });
    return { ...before, ...Object.fromEntries(entries) };
  };
}

function percentage(text: string): number {
  const value = Number(text);
  // A share such as 0.9 would otherwise be met by any fleet, without a word.
  if (!(value > 1 && value <= 100))
    throw new InvalidArgumentError('It must give a percentage above 1 and up to 100, such as "high=90".');
  return value / 100;
}

/** The flags that stand in for fields of the file. */
function withLimits(base: Scenario, shown: Scenario, { pin = [], capacity = {}, rate }: DeployFlags): Scenario {
  const ids = { units: pin, stations: Object.keys(capacity) };
  for (const [name, flag] of [
    ['units', '--pin'],
    ['stations', '--capacity'],
  ] as const) {
    const known = base[name].map(({ id }) => id);
    const unknown = ids[name].find((id) => !known.includes(id));
    const advice = shown[name].some(({ id }) => id === unknown)
      ? 'only the case has it, so set this there'
      : `the ${name} are ${listed(known)}`;
    if (unknown !== undefined) throw inputError(`${flag} names ${quoted(unknown)}; ${advice}.`);
  }
  return {
    ...base,
    units: base.units.map((unit) => (pin.includes(unit.id) ? { ...unit, pinned: true } : unit)),
    stations: base.stations.map((station) =>
      own(capacity, station.id) === undefined ? station : { ...station, capacity: capacity[station.id] },
    ),
    unitHourCost: rate ?? base.unitHourCost,
  };
}

function planText(scenario: Scenario, plan: DeployPlan): string {
  const priority = scenario.priorities.find(({ id }) => own(plan.sizing?.standard, id)) ?? scenario.priorities[0];
  const ceilings = plan.ceilings.filter(
    (ceiling) => ceiling.priority === priority.id || own(plan.sizing?.standard, ceiling.priority),
  );
  const steps = [
    `Each step's gain over those before it, for ${callsOf(priority)}, before any lists are made:`,
    table(words.stepsTable(plan, plan.steps, priority)),
  ];
  return [
    ...(plan.sizing
      ? [words.sizingSentence(scenario, plan.sizing), table(words.curveTable(scenario, plan.sizing))]
      : []),
    plan.steps.length > 0 ? `${words.costOfPlan(plan)}.` : 'No change to the fleet gains clearly.',
    ...(plan.steps.length > 0 ? [steps.join('\n')] : []),
    verdictSentences({ ...scenario, units: plan.units }, plan.realLife, words.PLAN_WORDING).join('\n'),
    ...ceilings.map((ceiling) => words.ceilingSentence(scenario, ceiling)),
  ].join('\n\n');
}

/** The case and its saved lists are for the file, and no part of what is printed. */
function show(flags: Flags, answer: { warnings: string[]; stopped: string | null }, text: () => string): void {
  warn(answer.warnings);
  if (answer.stopped)
    warn([
      `The search ${answer.stopped === 'cancelled' ? 'was stopped' : 'ran out of time'}, so this is the best so far.`,
    ]);
  if (flags.json) printJson({ ...answer, saved: undefined });
  else print(text());
}

export function addDeployCommands(program: Command, job: () => JobContext): void {
  scenarioCommand(program, 'deploy', 'find where units should be based, which to add, and when they should work', [
    'deploy county.runcard --moves 3',
    'deploy county.runcard --add 2 --hours 12 -o county.runcard',
    'deploy county.runcard --standard "high=90"',
  ])
    .option(
      '--moves <k>',
      "move at most this many of today's units (default: any, or none with --add, --standard or --retime)",
      units,
    )
    .option('--add <n>', 'add this many units', units)
    .option('--hours <h>', "the length of an added unit's daily shift (default: 24)", numberFrom(1, 24))
    .option('--days <d>', 'the days in a row on which an added unit works (default: 7)', wholeNumber(1, 7))
    .option('--retime', "look for better start times for today's shifts")
    .addOption(sitesOption())
    .option(
      '--standard <priority=percent>',
      'add the fewest units that reach this percentage on time',
      pairs('"high=90"', percentage),
    )
    .option('--pin <unit>', 'leave this unit as it is; may be repeated', each)
    .option('--capacity <station=n>', 'base at most this many units there; may be repeated', pairs('"North=2"', units))
    .option('--rate <cost>', 'the cost of one unit for an hour', numberFrom(0, 1e6))
    .addOption(timeOption())
    .option('-o, --output <file>', 'write the scenario with the plan as a case')
    .addOption(impliedRealLife())
    .addOption(jsonOption())
    .action(async (file: string, flags: DeployFlags) => {
      if (flags.output !== undefined) await outputFormat(flags.output, SCENARIO_FORMATS);
      const { base, save } = await openFile(file, false, flags.case);
      if (flags.output && base.cases?.length === LIMITS.cases)
        throw inputError(`${file} has ${LIMITS.cases} cases already, so the plan cannot be kept as another.`);
      const shown = await naming(file, () => applyCase(base, flags.case));
      const request = {
        scenario: withLimits(base, shown, flags),
        caseId: flags.case,
        options: { ...flags, timeLimitSeconds: flags.timeLimit },
      };
      const plan = await deploy(request, job());
      show(flags, plan, () => planText(shown, plan));
      if (!flags.output) return;
      const results = plan.saved && [...(base.results ?? []), { ...plan.saved, case: plan.case.id }];
      await save(
        validateDraft({ ...base, cases: [...(base.cases ?? []), plan.case], results: results ?? base.results })
          .scenario,
        flags.output,
      );
      note(`Wrote ${flags.output}, with the plan as the case ${quoted(plan.case.id)}.`);
    });

  scenarioCommand(program, 'sites', 'rank the places for one more unit, and for moving one station', [
    'sites county.runcard --sites zones',
  ])
    .addOption(sitesOption())
    .addOption(impliedRealLife())
    .addOption(jsonOption())
    .action(async (file: string, flags: Flags & { sites: SiteChoice }) => {
      const { base, scenario } = await loadCase(file, flags.case);
      const ranking = await rankSites({ scenario: base, caseId: flags.case, sites: flags.sites }, job());
      const [priority] = scenario.priorities;
      const lead = `The best of ${ranking.sites.length} sites, for ${callsOf(priority)}:`;
      show(
        flags,
        ranking,
        () =>
          `${lead}\n${table(words.sitesTable(ranking, priority))}\n\n${words.relocationSentence(scenario, ranking, priority)}`,
      );
    });

  scenarioCommand(program, 'move-up', 'find a move-up table for nearest-unit dispatch', [
    'move-up county.runcard -o move-up.pdf',
    'move-up county.runcard --move-idle --json',
  ])
    .option('--move-idle', 'also move units that stand idle')
    .addOption(timeOption())
    .addOption(choice('--paper <size>', 'the paper of the card', PAPERS))
    .option('-o, --output <file>', 'write the table as a card: .pdf, .html, .csv or .xlsx')
    .addOption(impliedRealLife())
    .addOption(jsonOption())
    .action(async (file: string, flags: Flags & { moveIdle?: boolean; paper: (typeof PAPERS)[number] }) => {
      const format = flags.output !== undefined && (await outputFormat(flags.output, CARD_FORMATS));
      const { base, scenario } = await loadCase(file, flags.case);
      const context = job();
      const found = await moveUp(
        { scenario: base, caseId: flags.case, moveIdle: flags.moveIdle, timeLimitSeconds: flags.timeLimit },
        context,
      );
      const verdict = verdictSentences(scenario, found.realLife, words.TABLE_WORDING);
      show(flags, found, () =>
        [table(words.postsTable(scenario, found.posts), 2), words.idleSentence(found), verdict.join('\n')].join('\n\n'),
      );
      if (!flags.output || !format) return;
      const card = await context.runner.run('writeCards', { ...moveUpCard(scenario, found, flags.paper), format });
      warn(card.warnings);
      await writeOutput(flags.output, card.bytes);
      note(`Wrote ${flags.output}.`);
    });

  scenarioCommand(
    program,
    'levers',
    'show what better cards, dispatch by position, move-up, moves and one more unit are each worth',
    ['levers county.runcard --moves 2'],
  )
    .option('--moves <k>', 'the units that may be moved', wholeNumber(1, LIMITS.units), 3)
    .addOption(impliedRealLife())
    .addOption(jsonOption())
    .action(async (file: string, flags: Flags & { moves: number }) => {
      const { base, scenario } = await loadCase(file, flags.case);
      const found = await levers({ scenario: base, caseId: flags.case, moves: flags.moves }, job());
      const [priority] = scenario.priorities;
      const costs = found.levers.map(({ name, cost }) => `${name}: ${cost}`);
      show(
        flags,
        found,
        () =>
          `Each by itself against today's service, for ${callsOf(priority)}:\n${table(words.leversTable(found.levers, priority))}\n\n${costs.join('\n')}`,
      );
    });
}
