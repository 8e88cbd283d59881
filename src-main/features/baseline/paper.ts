/** What the printed baseline holds: the verdict and its sources, then each priority by curve, hour and zone. */
import { byError } from '@shared/baseline/error-map';
import type { BaselineReport } from '@shared/baseline/report';
import * as words from '@shared/baseline/wording';
import { own } from '@shared/records';
import { callsOf } from '@shared/results/wording';
import type { PrintOptions } from '@shared/scenario/card-fields';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { plural } from '@shared/text/format';
import { changeMap, type Atlas } from '@main/features/cards/atlas';
import type { Block, Report } from '@main/formats/pdf/blocks';

export interface PaperOptions extends Pick<PrintOptions, 'paper'> {
  date: string;
}

const MOST_ZONES = 12;
const MAP_HEIGHT = 215;

const table = (rows: string[][], textColumns: number): Block[] =>
  rows.length > 1 ? [{ table: { rows, textColumns } }] : [];

function mapBlocks(scenario: Scenario, report: BaselineReport, priority: Priority, atlas: Atlas | undefined): Block[] {
  if (!atlas) return [];
  const { map, key } = changeMap(scenario, atlas, []);
  const { fills, legend } = byError(scenario, { cells: scenario.zones.map((_, z) => ({ z })) }, report, priority);
  const areas = map.areas.map((area, z) => ({ ...area, fill: fills[z] }));
  return [
    { heading: `The model’s share of ${callsOf(priority)} on time, against the log’s` },
    { map: { ...map, areas }, key: [...legend, ...key.filter(({ dot }) => dot)], height: MAP_HEIGHT },
  ];
}

function priorityBlocks(
  scenario: Scenario,
  report: BaselineReport,
  priority: Priority,
  atlas: Atlas | undefined,
): Block[] {
  const pair = own(report.priorities, priority.id);
  if (!pair?.error) return [];
  const { rows } = words.zoneTable(scenario, report, priority);
  const more = rows.length - 1 - MOST_ZONES;
  const rest = more > 0 ? ` The other ${plural(more, 'zone is', 'zones are')} listed in the app.` : '';
  return [
    { heading: `Responses to ${callsOf(priority)}` },
    { charts: [words.curveChart(priority, pair), words.hourChart(priority, pair) ?? []].flat() },
    ...mapBlocks(scenario, report, priority, atlas),
    ...table(rows.slice(0, MOST_ZONES + 1), 1),
    {
      text: `The zones whose difference is least likely to be chance come first.${rest} ${words.BEYOND_CHANCE}`,
      small: true,
    },
  ];
}

export function baselinePaper(
  scenario: Scenario,
  report: BaselineReport,
  atlas: Atlas | undefined,
  { paper, date }: PaperOptions,
): Report {
  const region = [scenario.name?.trim() || 'Untitled region', scenario.caseName].filter(Boolean).join(', ');
  const roster = words.rosterChart(report);
  const tone = report.matches === null ? 'plain' : report.matches ? 'good' : 'bad';
  return {
    name: `${region}: baseline`,
    frame: { title: region, subtitle: date, foot: 'The baseline, made with Runcard', approval: '', watermark: 'DRAFT' },
    paper,
    date,
    blocks: [
      { title: 'Does the model match the log?', subtitle: `${report.from} to ${report.to}` },
      { callout: words.baselineHeadline(scenario, report), tone, detail: report.model.sentences[0] },
      ...table(words.responseTable(scenario, report), 2),
      ...table(words.partsTable(scenario, report), 2),
      { heading: 'Where the figures came from' },
      ...table(words.sourceTable(report), 2),
      ...report.warnings.map((text): Block => ({ text, marker: '!' })),
      { text: words.baselineNotes(scenario, report).join(' '), small: true },
      ...(roster ? [{ heading: 'The roster' }, { charts: [roster] }] : []),
      ...scenario.priorities.flatMap((priority) => priorityBlocks(scenario, report, priority, atlas)),
    ],
  };
}
