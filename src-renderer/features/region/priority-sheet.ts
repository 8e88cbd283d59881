/** A row for each priority: its standard, and how long its calls keep a unit. */
import { DEFAULT_EXTRA_MINUTES } from '@shared/results/real-life';
import { callsAYear } from '@shared/results/yearly';
import type { Priority, Scenario } from '@shared/scenario/schema';
import { numberIn, percentage, yesOrNo } from '@renderer/ui/grid/parse';
import { asPercent, asShare, type Sheet } from '@renderer/ui/grid/sheet';
import { itemSheet, property, type Field, type Surroundings } from './item-sheet';
import { minutes, name, someMinutes } from './sheets';

export function prioritySheet(scenario: Scenario, around: Surroundings): Sheet {
  const number = (key: keyof Priority, head: string, hint: string, parse: Field<Priority>['parse']): Field<Priority> =>
    property<Priority>(key, { head, hint, parse, width: 96, numeric: true });
  const share = (
    key: 'standard' | 'transportShare',
    head: string,
    hint: string,
    implied: string | number,
  ): Field<Priority> => ({
    ...number(key, head, hint, percentage(true)),
    get: (priority) => asPercent(priority[key]),
    set: (priority, percent) => ({ ...priority, [key]: asShare(percent) }),
    implied: () => implied,
  });
  const fields: Field<Priority>[] = [
    name(),
    number('targetMinutes', 'Target, min', 'A call reached within this time is on time.', someMinutes),
    share(
      'standard',
      'Standard, %',
      'The share of its calls that must be on time. Every result is held against it.',
      'none',
    ),
    number(
      'weight',
      'Weight',
      'What a call reached on time counts for, beside the other priorities.',
      numberIn({ required: true }),
    ),
    number(
      'onTaskMinutes',
      'Time on task, min',
      'From arrival until the unit is free again. Journeys take its place.',
      minutes,
    ),
    number(
      'sceneMinutes',
      'At the scene, min',
      'With this for every priority, real life follows each unit to hospital and home.',
      minutes,
    ),
    share('transportShare', 'Taken to hospital, %', 'The share of its calls that end at a hospital.', 0),
    {
      ...number(
        'maxExtraMinutes',
        'Most extra response, min',
        'A list never passes over a unit that is closer by more than this.',
        minutes,
      ),
      width: 112,
      implied: ({ id }) =>
        around.base.settings?.realLife
          ? DEFAULT_EXTRA_MINUTES[id === scenario.priorities[0].id ? 'first' : 'others']
          : 'no limit',
    },
    {
      ...number(
        'travelFactor',
        'Travel factor',
        'Multiplies travel times: 1.3, say, without lights and siren.',
        numberIn({ above: true }),
      ),
      implied: () => 1,
    },
    {
      key: 'mayDivert',
      head: 'May go to mutual aid',
      hint: 'Its lists may stop short, to keep a unit free for something more urgent.',
      width: 104,
      choices: ['yes', 'no'],
      get: (priority) => (priority.mayDivert ? 'yes' : 'no'),
      parse: yesOrNo,
      set: (priority, value) => ({ ...priority, mayDivert: value === 'yes' || undefined }),
    },
    {
      key: 'calls',
      head: 'Calls a year',
      decimals: 0,
      width: 96,
      numeric: true,
      get: ({ id }) => Math.round(callsAYear({ zones: scenario.zones }, id)),
    },
  ];
  const last = scenario.priorities.at(-1);
  return itemSheet('priorities', scenario, around, fields, (id) => ({
    id,
    weight: last?.weight ?? 1,
    targetMinutes: last?.targetMinutes,
    onTaskMinutes: last?.onTaskMinutes,
    sceneMinutes: last?.sceneMinutes,
    transportShare: last?.transportShare,
    maxExtraMinutes: last || !scenario.travel ? undefined : DEFAULT_EXTRA_MINUTES.first,
  }));
}
