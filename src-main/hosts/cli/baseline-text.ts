/** The baseline and a replay for people at a terminal. */
import type { BaselineReport, Replay } from '@shared/baseline/report';
import * as words from '@shared/baseline/wording';
import { own } from '@shared/records';
import { callsOf } from '@shared/results/wording';
import type { Scenario } from '@shared/scenario/schema';
import { table } from './terminal';

const MOST_ZONES = 10;

function detail(scenario: Scenario, report: BaselineReport): string[] {
  const first = scenario.priorities.find(({ id }) => own(report.priorities, id)?.error);
  const pair = first && own(report.priorities, first.id);
  if (!pair) return [];
  const [zones, hours] = [words.zoneTable(scenario, report, first).rows, words.hourTable(pair)];
  return [
    `Where the model is furthest off, for ${callsOf(first)}; --json has every zone and priority:\n${table(zones.slice(0, MOST_ZONES + 1))}`,
    ...(hours.length > 1 ? [table(hours)] : []),
    words.BEYOND_CHANCE,
  ];
}

/** `whole` adds the zones and the hours. */
export function baselineText(scenario: Scenario, report: BaselineReport, whole: boolean): string {
  const [error, ...sources] = report.model.sentences;
  const tables = [words.responseTable(scenario, report), words.partsTable(scenario, report)];
  return [
    `${words.baselineHeadline(scenario, report)}. ${error}`,
    ...tables.filter((rows) => rows.length > 1).map((rows) => table(rows, 2)),
    ...(whole ? detail(scenario, report) : []),
    [...words.baselineNotes(scenario, report), ...sources].join('\n'),
  ].join('\n\n');
}

export function replayText(scenario: Scenario, replay: Replay): string {
  return [
    words.replaySentence(replay),
    table(words.replayTable(scenario, replay), 2),
    replay.model.sentences.join('\n'),
  ].join('\n\n');
}
