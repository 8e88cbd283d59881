/** When units are on duty, and the case that stands for some hours of every day. */
import { DAYS, type Case, type Scenario, type Shift } from './schema';

const DAY_MINUTES = 24 * 60;
const WEEK_MINUTES = 7 * DAY_MINUTES;

function minuteOfDay(clock: string): number {
  const [hours, minutes] = clock.split(':').map(Number);
  return (60 * hours + minutes) % DAY_MINUTES;
}

/** Each start is a minute of the week. A shift that ends at or before its start runs into the next day. */
export function duties({ days = [...DAYS], from, to }: Shift): [start: number, minutes: number][] {
  const minutes = (minuteOfDay(to) - minuteOfDay(from) + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;
  return days.map((day) => [
    ((DAYS.indexOf(day) + Number(from === '24:00')) % 7) * DAY_MINUTES + minuteOfDay(from),
    minutes,
  ]);
}

/** Demand as the profile has it in those hours, without the units that are off duty for most of them. */
export function caseForHours({ units, demandByHour = [1] }: Scenario, hours: Shift): Omit<Case, 'id'> {
  const minutes = duties(hours).flatMap(([start, length]) =>
    Array.from({ length }, (_, k) => (start + k) % WEEK_MINUTES),
  );
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const demand = mean(minutes.map((minute) => demandByHour[Math.floor(minute / 60) % demandByHour.length]));
  const off = units.filter(({ shifts }) => {
    const spells = shifts?.flatMap(duties);
    const onDuty = (minute: number): boolean =>
      spells?.some(([start, length]) => (minute - start + WEEK_MINUTES) % WEEK_MINUTES < length) ?? true;
    return minutes.filter(onDuty).length < minutes.length / 2;
  });
  return {
    hoursPerWeek: minutes.length / 60,
    demandScale: Number((demand / mean(demandByHour)).toFixed(4)),
    withoutUnits: off.length > 0 ? off.map((unit) => unit.id) : undefined,
  };
}
