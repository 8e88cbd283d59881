/** Each table and figure of the paper from the computed study, with the printed figures beside. */
import * as printed from './printed';
import { CALL_RATES, CASE_IDS, PAPER_REWARD, paperScenario, REGION_IDS } from './scenarios';
import type { NamedLists } from '../scenario/schema';
import type { RunTime, Study, StudyScenario, StudyTable } from './study';

/** Rewards closer than this, relatively, are the same: it is the gap to which lists are proven. */
const SAME = 1e-9;

type Column = StudyTable['columns'][number];
const text = (name: string): Column => ({ name });
const figure = (name: string, digits: number): Column => ({ name, digits });
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const shortfall = (best: number, other: number): number => 100 * Math.max(0, 1 - other / best);
const isNotList = (row: StudyScenario): boolean => row.list < row.unrestricted * (1 - SAME);
const isFeatured = (row: StudyScenario): boolean => row.region === 'R5' && row.case === 'C2';

function headlines(rows: StudyScenario[]): StudyTable {
  const gaps = rows.filter(isNotList).map((row) => shortfall(row.unrestricted, row.list));
  const { notLists, largestGap, meanGap, noBetterThanClosest } = printed.PRINTED_HEADLINES;
  return {
    id: 'headlines',
    title: 'Headline results',
    note: 'The cause of the differences is not established. Nothing here is tuned to match the printed figures.',
    columns: [text('Result'), text('Printed'), text('Computed')],
    rows: [
      ['Scenarios where the unrestricted policy beats every list', `${notLists}`, `${gaps.length}`],
      ['…by more than 0.01%', null, `${gaps.filter((gap) => gap > 0.01).length}`],
      ['Largest gap between them', `${largestGap}%`, `${Math.max(...gaps).toFixed(3)}%`],
      ['Mean gap, where there is one', `${meanGap}%`, `${mean(gaps).toFixed(3)}%`],
      [
        'Best lists no better than closest-first',
        `${noBetterThanClosest}`,
        `${rows.filter((row) => row.closest >= row.list * (1 - SAME)).length}`,
      ],
    ],
  };
}

/** Five regions by five of something, with printed and computed in alternate columns. */
function byRegion(
  heads: readonly (string | number)[],
  digits: number,
  cells: (region: StudyScenario['region'], index: number) => number[],
): Pick<StudyTable, 'columns' | 'rows'> {
  return {
    columns: [
      text('Region'),
      ...heads.flatMap((head) => [figure(`${head} printed`, digits), figure(`${head} computed`, digits)]),
    ],
    rows: REGION_IDS.map((region) => [region, ...heads.flatMap((_, index) => cells(region, index))]),
  };
}

function notLists(rows: StudyScenario[]): StudyTable {
  return {
    id: 'not-lists',
    title: 'Scenarios whose unrestricted policy is not a list',
    note: 'Of five call rates, by region and case. A scenario counts when no list reaches the unrestricted reward, so ties do not.',
    ...byRegion(CASE_IDS, 0, (region, c) => [
      printed.PRINTED_NOT_LISTS[region][c],
      rows.filter((row) => row.region === region && row.case === CASE_IDS[c] && isNotList(row)).length,
    ]),
  };
}

function gaps(rows: StudyScenario[], policy: 'unrestricted' | 'list'): StudyTable {
  return {
    id: `gap-${policy}`,
    title: `How far closest-first falls short of ${policy === 'list' ? 'the best lists' : 'the unrestricted policy'}`,
    note:
      'Percent, as a mean over the five cases, by region and calls an hour.' +
      (policy === 'list'
        ? ''
        : ' The paper heads this table U against PL, but its caption and values are U against closest-first.'),
    ...byRegion(CALL_RATES, 2, (region, r) => [
      printed.PRINTED_GAPS[policy][region][r],
      mean(
        rows
          .filter((row) => row.region === region && row.calls_per_hour === CALL_RATES[r])
          .map((row) => shortfall(row[policy], row.closest)),
      ),
    ]),
  };
}

function agreement(rows: StudyScenario[], field: 'region' | 'case' | 'calls_per_hour', name: string): StudyTable {
  return {
    id: `agreement-${name.split(' ')[0].toLowerCase()}`,
    title: `Agreement with the best lists, by ${name.toLowerCase()}`,
    note: "The share of time in which two policies act alike, where there is a choice. The paper's figure is not in the text that we have.",
    columns: [text(name), figure('Unrestricted policy', 2), figure('Closest-first', 2)],
    rows: [...new Set(rows.map((row) => row[field]))].map((value) => {
      const group = rows.filter((row) => row[field] === value);
      return [
        `${value}`,
        100 * mean(group.map((row) => row.agreement_unrestricted)),
        100 * mean(group.map((row) => row.agreement_closest)),
      ];
    }),
    chart: { kind: 'bar', series: [1, 2], axis: 'Percent of the time' },
  };
}

function spell(lists: NamedLists): string[] {
  return ['H', 'L'].flatMap((level) => ['1', '2', '3', '4'].map((zone) => lists[zone][level].join('') || '-'));
}

function featuredLists(rows: StudyScenario[], divert: boolean): StudyTable {
  return {
    id: divert ? 'lists-idling' : 'lists',
    title: `The lists of R5, C2${divert ? ', with idling' : ''}`,
    note: `Units in order, by location and priority${divert ? '; a short list idles after its last unit' : ''}. Best lists are often not unique, so compare the rewards.`,
    columns: [
      text('Calls an hour'),
      text('Source'),
      ...['1H', '2H', '3H', '4H', '1L', '2L', '3L', '4L'].map(text),
      figure('Reward an hour', 6),
      figure('Short by %', 4),
    ],
    rows: rows.filter(isFeatured).flatMap((row) => {
      const best = divert ? row.list_divert : row.list;
      const theirs = (divert ? row.printed_list_divert : row.printed_list) ?? NaN;
      const rate = `${row.calls_per_hour}`;
      return [
        [
          rate,
          'Printed',
          ...printed.PRINTED_LISTS[divert ? 'divert' : 'list'][row.calls_per_hour].split(' '),
          theirs,
          shortfall(best, theirs),
        ],
        [rate, 'Computed', ...spell(divert ? row.lists_divert : row.lists), best, 0],
      ];
    }),
  };
}

function idling(rows: StudyScenario[]): StudyTable {
  const gain = (row: StudyScenario): number => 100 * (row.list_divert / row.list - 1);
  return {
    id: 'idling',
    title: 'The gain from idling',
    note: 'PLI over PL, in percent. The gain is paid for by low-priority calls that go to mutual aid. The paper prints two values.',
    columns: [
      text('Calls an hour'),
      figure('R5, C2 printed', 1),
      figure('R5, C2 computed', 2),
      figure('Mean of all, computed', 2),
    ],
    rows: rows
      .filter(isFeatured)
      .map((row) => [
        `${row.calls_per_hour}`,
        printed.PRINTED_IDLING_GAIN[row.calls_per_hour] ?? null,
        gain(row),
        mean(rows.filter((other) => other.calls_per_hour === row.calls_per_hour).map(gain)),
      ]),
    chart: { kind: 'bar', series: [1, 2, 3], axis: 'Gain, percent' },
  };
}

function rewardCurve(): StudyTable {
  const [high, low] = paperScenario('R1', 'C1', 3).priorities;
  return {
    id: 'reward',
    title: 'The reward curve',
    note: 'The reward for a response, by distance; straight between the points.',
    columns: [text('Distance'), figure('High priority', 3), figure('Low priority', 4)],
    rows: PAPER_REWARD.map(([distance, value]) => [`${distance}`, high.weight * value, low.weight * value]),
    chart: { kind: 'line', series: [1, 2], axis: 'Reward' },
  };
}

function sizes(study: Study): StudyTable {
  const pair = (name: string): Column[] => [figure(`${name} printed`, 0), figure(`${name} computed`, 0)];
  return {
    id: 'sizes',
    title: 'Model sizes',
    note: "The printed rows of PL match links with one rank fewer than the paper's text states. In the constant model they also leave out the 4m assignment rows, and at 13 units they match neither way. Its tables appear to have the headings U and PL swapped.",
    columns: [
      text('Model'),
      ...['States', 'U variables', 'U rows', 'PL variables', 'PL rows'].flatMap(pair),
      figure('PL rows, a rank fewer', 0),
    ],
    rows: study.sizes.map((size, index) => [
      `${size.family}, ${size.units} units`,
      ...(['states', 'unrestrictedVariables', 'unrestrictedRows', 'listVariables', 'listRows'] as const).flatMap(
        (field) => [printed.PRINTED_SIZES[index][field], size[field]],
      ),
      size.listRowsOneRankFewer,
    ]),
  };
}

export function runTimeTable(times: RunTime[]): StudyTable {
  return {
    id: 'run-times',
    title: 'Run times for the best lists',
    note: 'Printed: Gurobi on the MIP, blank where under a second; the last of each family timed out. Computed: branch and bound on this machine, on problems of the same shape.',
    columns: [text('Model'), figure('Printed seconds', 1), figure('Computed seconds', 3), text('Status')],
    rows: times.map((time, index) => [
      `${time.family}, ${time.units} units`,
      printed.PRINTED_SIZES[index].seconds,
      time.seconds,
      time.gap > 1e-6 ? `${time.status}, gap ${time.gap.toExponential(0)}` : time.status,
    ]),
    chart: { kind: 'bar', series: [1, 2], axis: 'Seconds', logarithmic: true },
  };
}

export function scenarioTable({ scenarios }: Study): StudyTable {
  const rewards = ['closest', 'list', 'unrestricted', 'list_divert', 'unrestricted_divert'] as const;
  return {
    id: 'scenarios',
    title: 'All 125 scenarios',
    note: 'Reward an hour.',
    columns: [text('region'), text('case'), figure('calls_per_hour', 0), ...rewards.map((name) => figure(name, 9))],
    rows: scenarios.map((row) => [row.region, row.case, row.calls_per_hour, ...rewards.map((name) => row[name])]),
  };
}

export function studyTables(study: Study): StudyTable[] {
  const rows = study.scenarios;
  return [
    headlines(rows),
    notLists(rows),
    gaps(rows, 'unrestricted'),
    gaps(rows, 'list'),
    agreement(rows, 'region', 'Region'),
    agreement(rows, 'case', 'Case'),
    agreement(rows, 'calls_per_hour', 'Calls an hour'),
    featuredLists(rows, false),
    featuredLists(rows, true),
    idling(rows),
    rewardCurve(),
    sizes(study),
  ];
}

export function showCell(value: string | number | null, column: Column): string {
  if (typeof value !== 'number') return value ?? '';
  return value.toLocaleString('en-US', { minimumFractionDigits: column.digits, maximumFractionDigits: column.digits });
}
