/** `study`. */
import type { Command } from 'commander';
import type { StudyTable } from '@shared/paper/study';
import { runTimeTable, showCell, studyTables } from '@shared/paper/tables';
import type { JobContext } from '@main/workers/context';
import { study, studyRunTimes } from '@main/features/study/study';
import { jsonOption, withExamples } from './arguments';
import { print, printJson, table } from './terminal';

function studyReport(tables: StudyTable[]): string {
  const show = ({ title, note, columns, rows }: StudyTable): string => {
    const words = columns.map(({ name }) => /^(.*) (printed|computed)$/.exec(name)?.slice(1) ?? ['', name]);
    const heads = [words.map(([first]) => first), words.map(([, second]) => second)].filter((row) => row.some(Boolean));
    return `${title}\n${note}\n${table([...heads, ...rows.map((row) => row.map((value, i) => showCell(value, columns[i])))])}`;
  };
  return tables.map(show).join('\n\n');
}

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
