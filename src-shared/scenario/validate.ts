/** The one gate that every scenario passes, from a file or from the window. */
import { inputError, problemsError } from '../errors';
import { completenessProblems } from './completeness';
import { listProblems } from './lists';
import { isRecord, placeOf, type Path } from './places';
import { referenceProblems } from './references';
import { scenarioSchema, type Scenario } from './schema';
import { ruleFlaws } from './rule-flaws';
import { serviceFlaws } from './service-flaws';
import { checkShape } from './shape';

export interface CheckedScenario {
  scenario: Scenario;
  warnings: string[];
}

function unknownFieldWarnings(root: unknown, paths: Path[]): string[] {
  const firstOfKind = new Map<string, Path>();
  for (const path of paths) {
    const kind = path.filter((key) => typeof key === 'string').join('.');
    if (!firstOfKind.has(kind)) firstOfKind.set(kind, path);
  }
  return [...firstOfKind.values()]
    .slice(0, 10)
    .map((path) => `${placeOf(root, path)} is not a field that Runcard reads. If it should count, check its spelling.`);
}

function refuse(problems: string[]): void {
  if (problems.length > 0) throw problemsError(problems);
}

/** Returns the value itself, not a copy, so that fields unknown to this version survive a save. */
export function validateScenario(value: unknown): CheckedScenario {
  if (!isRecord(value) || value.format !== 'runcard')
    throw inputError('This is not a Runcard scenario; it must be a JSON object with "format": "runcard".');
  if (typeof value.version === 'number' && value.version > 1)
    throw inputError(`version is ${value.version}, and this Runcard reads version 1. Open it with a newer Runcard.`);

  const { problems, unknown } = checkShape(scenarioSchema, value);
  refuse(problems);

  const scenario = value as Scenario;
  refuse(referenceProblems(scenario));
  refuse([...ruleFlaws(scenario), ...serviceFlaws(scenario)].map((flaw) => flaw.message));
  refuse(completenessProblems(scenario));
  if (scenario.currentLists)
    refuse(listProblems(scenario, scenario.currentLists).map((problem) => `currentLists: ${problem}`));
  return {
    scenario,
    warnings: unknownFieldWarnings(value, unknown),
  };
}
