/** `explain` and `curve`. */
import type { Command } from 'commander';
import type { JobContext } from '../jobs/context';
import { explainLists } from '../jobs/explain-reasons';
import { solve } from '../jobs/solve';
import * as args from './arguments';
import { reasonsReport } from './explain-reports';
import { print, printJson, warn } from './terminal';

interface ExplainFlags {
  case?: string;
  json?: boolean;
  divert?: boolean;
  lists?: string;
  against: string;
  zone?: string;
  priority?: string;
  top?: number;
}

export function addExplainCommands(program: Command, job: () => JobContext): void {
  args
    .scenarioCommand(program, 'explain', 'say why each list departs from closest-first', [
      'explain county.runcard --top 10',
      'explain county.runcard --lists lists.json --against current --zone Z12',
    ])
    .option('--lists <lists>', `${args.LISTS_HELP} (default: solve first)`)
    .option('--against <lists>', 'the lists to compare with', 'closest')
    .option('--zone <id>', 'only the lists of this zone')
    .option('--priority <id>', 'only the lists of this priority')
    .option('--top <n>', 'only the lists that gain most', args.wholeNumber(1, 1e6))
    .addOption(args.divertOption())
    .addOption(args.jsonOption())
    .action(async (file: string, flags: ExplainFlags) => {
      const context = job();
      const scenario = await args.loadScenario(file, flags.case);
      const against = await args.loadLists(flags.against, scenario);
      const solved = flags.lists === undefined ? await solve({ scenario, options: { divert: flags.divert } }, context) : null;
      warn(solved?.warnings ?? []);
      const lists = solved?.lists ?? (await args.loadLists(flags.lists ?? 'closest', scenario));
      const ids = (one: string | undefined, all: { id: string }[]): string[] => (one === undefined ? all.map(({ id }) => id) : [one]);
      const only = ids(flags.zone, scenario.zones).flatMap((zone) =>
        ids(flags.priority, scenario.priorities).map((priority) => ({ zone, priority })),
      );
      const explanation = await explainLists({ scenario, lists, against, only }, context);
      const shown = { ...explanation, reasons: explanation.reasons.slice(0, flags.top) };
      if (flags.json) printJson(shown);
      else print(reasonsReport(scenario, shown, explanation.reasons.length, against));
    });
}
