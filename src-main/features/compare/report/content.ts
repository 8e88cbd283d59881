/** What the report says, for a chief or a medical director. */
import { provenanceOf } from '@shared/baseline/provenance';
import { answerLabel, brokenRules, ORIGIN_NAMES, originOf } from '@shared/results/answer';
import { inMinutes, limitsOf, regionSentences } from '@shared/results/assumptions';
import { differenceWords, sideName } from '@shared/results/compare/figures';
import { casesTable, measureRows, onTimeOf } from '@shared/results/compare/tables';
import type { ComparedCase, Contrast, ReportOptions, Side, Table } from '@shared/results/compare/types';
import { harmOf, harmWarnings } from '@shared/results/harm';
import { wordVerdict } from '@shared/results/verdict';
import { count, percent, plural, signed, UNKNOWN } from '@shared/text/format';
import { nameOf, own } from '@shared/records';
import type { RoadMap } from '@shared/roads/shapes';
import { standingClause } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { callsOf, statusSentence } from '@shared/results/wording';
import { callsAYear, signedCalls } from '@shared/results/yearly';
import type { Block, Report } from '@main/formats/pdf/blocks';
import { oneLine } from '@main/formats/pdf/text';
import { atlasOf, changeMap } from '@main/features/cards/atlas';
import type { Answered } from '../contrast';

/** Cards are compared in the places that nearly every call is served from. */
export const REPORT_DEPTH = 3;
const ZONES_NAMED = 5;

export interface Evidence {
  base: Scenario;
  cases: ComparedCase[];
  from: Answered;
  to: Answered;
  contrast: Contrast;
  options: ReportOptions;
  roadMap?: RoadMap;
}

const tabled = ({ title, note, ...table }: Table): Block[] => [
  { heading: title },
  { table },
  { text: note, small: true },
];

function comparison({ base, cases, from, to, options }: Evidence): Block[] {
  const [a, b] = [sideName(base, options.from, originOf(from.answer)), sideName(base, options.to, originOf(to.answer))];
  const [headline, ...rest] = differenceWords(from, to);
  const described = cases.filter(
    ({ id, description }) => description && (id === options.from.case || id === options.to.case),
  );
  const head = ['', 'A', 'B', 'Change'];
  const busiest = [from, to].flatMap(({ figures }) => figures.busiestShare ?? []);
  const bars = to.setting.demand.flatMap((priority) => {
    const shares = [from, to].flatMap(({ figures }) => onTimeOf(figures, priority.id) ?? []);
    return shares.length === 2 ? { label: `${nameOf(priority)} on time`, shares } : [];
  });
  const groups = Object.keys(to.figures.groups).flatMap((group) =>
    measureRows(from, to, group).map(([measure, ...values]) => [group, measure, ...values]),
  );
  const sure = (name: string, { result, answer }: Answered, { policy }: Side): Block[] => {
    const given = result.status === 'estimated' ? 'The figures are estimates.' : 'The figures are exact in this model.';
    if (policy !== 'best') return [{ text: `${name}. ${given}`, small: true }];
    const broken = brokenRules(answer).map((rule) => `${rule.name} (${standingClause(rule)})`);
    return [
      {
        text: `${name}. ${answerLabel(answer)}. ${originOf(answer) === 'solved' ? statusSentence(result) : given}`,
        small: true,
      },
      ...(broken.length > 0
        ? [
            {
              text: `The lists of ${name} break ${plural(broken.length, 'rule')}: ${broken.join('; ')}.`,
              bold: true,
              marker: '!',
            },
          ]
        : []),
    ];
  };
  return [
    { heading: 'The question' },
    { text: options.question.trim() || `What changes if we go from A to B?`, bold: true },
    { text: `A: ${a}. B: ${b}.` },
    ...described.map(({ name, description }) => ({
      text: `“${name}” against the base case: ${description}.`,
    })),
    { heading: 'The answer: B against A' },
    { callout: headline, detail: rest.join(' '), tone: 'plain' },
    ...(bars.length > 0 ? [{ bars, names: [`A: ${a}`, `B: ${b}`] }] : []),
    {
      table: {
        rows: [
          head,
          ...measureRows(from, to),
          ...(busiest.length === 2
            ? [
                [
                  'Busiest unit, share of time',
                  ...busiest.map((share) => percent(share)),
                  `${signed(100 * (busiest[1] - busiest[0]), 1)} points`,
                ],
              ]
            : []),
        ],
        textColumns: 1,
      },
    },
    ...sure('A', from, options.from),
    ...sure('B', to, options.to),
    ...(groups.length > 0
      ? [{ heading: 'By group of zones' }, { table: { rows: [['Group', ...head], ...groups], textColumns: 2 } }]
      : []),
  ];
}

const isOneCase = ({ from, to }: ReportOptions): boolean => from.case === to.case;

/** The one verdict on the lists of B, in its own case. Under the paper's model there is only their harm to tell. */
function verdict({ to: { scenario, result, answer }, options }: Evidence): Block[] {
  if (options.to.policy !== 'best' || !result.lists) return [];
  const harm = harmWarnings(harmOf(scenario, result.lists), 'planner').map((text) => ({ text, marker: '!' }));
  if (!result.realLife)
    return harm.length > 0 ? [{ heading: 'What the lists of B do that the score hides' }, ...harm] : [];
  const subject = { solved: ORIGIN_NAMES.solved, edited: 'the lists edited by hand', adopted: 'the adopted lists' }[
    originOf(answer)
  ];
  const { outcome, headline, lines } = wordVerdict(scenario, result.realLife, { subject });
  return [
    { heading: 'The verdict on the lists of B' },
    ...(isOneCase(options)
      ? [{ callout: headline, tone: ({ better: 'good', 'no-change': 'plain', worse: 'bad' } as const)[outcome] }]
      : [
          { text: 'This judges only the lists, against another way to dispatch in B’s own case.' },
          { text: `${headline}.`, bold: true },
        ]),
    ...lines.flatMap(({ topic, tone, text }) =>
      topic === 'model' ? [] : { text, marker: tone === 'warning' ? '!' : '•' },
    ),
    ...harm,
  ];
}

function zones({ to, contrast, options, roadMap }: Evidence): Block[] {
  const { scenario } = to;
  const priority = scenario.priorities.find(({ id }) => id === options.priority) ?? scenario.priorities[0];
  const points = own(contrast.points, priority.id) ?? [];
  if (points.every((value) => value === null)) return [];
  const moves = scenario.zones
    .map((zone, z) => ({
      zone,
      points: points[z] ?? 0,
      calls: ((points[z] ?? 0) / 100) * callsAYear(scenario, priority.id, [zone]),
    }))
    .filter(({ calls }) => Math.abs(calls) >= 0.5)
    .sort((a, b) => b.calls - a.calls);
  const named = [
    ...moves.filter(({ calls }) => calls > 0).slice(0, ZONES_NAMED),
    ...moves
      .filter(({ calls }) => calls < 0)
      .slice(-ZONES_NAMED)
      .reverse(),
  ];
  const atlas = atlasOf(scenario, roadMap);
  const many = (holds: (value: number) => boolean): string =>
    count(points.filter((value) => value !== null && holds(value)).length);
  return [
    { heading: 'Who gains and who loses' },
    {
      text: `For ${callsOf(priority)}, the on-time share rises by a point or more in ${many((value) => value >= 1)} of ${plural(points.length, 'zone')}, and falls by more than a point in ${many((value) => value < -1)}.`,
    },
    ...(atlas ? [changeMap(scenario, atlas, points)] : []),
    ...(named.length > 0
      ? [
          {
            table: {
              rows: [
                ['The zones that move most', 'Points', 'Calls a year on time'],
                ...named.map((move) => [nameOf(move.zone), signed(move.points, 1), signedCalls(move.calls)]),
              ],
              textColumns: 1,
            },
          },
        ]
      : []),
  ];
}

function cards({ contrast: { cards: all, changedCards, reorderedCards } }: Evidence): Block[] {
  const rest =
    changedCards > reorderedCards
      ? ` On ${count(changedCards - reorderedCards)} of those, the only change is a unit that comes or goes.`
      : '';
  return [
    { heading: 'The cards' },
    {
      text: `${count(changedCards)} of ${plural(all, 'card')} differ in the first ${REPORT_DEPTH} places of a list.${rest}`,
    },
  ];
}

function assumptions({ to, options }: Evidence): Block[] {
  const { scenario, setting, result } = to;
  const minutes = (value: number | undefined, otherwise = UNKNOWN): string =>
    value === undefined ? otherwise : inMinutes(value);
  const rows = scenario.priorities.map((priority, p) => [
    nameOf(priority),
    count(setting.demand[p].callsPerYear),
    minutes(priority.targetMinutes),
    String(priority.weight),
    minutes(priority.onTaskMinutes, 'by zone or unit'),
  ]);
  // Rules bind only the lists that were made under them, and lists that break one are not said to be under it.
  const kept = options.to.policy === 'best' ? result.rules.filter((rule) => rule.kept).map((rule) => rule.name) : [];
  const sentences = [
    ...regionSentences(scenario),
    result.divert && 'Lists of some priorities may stop short and send the call to mutual aid.',
    result.periods && `One book serves ${plural(result.periods.length, 'period')}, and the figures are their means.`,
    ...provenanceOf(scenario).sentences,
  ];
  return [
    { heading: 'The assumptions behind B' },
    { text: sentences.filter(Boolean).join(' ') },
    { table: { rows: [['Priority', 'Calls a year', 'Target', 'Weight', 'Time on task'], ...rows], textColumns: 1 } },
    ...(kept.length > 0 ? [{ text: `The rules that its lists keep: ${kept.join('; ')}.` }] : []),
    ...(scenario.notes ? [{ text: `The planner’s notes: ${scenario.notes}`, small: true }] : []),
  ];
}

export function reportOf(evidence: Evidence): Report {
  const { base, cases, options, to } = evidence;
  const title = oneLine(base.name ?? '') || 'Runcard report';
  return {
    name: `${title}: report`,
    frame: {
      title,
      subtitle: options.date,
      foot: 'Figures from a model, made with Runcard',
      approval: '',
      watermark: 'DRAFT',
    },
    paper: options.paper,
    date: options.date,
    blocks: [
      { title: 'Dispatch planning report', subtitle: title },
      ...comparison(evidence),
      // Between two cases, a verdict on one's lists must not be taken for the answer.
      ...(isOneCase(options) ? verdict(evidence) : []),
      ...zones(evidence),
      ...cards(evidence),
      ...(isOneCase(options) ? [] : verdict(evidence)),
      ...[casesTable(cases), ...options.tables].flatMap(tabled),
      ...assumptions(evidence),
      { heading: 'The limits of the model' },
      ...limitsOf(to.result.realLife).map((text) => ({ text, marker: '•' })),
    ],
  };
}
