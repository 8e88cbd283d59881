/**
 * The one gate that every scenario passes, from a file or from the window. It has two stages. A draft has the right
 * shape and names only what exists, so the editor can hold it and save it. A scenario is a draft with no flaws: it has
 * all that a solve needs.
 */
import { inputError, problemsError } from '../errors';
import { own } from '../records';
import { withStandInTimes } from '../roads/routed-times';
import { caseProblems } from './case-problems';
import { changedRegion } from './cases';
import { completenessFlaws } from './completeness';
import { withRulesOfFleet } from './eligibility';
import { listProblems } from './lists';
import { isRecord, placeOf, valueAt, type Flaw, type Path } from './places';
import { placeInWords } from './plain-places';
import type { Terms } from '../rules/rule';
import { referenceProblems } from './references';
import { ruleFlaws } from '../rules/flaws';
import { scenarioSchema, type Case, type Scenario } from './schema';
import { cardFlaws } from './card-flaws';
import { checkShape } from './shape';
import { upgrade } from './versions';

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

/** An edit of one travel time should not check a million others again. */
function withoutSoundRows(value: Record<string, unknown>, { travel }: Scenario): Record<string, unknown> {
  if (!isRecord(value.travel) || !travel) return value;
  const edited = { ...value.travel };
  for (const table of ['minutes', 'estimated']) {
    const [rows, sound] = [edited[table], valueAt(travel, [table])];
    if (isRecord(rows) && isRecord(sound))
      edited[table] = Object.fromEntries(Object.entries(rows).filter(([station, row]) => row !== own(sound, station)));
  }
  return { ...value, travel: edited };
}

/** A field that is the very object that `sound` has there was checked with it. */
function checkFields(value: Record<string, unknown>, terms: Terms, sound?: Scenario): ReturnType<typeof checkShape> {
  const { shape } = scenarioSchema;
  const fields = (Object.keys(shape) as (keyof Scenario)[]).filter((field) => !sound || value[field] !== sound[field]);
  const unchecked = sound ? withoutSoundRows(value, sound) : value;
  const findings = fields.map((field) => checkShape(shape[field], unchecked, [field], terms));
  const strangers = Object.keys(value).filter((key) => !Object.hasOwn(shape, key));
  return {
    problems: findings.flatMap(({ problems }) => problems),
    unknown: [...strangers.map((key) => [key]), ...findings.flatMap(({ unknown }) => unknown)],
  };
}

/** `cases[1] "Night": ` */
function inCase(base: Scenario, index: number, terms: Terms): string {
  if (terms === 'planner') return `${placeInWords(base, ['cases', index])}: `;
  return placeOf(base, ['cases', index, 'x']).slice(0, -1);
}

function checkCase(base: Scenario, change: Case, index: number, terms: Terms): string[] {
  const within = (text: string): string => inCase(base, index, terms) + text;
  const changed = changedRegion({ ...base, currentLists: undefined }, change);
  const { problems, unknown } = checkFields(changed, terms, {
    ...base,
    currentLists: undefined,
    cases: undefined,
    periods: undefined,
    results: undefined,
  });
  refuse((problems.length > 0 || !change.changes ? problems : referenceProblems(changed, base, terms)).map(within));
  return change.changes ? unknownFieldWarnings(changed, unknown).map(within) : [];
}

/**
 * Returns the value itself, not a copy, so that fields unknown to this version survive a save.
 * `sound` is a draft that it was edited from.
 */
export function validateDraft(given: unknown, sound?: Scenario, terms: Terms = 'file'): CheckedScenario {
  if (!isRecord(given) || given.format !== 'runcard')
    throw inputError('This is not a Runcard scenario; it must be a JSON object with "format": "runcard".');
  const value = upgrade(given);
  const { problems, unknown } = checkFields(value, terms, sound);
  refuse(problems);
  const scenario = value as Scenario;
  refuse([...referenceProblems(scenario, sound, terms), ...caseProblems(scenario, terms)]);
  const warnings = unknownFieldWarnings(value, unknown);
  const ofCases = (scenario.cases ?? []).flatMap((change, index) => checkCase(scenario, change, index, terms));
  return {
    scenario,
    warnings: [...warnings, ...ofCases.filter((text) => !warnings.some((known) => text.endsWith(known)))],
  };
}

/** What keeps a draft from being solved. Its cases are not looked at. `whole` is a flawless one that it came from. */
export function flawsOf(draft: Scenario, whole?: Scenario): Flaw[] {
  const flaws = [...completenessFlaws(draft, whole), ...ruleFlaws(draft), ...cardFlaws(draft)];
  if (flaws.length > 0 || !draft.currentLists) return flaws;
  return listProblems(draft, draft.currentLists).map((problem) => ({
    path: ['currentLists'],
    message: `currentLists: ${problem}`,
    plain: `do not fit the region. ${problem}`,
  }));
}

export function validateScenario(value: unknown): CheckedScenario {
  const checked = validateDraft(value);
  const { scenario } = checked;
  refuse(flawsOf(scenario).map((flaw) => flaw.message));
  scenario.cases?.forEach((change, index) => {
    if (!change.changes && !change.withoutUnits && !change.addUnits && !change.moveUnits && !change.callsPerHour)
      return;
    const flaws = flawsOf(
      withRulesOfFleet(
        scenario,
        withStandInTimes(scenario, changedRegion({ ...scenario, currentLists: undefined }, change)),
      ),
      scenario,
    );
    refuse(flaws.map((flaw) => inCase(scenario, index, 'file') + flaw.message));
  });
  return checked;
}
