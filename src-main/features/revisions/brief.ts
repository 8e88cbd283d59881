/** The brief: two pages for the medical director who signs. The first has the decision, and the second its costs. */
import { provenanceOf } from '@shared/baseline/provenance';
import {
  changeAYear,
  changeSummary,
  sideName,
  toneOf,
  type Comparison,
  type Findings,
  type Verdict,
} from '@shared/cards/changes';
import { cell, nameIn, nameOf, own } from '@shared/records';
import { inMinutes, limitsOf, regionSentences } from '@shared/results/assumptions';
import { worstSkips, type Harm } from '@shared/results/harm';
import { standardStanding } from '@shared/results/scorecard';
import type { VerdictTopic } from '@shared/results/verdict';
import { callsOf } from '@shared/results/wording';
import { change } from '@shared/results/yearly';
import type { Revision } from '@shared/scenario/card-fields';
import type { Scenario } from '@shared/scenario/schema';
import { and, count, fixed, percent, plural } from '@shared/text/format';
import type { Block, Tile } from '@main/formats/pdf/blocks';
import { changeMap, type Atlas } from '@main/features/cards/atlas';

export interface BriefFacts extends Findings {
  scenario: Scenario;
  /** What the case changes, if the cards are not the base's. */
  whatIf: string[];
  comparison: Comparison;
  revision?: Revision;
  harm: Harm;
  atlas?: Atlas;
  /** Which pages of the binder are replaced. */
  binder: string;
  /** The day on which the change is weighed. */
  date: string;
}

/** How much of each long part there is room for. */
interface Allowance {
  rows: number;
  reasons: number;
  mapHeight: number;
}

/** From the fullest. The first that keeps the brief to two pages is used. */
export const ALLOWANCES: Allowance[] = [
  { rows: 5, reasons: 5, mapHeight: 280 },
  { rows: 4, reasons: 3, mapHeight: 260 },
  { rows: 3, reasons: 3, mapHeight: 230 },
  { rows: 3, reasons: 3, mapHeight: 195 },
  { rows: 3, reasons: 3, mapHeight: 160 },
  { rows: 3, reasons: 2, mapHeight: 130 },
  { rows: 3, reasons: 3, mapHeight: 0 },
  { rows: 1, reasons: 1, mapHeight: 0 },
];

/** In points: one of the losses beside the map. */
const LOSS_HEIGHT = 28;
export const MOST_NOTE_CHARACTERS = 600;
/** The verdict's other lines are given as figures and tables. */
const FIRST_PAGE_TOPICS: VerdictTopic[] = ['score', 'cost', 'depth', 'position', 'fleet'];

const table = (textColumns: number, ...rows: string[][]): Block => ({ table: { rows, textColumns } });

function decision({ scenario, whatIf, comparison, revision, verdict, binder }: BriefFacts): Block[] {
  const { from, warnings } = comparison;
  const number = revision?.number ?? (scenario.revisions?.at(-1)?.number ?? 0) + 1;
  const when = revision ? `, from ${revision.effective}` : '';
  const role = scenario.dispatch === 'nearest' ? ', as the fallback for dispatch by position' : '';
  const reason =
    revision?.note && `${verdict?.needsReason ? 'The reason for adopting them' : 'Note'}: ${revision.note}`;
  const premise = `These cards are for a what-if: ${whatIf.join('; ')}. Both sides of the verdict assume it, so its own gain or cost is not in these figures.`;
  return [
    { title: `Dispatch cards, revision ${number}`, subtitle: 'A brief for the medical director' },
    { heading: 'The decision' },
    {
      text: `${revision ? 'Put' : 'Whether to put'} revision ${number} into service in place of ${sideName(from)}${role}${when}.`,
      bold: true,
    },
    { text: [changeSummary(comparison), binder, ...warnings].filter(Boolean).join(' ') },
    ...(whatIf.length > 0 ? [{ text: premise, marker: '!' }] : []),
    ...(reason ? [{ text: reason, bold: verdict?.needsReason }] : []),
  ];
}

function tiles({ priorities, zones }: Scenario, verdict: Verdict): Tile[] {
  const { before, after } = verdict;
  return priorities.flatMap((priority) => {
    const [was, now] = [own(before?.priorities, priority.id), own(after?.priorities, priority.id)];
    if (!was || !now || now.onTimeShare === null) return [];
    const oneTarget = zones.every((zone) => own(zone.targetMinutes, priority.id) === undefined);
    const target = oneTarget && priority.targetMinutes !== undefined ? ` (${inMinutes(priority.targetMinutes)})` : '';
    const minutes = (name: 'p90ResponseMinutes' | 'meanResponseMinutes', lead: string): string[] =>
      typeof now[name] === 'number' ? [`${lead} ${fixed(now[name], 1)} min, from ${fixed(was[name] ?? null, 1)}`] : [];
    const notes = [
      `from ${percent(was.onTimeShare)}`,
      ...minutes('p90ResponseMinutes', '90% within'),
      ...minutes('meanResponseMinutes', 'Mean'),
    ];
    return { label: `${nameOf(priority)}, on time${target}`, figure: percent(now.onTimeShare), notes };
  });
}

const zonesThatLose = ({ losingZones }: Verdict): number => new Set(losingZones.map(({ zone }) => zone)).size;

function losersSentence({ zones }: Scenario, losing: number): string {
  return losing === 0
    ? 'No zone is clearly on time less often.'
    : `${count(losing)} of ${plural(zones.length, 'zone')} ${losing === 1 ? 'is' : 'are'} on time less often for some priority.`;
}

function verdictBlocks({ scenario, verdict, revision, date }: BriefFacts): Block[] {
  if (!verdict) return [{ callout: 'The region has no calls, so the lists cannot be scored', tone: 'plain' }];
  const [figures, losing] = [tiles(scenario, verdict), zonesThatLose(verdict)];
  const { invented } = provenanceOf(scenario);
  const notes = [
    'The score rewards calls that are reached in time, by their priority. It is not survival.',
    verdict.realLife && '“Real life” is a simulation of the service, not a trial in it.',
    invented.length > 0 && `Runcard had to invent ${and(invented)}.`,
    revision && `Weighed on ${date}, on the region as it stood that day.`,
    revision?.brief && `This is not the brief that was made when revision ${revision.number} was adopted.`,
  ];
  return [
    { heading: 'The verdict' },
    { callout: verdict.headline, tone: toneOf(verdict) },
    ...(figures.length > 0 ? [{ tiles: figures }] : []),
    ...verdict.lines.flatMap(({ topic, tone, text }) =>
      FIRST_PAGE_TOPICS.includes(topic) || (topic === 'model' && tone === 'warning')
        ? { text, marker: tone === 'warning' ? '!' : '•' }
        : [],
    ),
    ...(losing > 0 ? [{ text: `${losersSentence(scenario, losing)} The next page says which.`, marker: '!' }] : []),
    { text: notes.filter(Boolean).join(' '), small: true },
  ];
}

function standards({ scenario, verdict }: BriefFacts, { rows: most }: Allowance): Block[] {
  if (!verdict?.after) return [];
  if (verdict.standards.length === 0)
    return [{ heading: 'The standard' }, { text: 'The region sets no share of calls that must be on time.' }];
  const ranked = verdict.standards.toSorted((a, b) => Number(a.met) - Number(b.met));
  const shown = new Set(ranked.slice(0, 2 * most + 2));
  const rows = verdict.standards
    .filter((standard) => shown.has(standard))
    .map(({ priority, group, standard, onTimeShare, baselineOnTimeShare }) => {
      const standing = standardStanding(standard, onTimeShare);
      return [
        `${nameIn(scenario.priorities, priority)}${group === null ? '' : `, in ${group}`}`,
        standing.standard,
        percent(baselineOnTimeShare),
        percent(onTimeShare),
        standing.margin,
      ];
    });
  const others = ranked.slice(shown.size);
  const rest = `Of ${plural(others.length, 'other standard')}, ${count(others.filter(({ met }) => met).length)} met.`;
  return [
    { heading: 'The standard' },
    table(1, ['Calls on time', 'Standard', 'Before', 'After', 'Result'], ...rows),
    ...(others.length > 0 ? [{ text: rest, small: true }] : []),
  ];
}

function signature({ revision }: BriefFacts): Block[] {
  const blanks: [string, string][] = [
    ['Approved by', revision?.approver ?? ''],
    ['Takes effect on', revision?.effective ?? ''],
    ['Signature', ''],
    ['Date signed', ''],
  ];
  return [{ heading: 'Approval' }, { blanks }];
}

function losers({ scenario, verdict, atlas }: BriefFacts, { rows, mapHeight }: Allowance): Block[] {
  if (!verdict?.before || !verdict.after || verdict.outcome === 'same') return [];
  const { before, after, losingZones } = verdict;
  const [first] = scenario.priorities;
  const points = scenario.zones.map(({ id }) =>
    change(cell(after.zones, id, first.id)?.onTimeShare, cell(before.zones, id, first.id)?.onTimeShare, 100),
  );
  const zones = zonesThatLose(verdict);
  const mapped = atlas && mapHeight > 0 && points.some((value) => value !== null);
  const sentences = [
    losersSentence(scenario, zones),
    mapped && `The map shows the change for ${callsOf(first)}${zones > 0 ? '; beside it are the largest losses' : ''}.`,
  ];
  const named = losingZones
    .slice(0, mapped ? Math.floor(mapHeight / LOSS_HEIGHT) : rows)
    .map(({ zone, priority, onTimeShare, baselineOnTimeShare, callsPerYear }) => [
      nameIn(scenario.zones, zone),
      nameIn(scenario.priorities, priority),
      percent(baselineOnTimeShare),
      percent(onTimeShare),
      changeAYear(-callsPerYear),
    ]);
  const aside = named.map(([zone, priority, was, now, calls]) => ({
    name: `${zone}, ${priority}`,
    text: `${was} to ${now} on time: ${calls}`,
  }));
  return [
    { heading: 'Who loses' },
    { text: sentences.filter(Boolean).join(' ') },
    ...(mapped ? [{ ...changeMap(scenario, atlas, points), height: mapHeight, aside }] : []),
    ...(!mapped && zones > 0
      ? [table(2, ['The largest losses', 'Priority', 'On time before', 'After', 'Change'], ...named)]
      : []),
  ];
}

function skips({ harm }: BriefFacts, { rows }: Allowance): Block[] {
  const unit = ({ name, minutes }: { name: string; minutes: number }): string => `${name}, ${minutes.toFixed(1)} min`;
  const worst = worstSkips(harm, rows).map(({ zone, priority, sent, closer, extraMinutes, locked }) => [
    zone.name,
    priority.name,
    `${unit(sent)}${locked ? ' (locked)' : ''}`,
    unit(closer),
    extraMinutes.toFixed(1),
  ]);
  const emptied = harm.priorities.flatMap(({ priority, emptied: zones }) =>
    zones.length > 0
      ? {
          text: `${priority.name}: ${count(zones.length)} of ${plural(harm.zoneCount, 'list')} send no unit, and go straight to mutual aid.`,
          marker: '!',
        }
      : [],
  );
  return [
    { heading: 'The worst skips of a closer unit' },
    worst.length > 0
      ? table(4, ['Zone', 'Priority', 'Sends', 'Passing over', 'Extra minutes'], ...worst)
      : { text: 'No list passes over a closer unit in its first three places.' },
    ...emptied,
  ];
}

function largestChanges({ comparison, reasons, note }: BriefFacts, { reasons: most }: Allowance): Block[] {
  const cards = new Map(comparison.changes.map((card) => [card.zone, card]));
  const largest = reasons.flatMap(({ zone, priority, text }) => {
    const list = cards.get(zone)?.lists.find((changed) => changed.priority === priority);
    return list ? { text: `${cards.get(zone)?.name}, ${list.name}. ${text}`, marker: '•', compact: true } : [];
  });
  if (largest.length === 0) return [];
  return [{ heading: 'The largest changes, and why' }, ...largest.slice(0, most), { text: note, small: true }];
}

function assumed({ scenario, verdict }: BriefFacts): Block[] {
  const life = verdict?.basis === 'real-life' && verdict.realLife ? verdict.realLife : undefined;
  const limits = limitsOf(life);
  const model =
    "The figures come from the paper's model, in which demand is steady, every drive takes its mean time, shifts are ignored and no call waits.";
  const points = [
    provenanceOf(scenario).sentences,
    regionSentences(scenario),
    [life ? limits[0] : model, limits[limits.length - 1]],
  ];
  // Long notes are the planner's working papers, and go in the appendix.
  const notes =
    scenario.notes?.trim() &&
    (scenario.notes.length <= MOST_NOTE_CHARACTERS
      ? `The planner’s notes: ${scenario.notes}`
      : 'The planner’s notes are in the change pack’s appendix.');
  return [
    { heading: 'What was assumed or invented' },
    ...[...(notes ? [[notes]] : []), ...points].map((point) => ({ text: point.join(' '), marker: '•', compact: true })),
  ];
}

export function briefPages(facts: BriefFacts, allowance: Allowance): [first: Block[], second: Block[]] {
  return [
    [...decision(facts), ...verdictBlocks(facts), ...standards(facts, allowance), ...signature(facts)],
    [...losers(facts, allowance), ...skips(facts, allowance), ...largestChanges(facts, allowance), ...assumed(facts)],
  ];
}
