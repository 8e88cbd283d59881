/** `study`. */
import type { Command } from 'commander';
import { runTimeTable, studyTables } from '@shared/paper/tables';
import type { JobContext } from '@main/workers/context';
import { study, studyRunTimes } from '@main/features/study/study';
import { jsonOption, withExamples } from './arguments';
import { studyReport } from './solve-text';
import { print, printJson } from './terminal';

export function addStudyCommand(program: Command, job: () => JobContext): void {
  withExamples(
    program.command('study').description("run the 125 scenarios of Albert (2022), beside the paper's figures"),
    ['study', 'study --json'],
  )
    .option('--run-times', "also time the paper's problems of growing size, which takes about half a minute")
    .addOption(jsonOption())
    .action(async (flags: { json?: boolean; runTimes?: boolean }) => {
      const context = job();
      const results = await study(context);
      const runTimes = flags.runTimes ? await studyRunTimes(context) : undefined;
      if (flags.json) printJson({ ...results, runTimes });
      else print(studyReport([...studyTables(results), ...(runTimes ? [runTimeTable(runTimes)] : [])]));
    });
}
