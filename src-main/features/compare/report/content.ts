/** What the report says, for a chief or a medical director. */
import { differenceWords, sideName } from '@shared/results/compare/figures';
import { casesTable, measureRows, onTimeOf } from '@shared/results/compare/tables';
import type { ComparedCase, Contrast, ReportOptions, Side, Table } from '@shared/results/compare/types';
import { count, fixed, percent, plural, signed, UNKNOWN } from '@shared/text/format';
import { byChange, type Colouring } from '@shared/map/colouring';
import { buildGeometry, type Geometry } from '@shared/map/geometry';
import { indexById, nameOf, own } from '@shared/records';
import { rulesOf } from '@shared/rules/rules';
import type { Scenario } from '@shared/scenario/schema';
import { estimatedCells } from '@shared/scenario/travel-estimate';
import { callsOf, statusLabel, statusSentence } from '@shared/results/wording';
import { callsAYear, signedCalls } from '@shared/results/yearly';
import type { Answered } from '../contrast';

/** Cards are compared in the places that nearly every call is served from. */
export const REPORT_DEPTH = 3;
const ZONES_NAMED = 5;

export type Block =
  | { heading: string }
  | { text: string; bold?: boolean; small?: boolean }
  | { table: Pick<Table, 'rows' | 'textColumns'> }
  | { map: Omit<Geometry, 'unproject'>; fills: string[]; legend: Colouring['legend'] }
  | { bars: { label: string; shares: number[] }[]; names: string[] };

export interface Report extends Pick<ReportOptions, 'paper' | 'date'> {
  title: string;
  blocks: Block[];
}

export interface Evidence {
  base: Scenario;
  cases: ComparedCase[];
  from: Answered;
  to: Answered;
  contrast: Contrast;
  options: ReportOptions;
}

const LIMITS_OF_THE_MODEL = [
  'Calls arrive at random, at a steady mean rate. Peaks of the day, weather and major incidents are not in these figures, unless a case stands for them.',
  'Each call takes one unit, which sets out from its station and is free again when its mean busy time has passed. Units are not moved up to cover, or sent from the road.',
  'A call that finds no unit on its list free goes to mutual aid and counts as not on time. No call waits in a queue.',
  'Travel times are fixed means to one point in each zone. Real times scatter, so real on-time shares are less sharp near a target. Differences between sets of lists are more reliable than the shares themselves.',
  'The score weighs the priorities against each other by the weights above. Those are a judgement, and other weights give other lists.',
  'Runcard is a planning aid, not a live dispatch system. Lists need clinical approval before they go into service.',
];

const tabled = ({ title, note, ...table }: Table): Block[] => [
  { heading: title },
  { table },
  { text: note, small: true },
];

function comparison({ base, cases, from, to, options }: Evidence): Block[] {
  const [a, b] = [sideName(base, options.from), sideName(base, options.to)];
  const [headline, ...rest] = differenceWords(from, to);
  const described = cases.filter(
    ({ id, description }) => description && (id === options.from.case || id === options.to.case),
  );
  const head = ['', 'A', 'B', 'Change'];
  const busiest = [from, to].map(({ figures }) => figures.busiestShare);
  const bars = to.setting.demand.flatMap((priority) => {
    const shares = [from, to].flatMap(({ figures }) => onTimeOf(figures, priority.id) ?? []);
    return shares.length === 2 ? { label: `${nameOf(priority)} on time`, shares } : [];
  });
  const groups = Object.keys(to.figures.groups).flatMap((group) =>
    measureRows(from, to, group).map(([measure, ...values]) => [group, measure, ...values]),
  );
  const sure = (name: string, { result }: Answered, { policy }: Side): Block => {
    const given = result.status === 'estimated' ? 'The figures are estimates.' : 'The figures are exact in this model.';
    return {
      text: `${name}. ${policy === 'best' ? `${statusLabel(result)}. ${statusSentence(result)}` : given}`,
      small: true,
    };
  };
  return [
    { heading: 'The question' },
    { text: options.question.trim() || `What changes if we go from A to B?`, bold: true },
    { text: `A: ${a}. B: ${b}.` },
    ...described.map(({ name, description }) => ({
      text: `“${name}” against the base case: ${description}.`,
    })),
    { heading: 'The answer: B against A' },
    { text: headline, bold: true },
    { text: rest.join(' ') },
    ...(bars.length > 0 ? [{ bars, names: [`A: ${a}`, `B: ${b}`] }] : []),
    {
      table: {
        rows: [
          head,
          ...measureRows(from, to),
          [
            'Busiest unit, share of time',
            ...busiest.map((share) => percent(share)),
            `${signed(100 * (busiest[1] - busiest[0]), 1)} points`,
          ],
        ],
        textColumns: 1,
      },
    },
    sure('A', from, options.from),
    sure('B', to, options.to),
    ...(groups.length > 0
      ? [{ heading: 'By group of zones' }, { table: { rows: [['Group', ...head], ...groups], textColumns: 2 } }]
      : []),
  ];
}

function zones({ to, contrast, options }: Evidence): Block[] {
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
  const geometry = buildGeometry(scenario);
  const indexOf = indexById(scenario.zones);
  const colouring = geometry && byChange(scenario, geometry, (zone) => points[indexOf.get(zone.id) ?? -1]);
  const many = (holds: (value: number) => boolean): string =>
    count(points.filter((value) => value !== null && holds(value)).length);
  return [
    { heading: 'Who gains and who loses' },
    {
      text: `For ${callsOf(priority)}, the on-time share rises by a point or more in ${many((value) => value >= 1)} of ${plural(points.length, 'zone')}, and falls by more than a point in ${many((value) => value < -1)}.`,
    },
    ...(geometry && colouring
      ? [
          {
            map: { cells: geometry.cells, stations: geometry.stations, min: geometry.min, max: geometry.max },
            fills: colouring.fills,
            legend: colouring.legend,
          },
        ]
      : []),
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

function travelWords(scenario: Scenario): string {
  const { travel, stations, zones: all } = scenario;
  if (!travel) return 'There are no travel times: tables give every score and busy time.';
  if (travel.kind === 'distance')
    return `Travel times are estimates from distance, at ${travel.speedKmh} km/h on roads ${travel.detour ?? 1} times the straight line${travel.minutes ? ', except where a time was given' : ''}.`;
  const guessed = estimatedCells(scenario);
  return `Travel times come from a table${guessed > 0 ? `, in which ${count(guessed)} of ${count(stations.length * all.length)} are estimates` : ''}.`;
}

function assumptions({ base, to }: Evidence): Block[] {
  const { scenario, setting, result } = to;
  const { units, stations, priorities, callHandlingMinutes, turnoutMinutes = 0, notes } = scenario;
  const minutes = (value: number | undefined, otherwise = UNKNOWN): string =>
    value === undefined ? otherwise : `${Number(fixed(value, 1))} min`;
  const rows = priorities.map((priority, p) => [
    nameOf(priority),
    count(setting.demand[p].callsPerYear),
    minutes(priority.targetMinutes),
    String(priority.weight),
    minutes(priority.onTaskMinutes, 'by zone or unit'),
    minutes(priority.maxExtraMinutes, 'no limit'),
  ]);
  const clock =
    callHandlingMinutes === undefined
      ? 'when a unit is sent'
      : `when the call is answered, and includes ${minutes(callHandlingMinutes)} of call handling`;
  const ownTargets = scenario.zones.filter((zone) => zone.targetMinutes).length;
  const rules = rulesOf(scenario, base.settings?.maxChanges).map((rule) => rule.name);
  const sentences = [
    `${plural(units.length, 'unit')} at ${plural(stations.length, 'station')} serve ${plural(scenario.zones.length, 'zone')}.`,
    `The clock starts ${clock}. Turnout takes ${minutes(turnoutMinutes)}.`,
    travelWords(scenario),
    ownTargets > 0 && `Zones with a target of their own: ${count(ownTargets)}.`,
    result.divert && 'Lists of some priorities may stop short and send the call to mutual aid.',
    result.periods && `One book serves ${plural(result.periods.length, 'period')}, and the figures are their means.`,
  ];
  return [
    { heading: 'The assumptions behind B' },
    { text: sentences.filter(Boolean).join(' ') },
    {
      table: {
        rows: [['Priority', 'Calls a year', 'Target', 'Weight', 'Time on task', 'Most extra response'], ...rows],
        textColumns: 1,
      },
    },
    ...(rules.length > 0 ? [{ text: `The rules: ${rules.join('; ')}.` }] : []),
    ...(notes ? [{ text: `The planner’s notes: ${notes}`, small: true }] : []),
  ];
}

export function reportOf(evidence: Evidence): Report {
  const { base, cases, options } = evidence;
  return {
    title: base.name?.trim() || 'Runcard report',
    paper: options.paper,
    date: options.date,
    blocks: [
      ...comparison(evidence),
      ...zones(evidence),
      ...cards(evidence),
      ...[casesTable(cases), ...options.tables].flatMap(tabled),
      ...assumptions(evidence),
      { heading: 'The limits of the model' },
      ...LIMITS_OF_THE_MODEL.map((text) => ({ text })),
    ],
  };
}
