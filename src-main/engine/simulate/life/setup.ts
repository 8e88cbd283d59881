/** What all the runs of one service and one way of dispatching share. */
import type { Lists } from '../../core/lists';
import { BARRED } from '../../core/problem';
import { buildWeek, type Week } from '../week';
import { rampsOf, type Ramps } from './ramps';
import { closestFor, type Dispatch, type Service } from './service';

export interface Setup extends Service {
  dispatch: Dispatch;
  /** Null for the nearest unit by position. */
  lists: Lists | null;
  roster: Week;
  ramps: Ramps;
  /** By unit: a bit for each priority that it may take. */
  takes: Uint8Array;
  /** By call type: 1 where a call that finds no unit waits, and 0 where it goes to mutual aid. */
  queues: Uint8Array;
}

export function setUp({ region, fleet }: Service, dispatch: Dispatch): Setup {
  const units = fleet.station.length;
  const takes = new Uint8Array(units);
  fleet.tier.forEach((tier, at) => {
    if (tier !== BARRED && fleet.duties[at % units]?.length !== 0) takes[at % units] |= 1 << Math.floor(at / units);
  });
  // Without journeys every free unit is at its station, where the nearest is the closest.
  const named = dispatch.lists === 'nearest' && region.journeys ? null : dispatch.lists;
  const lists = typeof named === 'string' ? closestFor({ region, fleet }) : named;
  const staffed = takes.reduce((bits, own) => bits | own, 0);
  const queues = Uint8Array.from(region.callsPerHour, (_, w) => {
    const bit = 1 << (w % region.priorities);
    for (let k = lists?.length[w] ?? units; lists && k < units; k++)
      if (takes[lists.order[w * units + k]] & bit) return 0;
    return staffed & bit && !dispatch.losesCalls ? 1 : 0;
  });
  return {
    region,
    fleet,
    dispatch,
    lists,
    takes,
    queues,
    ramps: rampsOf(region.curves),
    roster: buildWeek(null, fleet.duties),
  };
}
