/** The one gate that every scenario passes, from a file or from the window. */
import { inputError, problemsError } from '../errors';
import { completenessProblems } from './completeness';
import { listProblems } from './lists';
import { isRecord, placeOf, valueAt, type Path } from './places';
import { referenceProblems } from './references';
import { scenarioSchema, type Scenario } from './schema';
import { checkShape } from './shape';

export interface CheckedScenario {
  scenario: Scenario;
  warnings: string[];
}

/** Fields of the format that change the answer and that this version cannot honour. */
const UNSUPPORTED = ['cases', 'periods', 'locks', 'limits', 'budgets'];

function isUnsupported(path: Path): boolean {
  if (path.length === 1) return UNSUPPORTED.includes(String(path[0]));
  return path.length === 3 && path[0] === 'units' && path[2] === 'priorities';
}

/** An empty `locks` asks for nothing; a unit's empty `priorities` would bar it from every call. */
function asksForSomething(root: unknown, path: Path): boolean {
  const value = valueAt(root, path);
  return path.length > 1 || typeof value !== 'object' || (value !== null && Object.keys(value).length > 0);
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
  const unsupported = unknown
    .filter((path) => isUnsupported(path) && asksForSomething(value, path))
    .map(
      (path) =>
        `${placeOf(value, path)} is not supported by this version, and ignoring it would give the wrong lists; remove it to solve without it.`,
    );
  refuse([...unsupported, ...problems]);

  const scenario = value as Scenario;
  refuse(referenceProblems(scenario));
  refuse(completenessProblems(scenario));
  if (scenario.currentLists)
    refuse(listProblems(scenario, scenario.currentLists).map((problem) => `currentLists: ${problem}`));
  return {
    scenario,
    warnings: unknownFieldWarnings(
      value,
      unknown.filter((path) => !isUnsupported(path)),
    ),
  };
}
