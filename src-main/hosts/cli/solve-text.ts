/** Results, for people. */
import { count, fixed, percent, plural, UNKNOWN } from '@shared/text/format';
import { mutualAidTable } from '@shared/cards/mutual-aid';
import { cell, nameOf, own } from '@shared/records';
import type { CallMeasures, Measures, Result } from '@shared/results/result';
import { eligibleUnits } from '@shared/scenario/eligibility';
import type { NamedLists, Priority, Scenario } from '@shared/scenario/schema';
import type { Played, SimulatedPolicy, Simulation } from '@shared/results/simulation';
import { playedName, verdictSentences } from '@shared/results/verdict';
import {
  assumptionsPhrase,
  gainSentence,
  highsVerdict,
  simulatedMeasures,
  statusLabel,
  statusSentence,
} from '@shared/results/wording';
import { changesSentence, periodsTable, ruleCostsTable, rulesTable } from './rules-text';
import { table } from './terminal';

const LISTS_SHOWN = 40;
const DEPTH_SHOWN = 12;

function heading({ name, units, zones }: Scenario): string {
  return `${name ?? 'Scenario'}: ${plural(units.length, 'unit')}, ${plural(zones.length, 'zone')}`;
}

function busyRows({ units }: Scenario, policies: { busyShare: Record<string, number> }[]): string[][] {
  return units.map((unit) => [
    `Busy: ${nameOf(unit)}`,
    ...policies.map((policy) => percent(own(policy.busyShare, unit.id) ?? null)),
  ]);
}

function lastResortRows(priority: Priority, policies: Measures[]): string[][] {
  const figures = policies.map((policy) => own(policy.lastResort, priority.id));
  if (!figures[0]) return [];
  const label = `${nameOf(priority)}: answered by a last resort`;
  return [
    [label, ...figures.map((its) => percent(its?.share ?? null))],
    [`${label}, on time`, ...figures.map((its) => percent(its?.onTimeShare ?? null))],
    [`${label}, minutes`, ...figures.map((its) => fixed(its?.meanResponseMinutes ?? null, 2))],
  ].filter(([, ...values]) => values.some((value) => value !== UNKNOWN));
}

function groupRows({ priorities }: Scenario, policies: Measures[]): string[][] {
  return Object.keys(policies[0].groups).flatMap((group) =>
    priorities.flatMap((priority) => {
      const shares = policies.map((policy) => cell(policy.groups, group, priority.id)?.onTimeShare ?? null);
      return shares[0] === null
        ? []
        : [[`${group}, ${nameOf(priority)}: on time`, ...shares.map((share) => percent(share))]];
    }),
  );
}

function listsReport(scenario: Scenario, lists: NamedLists): string {
  const { zones, priorities } = scenario;
  const full = priorities.map((priority) => eligibleUnits(scenario, priority).length);
  const rows = zones.flatMap((zone) =>
    priorities.map((priority, p) => {
      const list = cell(lists, zone.id, priority.id) ?? [];
      const rest =
        list.length > DEPTH_SHOWN ? ['…'] : list.length < full[p] || list.length === 0 ? ['(mutual aid)'] : [];
      return [nameOf(zone), nameOf(priority), [...list.slice(0, DEPTH_SHOWN), ...rest].join(' ')];
    }),
  );
  const more =
    rows.length > LISTS_SHOWN
      ? `\n…and ${plural(rows.length - LISTS_SHOWN, 'more list')}. Use --json or "runcard cards" for all.`
      : '';
  return table([['Zone', 'Priority', 'Send the first that is free'], ...rows.slice(0, LISTS_SHOWN)], 3) + more;
}

export function resultReport(scenario: Scenario, result: Result): string {
  const policies = [result, result.closest, ...(result.current ? [result.current] : [])];
  const measures = scenario.priorities.flatMap((priority) => {
    const row = (label: string, name: keyof CallMeasures, show: (value: number | null) => string): string[][] => {
      const values = policies.map((policy) => own(policy.priorities, priority.id)?.[name] ?? null);
      return values.every((value) => value === null)
        ? []
        : [[`${nameOf(priority)}: ${label}`, ...values.map((value) => show(value))]];
    };
    return [
      ...row('reached on time', 'onTimeShare', percent),
      ...row('mean response, minutes', 'meanResponseMinutes', (minutes) => fixed(minutes, 2)),
      ...row('sent to mutual aid', 'lostShare', percent),
      ...lastResortRows(priority, policies),
    ];
  });
  const digits = result.status === 'estimated' ? 4 : 9;
  const figures = table([
    ['', result.lists ? 'These lists' : 'Unrestricted', 'Closest-first', "Today's cards"].slice(0, policies.length + 1),
    ['Score an hour', ...policies.map((policy) => policy.rewardPerHour.toFixed(digits))],
    ...measures,
    ...groupRows(scenario, policies),
    ...busyRows(scenario, policies),
  ]);
  const lines = [
    heading(scenario),
    `${statusLabel(result)} (${result.status}, ${result.model} model, ${result.seconds.toFixed(2)} s). ${statusSentence(result)}`,
    result.modelReason,
    result.unrestrictedRewardPerHour !== null &&
      `No policy at all can score above ${result.unrestrictedRewardPerHour.toFixed(9)} an hour.`,
    result.highs && highsVerdict(result.highs).sentence,
    !result.realLife && gainSentence(scenario, result),
    result.changedLists &&
      `${count(result.changedLists)} of ${plural(scenario.zones.length * scenario.priorities.length, 'list')} differ from closest-first.`,
    changesSentence(result),
  ];
  return [
    lines.filter(Boolean).join('\n'),
    result.realLife && verdictSentences(scenario, result.realLife).join('\n'),
    figures,
    rulesTable(result),
    result.ruleCosts && ruleCostsTable(scenario, result, result.ruleCosts),
    periodsTable(scenario, result),
    result.mutualAid && table(mutualAidTable(scenario, result.mutualAid)),
    result.lists && listsReport(scenario, result.lists),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function simulationReport(scenario: Scenario, simulation: Simulation, played: Played): string {
  const policies: SimulatedPolicy[] = [simulation, ...(simulation.against ? [simulation.against] : [])];
  const measures = scenario.priorities.flatMap((priority) => {
    const all = policies.flatMap((policy) => own(policy.priorities, priority.id) ?? []);
    const rows = simulatedMeasures(all, simulation.assumptions.queue);
    return rows.map(([name, ...values]) => [`${nameOf(priority)}: ${name.toLowerCase()}`, ...values]);
  });
  const figures = table([
    ['', 'These lists', 'The others'].slice(0, policies.length + 1),
    [
      'Score an hour',
      ...policies.map((policy) => `${policy.rewardPerHour.toFixed(4)} ± ${policy.rewardHalfWidth.toFixed(4)}`),
    ],
    ...measures,
    ...busyRows(scenario, policies),
  ]);
  const run = `${plural(simulation.calls, 'call')} simulated ${assumptionsPhrase(simulation.assumptions)}, seed ${simulation.seed}. Intervals are 95%.`;
  const { realLife } = simulation;
  const verdict = realLife
    ? verdictSentences(scenario, realLife, { subject: playedName(played) })
    : [simulation.verdict?.sentence];
  return `${[heading(scenario), run, ...verdict].filter(Boolean).join('\n')}\n\n${figures}`;
}
