/**
 * What was measured, what was fitted and what was invented, with the model's error against the log. Every verdict, brief
 * and report says it in these words.
 */
import { own, type ById } from '../records';
import type { Provenance } from '../results/real-life';
import { callsOf } from '../results/wording';
import { assumedIn } from '../scenario/assumed';
import type { BaselineCheck, ModelError, Source } from '../scenario/baseline-fields';
import type { Scenario } from '../scenario/schema';
import { estimatedCells } from '../scenario/travel-estimate';
import { and, signed } from '../text/format';
import { FIGURE_NAMES, FIGURES, modelStamp, stampOf, type FigureName } from './figures';

export const SOURCE_NAMES: Record<Source, string> = {
  measured: 'Measured in the log',
  fitted: 'Fitted to the log',
  invented: 'Invented',
  given: 'Given by the agency',
};

/** Where no import of a log says otherwise. */
function usualSource(scenario: Scenario, figure: FigureName): Source {
  const { stations, zones, roads, travel, turnoutMinutes, travelCv, busyCv } = scenario;
  const filled = assumedIn(scenario);
  if (figure === 'travel' && roads)
    return roads.fit?.to === 'log' ? 'fitted' : (roads.fit ?? roads.speedsKmh) ? 'given' : 'invented';
  const assumed =
    (figure === 'travel' && estimatedCells(scenario) > (stations.length * zones.length) / 2) ||
    (figure === 'travel' && travel?.kind === 'distance' && travel.speedKmh === filled?.speedKmh) ||
    (figure === 'turnout' && turnoutMinutes === filled?.turnoutMinutes) ||
    (figure === 'travelScatter' && travelCv === undefined) ||
    (figure === 'busyScatter' && busyCv === undefined);
  return assumed ? 'invented' : 'given';
}

/** Whether the figure is still as the last import left it. */
export function isFromImport(scenario: Scenario, figure: FigureName): boolean {
  return own(scenario.callLog?.baseline?.sources, figure)?.stamp === stampOf(scenario, figure);
}

/** Undefined for a figure that the region does not have. An edit to part of a figure leaves the rest as it came. */
function sourceOf(scenario: Scenario, figure: FigureName): { source: Source; edited: boolean } | undefined {
  if (FIGURES[figure].value(scenario) === undefined) return undefined;
  const origin = own(scenario.callLog?.baseline?.sources, figure)?.origin;
  const edited = origin !== undefined && !isFromImport(scenario, figure);
  // Routing replaces all the times that a log gave.
  const replaced =
    edited && (!FIGURES[figure].inParts || (figure === 'travel' && scenario.roads && !scenario.caseName));
  if (origin && !replaced) return { source: origin, edited };
  return { source: usualSource(scenario, figure), edited: false };
}

function errorSentence(
  { priorities }: Pick<Scenario, 'priorities'>,
  error: ById<ModelError>,
  heldOut: boolean,
): string {
  const clauses = priorities.flatMap((priority) => {
    const { onTimePoints = null, p90Minutes = null } = own(error, priority.id) ?? {};
    const parts = [
      onTimePoints !== null && `${signed(onTimePoints, 1)} points on time`,
      p90Minutes !== null && `${signed(p90Minutes, 1)} minutes at the 90th percentile`,
    ].filter((part) => part !== false);
    return parts.length > 0 ? `${parts.join(' and ')} for ${callsOf(priority)}` : [];
  });
  if (clauses.length === 0) return 'The log has too few arrival times to check the model against.';
  const days = heldOut ? 'days of the log that were left out of the fit' : 'the days of the log that it was made from';
  return `Against ${days}, the model is off by ${clauses.join('; ')}.`;
}

function checkSentence(scenario: Scenario, { error, heldOut, changedSince }: Omit<Provenance, 'sentences'>): string {
  if (!error) return 'The model has not been checked against a call log.';
  const since = scenario.caseName
    ? ' That check was of the service as it is, without this case’s changes.'
    : ' The region has been edited since that check.';
  return errorSentence(scenario, error, heldOut) + (changedSince ? since : '');
}

export function provenanceOf(scenario: Scenario): Provenance {
  const { check, observed } = scenario.callLog?.baseline ?? {};
  const names: Record<Source, string[]> = { measured: [], fitted: [], invented: [], given: [] };
  for (const figure of FIGURE_NAMES) {
    const found = sourceOf(scenario, figure);
    if (found) names[found.source].push(`${FIGURES[figure].name}${found.edited ? ' (since changed)' : ''}`);
  }
  const facts = {
    ...names,
    error: check?.priorities ?? null,
    matches: check?.matches ?? null,
    heldOut: observed?.heldOut ?? false,
    changedSince: check !== undefined && check.stamp !== modelStamp(scenario),
  };
  const sources = (Object.keys(names) as Source[])
    .filter((source) => names[source].length > 0)
    .map((source) => `${SOURCE_NAMES[source]}: ${and(names[source])}.`);
  return { ...facts, sentences: [checkSentence(scenario, facts), ...sources] };
}

/** Keeps a check, for verdicts and reports to state. */
export function withCheck(scenario: Scenario, check: BaselineCheck | null): Scenario {
  const { callLog } = scenario;
  if (!callLog?.baseline) return scenario;
  return { ...scenario, callLog: { ...callLog, baseline: { ...callLog.baseline, check: check ?? undefined } } };
}
