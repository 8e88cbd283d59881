/** The flags that say which lists are wanted, for every command that solves. */
import type { Command } from 'commander';
import { naming } from '@shared/errors';
import type { SolveOptions } from '@shared/results/result';
import { periodBehind } from '@shared/scenario/cases';
import type { Scenario } from '@shared/scenario/schema';
import { resolveSubject, type Subject } from '@shared/scenario/subject';
import { divertOption, jsonOption, modelOption, seconds, wholeNumber } from './arguments';
import { unusedSettings } from './saved-settings';
import { warn } from './terminal';

export interface SolveFlags extends SolveOptions {
  case?: string;
  periods?: boolean;
}

export function addChangeDepth(command: Command): Command {
  return command.option(
    '--change-depth <d>',
    'a list that differs only below this many places is unchanged',
    wholeNumber(1, 1e9),
  );
}

export function addChangeFlags(command: Command): Command {
  return addChangeDepth(
    command.option('--max-changes <k>', "change at most this many of today's lists", wholeNumber(0, 1e9)),
  );
}

export function addRealLife(command: Command): Command {
  return command.option('--real-life', 'judge by simulating a queue, scatter, hourly demand, shifts and journeys');
}

export function addSolveFlags(command: Command): Command {
  return addChangeFlags(addRealLife(command).addOption(divertOption()))
    .option('--all-changes', 'in real life, the best lists however many change')
    .option('--periods', 'one book of lists for all the periods');
}

/** For a command that may solve many times. `limit` says what the time limit is for. */
export function addStudyFlags(command: Command, limit: string): Command {
  return addSolveFlags(command)
    .addOption(modelOption())
    .option('--time-limit <seconds>', limit, seconds)
    .addOption(jsonOption());
}

/** Real life has every period, unless the case that is asked for is one of them. */
export function subjectAsked(base: Scenario, { case: caseId, periods, realLife }: SolveFlags): Subject {
  const whole = realLife === true && !!base.periods?.length && periodBehind(base, caseId) === undefined;
  return { scenario: base, caseId, periods: periods || whole };
}

/** The scenario that the lists belong to: the case, or the one book's. */
export function scenarioFor(file: string, base: Scenario, flags: SolveFlags): Promise<Scenario> {
  warn(unusedSettings(base, flags));
  return naming(file, () => resolveSubject(subjectAsked(base, flags)).scenario);
}

/** For a command's JSON, which has all that was said on standard error. */
export function withUnusedSettings<Answer extends { warnings: string[] }>(
  answer: Answer,
  base: Scenario,
  flags: SolveFlags,
): Answer {
  return { ...answer, warnings: [...unusedSettings(base, flags), ...answer.warnings] };
}
