/** A row for each group of zones: its targets and standards, and how the lists serve it. */
import { inputError } from '@shared/errors';
import { cell, nameOf, own } from '@shared/records';
import type { Result } from '@shared/results/result';
import { removeIds, renameIds } from '@shared/scenario/ids';
import type { Scenario } from '@shared/scenario/schema';
import { callsAYear } from '@shared/results/yearly';
import { groupTarget, withEntry, withTarget, zonesByGroup } from './groups';
import { percentage, textUpTo } from '@renderer/ui/grid/parse';
import { asPercent, asShare, type Column, type Sheet } from '@renderer/ui/grid/sheet';
import { someMinutes, widthFor } from './sheets';

/** `result` is left out while it is stale. */
export function groupSheet(shown: Scenario, result: Result | null): Sheet {
  const groups = zonesByGroup(shown);
  const figure = { numeric: true };
  const ofPriorities = shown.priorities.flatMap(({ id, targetMinutes, ...rest }): Column[] => {
    const name = nameOf({ id, ...rest });
    const onTime = (row: string): number | undefined => {
      const share = cell(result?.groups, row, id)?.onTimeShare ?? null;
      return share === null ? undefined : Number((100 * share).toFixed(1));
    };
    return [
      {
        ...figure,
        key: `target.${id}`,
        width: widthFor(name),
        head: `${name} target, min`,
        hint: 'Replaces the priority’s target in every zone of the group.',
        value: (row) => groupTarget(groups.get(row) ?? [], id),
        implied: () => targetMinutes,
        parse: someMinutes,
      },
      {
        ...figure,
        key: `standard.${id}`,
        width: widthFor(name),
        head: `${name} standard, %`,
        hint: 'The share of the group’s calls that must be on time. The priority’s standard is for the region as a whole.',
        value: (row) => asPercent(cell(shown.groupStandards, row, id)),
        implied: () => 'none',
        parse: percentage(true),
      },
      {
        ...figure,
        key: `onTime.${id}`,
        width: widthFor(name),
        decimals: 1,
        head: `${name} on time, %`,
        hint: 'With the lists as they now are.',
        value: onTime,
        implied: () => (result ? '–' : '…'),
      },
    ];
  });
  const calls = (row: string): number =>
    shown.priorities.reduce((sum, { id }) => sum + callsAYear({ zones: groups.get(row) ?? [] }, id), 0);

  return {
    noun: 'group',
    nouns: 'groups',
    rows: [...groups.keys()],
    columns: [
      {
        key: 'id',
        head: 'Group',
        width: 120,
        value: (row) => (groups.has(row) ? row : undefined),
        parse: textUpTo(200, true),
      },
      { ...figure, key: 'zones', head: 'Zones', width: 72, value: (row) => groups.get(row)?.length },
      ...ofPriorities,
      { ...figure, key: 'calls', decimals: 0, head: 'Calls a year', width: 90, value: (row) => Math.round(calls(row)) },
    ],
    unique: true,
    canAdd: false,
    write(scenario, entries) {
      const names = new Map<string, string>();
      let { zones, groupStandards } = scenario;
      for (const { row, column, content } of entries) {
        if (column.key === 'id') names.set(String(row), String(content));
        else if (column.key.startsWith('standard.')) {
          const standards = withEntry(
            own(groupStandards, String(row)),
            column.key.slice('standard.'.length),
            asShare(content),
          );
          groupStandards = withEntry(groupStandards, String(row), standards);
        } else
          zones = zones.map((zone) =>
            zone.group === row ? withTarget(zone, column.key.slice('target.'.length), content) : zone,
          );
      }
      if (new Set([...groups.keys()].map((id) => names.get(id) ?? id)).size < groups.size)
        throw inputError('Two groups would have the same name. To join them, change the Group column under Zones.');
      return renameIds({ ...scenario, zones, groupStandards }, 'groups', names);
    },
    remove: (scenario, rows) => removeIds(scenario, 'groups', rows),
  };
}
