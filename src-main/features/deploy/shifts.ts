/** The shifts of a unit that is added, or whose start is changed. */
import { DAYS, type Shift } from '@shared/scenario/schema';
import { DAY_MINUTES, duties, WEEK_MINUTES } from '@shared/scenario/roster';
import { timeOfDay } from '@shared/text/format';

/** So many hours on so many days in a row, from Monday at 00:00. Undefined for a unit that is always on duty. */
export function newShifts(hours = 24, days = 7): Shift[] | undefined {
  if (hours === 24 && days === 7) return undefined;
  return [{ days: days < 7 ? DAYS.slice(0, days) : undefined, from: '00:00', to: timeOfDay(Math.round(60 * hours)) }];
}

/** A shift that is moved past midnight belongs to another day. */
export function delayedShifts(shifts: Shift[] | undefined, hours: number): Shift[] | undefined {
  if (hours === 0) return shifts;
  return shifts?.map((shift) => {
    const moved = duties(shift).map(([start, minutes]) => [
      (start + 60 * hours + WEEK_MINUTES) % WEEK_MINUTES,
      minutes,
    ]);
    const days = DAYS.filter((_, day) => moved.some(([start]) => Math.floor(start / DAY_MINUTES) === day));
    const [[start, minutes]] = moved;
    return { ...(days.length < 7 && { days }), from: timeOfDay(start), to: timeOfDay(start + minutes) };
  });
}
