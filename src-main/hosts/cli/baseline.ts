/** `baseline` and `replay`: the model beside the agency's own log. */
import { Option, type Command } from 'commander';
import { withCheck } from '@shared/baseline/provenance';
import { today } from '@shared/cards/cards';
import { inputError, naming } from '@shared/errors';
import { PAPERS, type PrintOptions } from '@shared/scenario/card-fields';
import { applyCase } from '@shared/scenario/cases';
import { baseline, replayLog, writeBaseline } from '@main/features/baseline/jobs';
import type { ReplayRequest } from '@main/features/baseline/replay';
import { openSource } from '@main/files/sources';
import type { JobContext } from '@main/workers/context';
import * as args from './arguments';
import { loadCase, loadLists, outputFormat } from './given-files';
import { baselineText, replayText } from './baseline-text';
import { logOptionsOf, withLogFlags, type LogFlags } from './import-flags';
import { questionText } from './import-text';
import { writeOutput } from './output';
import { openFile } from './scenario-output';
import { note, print, printJson, warn } from './terminal';

interface Common {
  case?: string;
  json?: boolean;
}

type BaselineFlags = Common & Pick<PrintOptions, 'paper'> & { output?: string; save?: boolean };

async function showBaseline(file: string, flags: BaselineFlags, context: JobContext): Promise<void> {
  const { output, paper } = flags;
  if (output !== undefined) await outputFormat(output, ['pdf']);
  const { base, save } = await openFile(file, false, flags.case);
  const request = { scenario: base, caseId: flags.case };
  const report = await naming(file, () => baseline(request, context));
  if (output !== undefined)
    await writeOutput(output, await writeBaseline(request, report, { paper, date: today() }, context));
  if (flags.save) await save(withCheck(base, report.check));
  warn(report.warnings);
  if (flags.json) printJson(report);
  else print(baselineText(applyCase(base, flags.case), report, output === undefined));
  if (output !== undefined) note(`Wrote ${output}.`);
  if (flags.save) note(`Kept this check in ${file}.`);
  else if (flags.case === undefined && report.check && report.check.stamp !== base.callLog?.baseline?.check?.stamp)
    note('Verdicts and reports do not yet state this check. To keep it in the file for them, add --save.');
}

async function replay(
  file: string,
  log: string,
  flags: Common & LogFlags & { lists?: string },
  context: JobContext,
): Promise<void> {
  const { base, scenario } = await loadCase(file, flags.case);
  const given = flags.lists;
  const lists: ReplayRequest['lists'] =
    given === undefined || given === 'nearest' ? given : await loadLists(given, scenario, base, flags.case);
  const request = {
    scenario: base,
    caseId: flags.case,
    log: await openSource(log),
    options: logOptionsOf(flags),
    lists,
  };
  const played = await replayLog(request, context);
  if ('question' in played) throw inputError(questionText(played.question));
  warn(played.warnings);
  if (flags.json) printJson(played);
  else print(replayText(scenario, played));
}

/** The flags of `import-calls` that shape a scenario, which a replay leaves as it is. */
const SHAPING = ['outlines', 'addSecondUnits', 'clockFromCall', 'timeCases', 'units', 'replaceEdits', 'restoreZones'];

export function addBaselineCommands(program: Command, job: () => JobContext): void {
  args
    .scenarioCommand(program, 'baseline', 'set what the last log showed beside a simulation of today’s service', [
      'baseline county.runcard',
      'baseline county.runcard -o baseline.pdf',
    ])
    .option('-o, --output <file>', 'a .pdf file, with the curves and the map of the error')
    .addOption(args.choice('--paper <size>', 'for the PDF', PAPERS))
    .addOption(new Option('--save', 'keep this check in the file, for verdicts and reports to state').conflicts('case'))
    .addOption(args.impliedRealLife())
    .addOption(args.jsonOption())
    .action((file: string, flags: BaselineFlags) => showBaseline(file, flags, job()));

  const replayCommand = args
    .scenarioCommand(program, 'replay', 'play a log’s own calls, in order, against today’s dispatch and any lists', [
      'replay county.runcard calls.csv --lists lists.json',
    ])
    .argument('<log>', 'a call log, read as the scenario’s last one was')
    .option('--lists <lists>', `"nearest", or ${args.LISTS_HELP}`);
  for (const option of withLogFlags(replayCommand.createCommand()).options)
    if (!SHAPING.includes(option.attributeName())) replayCommand.addOption(option);
  replayCommand
    .addOption(args.jsonOption())
    .action((file: string, log: string, flags: Common & LogFlags) => replay(file, log, flags, job()));
}
