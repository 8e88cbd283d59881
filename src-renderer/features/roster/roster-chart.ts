/** Units on duty and calls an hour, over a day if all days are alike and over the week otherwise. */
import { demandFactors, unitsByHour } from '@shared/scenario/roster';
import { DAYS, type Scenario } from '@shared/scenario/schema';
import { capitalised, timeOfDay } from '@shared/text/format';
import type { ChartSpec } from '@renderer/ui/ChartCanvas.vue';

export function rosterChart(scenario: Scenario): ChartSpec {
  const rates = scenario.zones.flatMap((zone) => Object.values(zone.callsPerHour));
  const callsPerHour = rates.reduce((sum, rate) => sum + rate, 0);
  const [units, calls] = [unitsByHour(scenario), demandFactors(scenario).map((factor) => factor * callsPerHour)];
  const daily = [units, calls].every((values) => values.every((value, hour) => value === values[hour % 24]));
  // The first hour comes again at the end, to close the last one's step.
  const hours = Array.from({ length: (daily ? 24 : units.length) + 1 }, (_, hour) => hour % units.length);
  const day = (hour: number): string => capitalised(DAYS[Math.floor(hour / 24)]);
  return {
    kind: 'line',
    title: 'Units on duty and calls an hour, by the hour',
    xAxis: daily ? 'Hour of the day' : 'Hour of the week',
    yAxis: 'Units on duty',
    secondAxis: 'Calls an hour',
    stepped: true,
    labelEvery: daily ? 3 : 24,
    labels: hours.map((hour) => (daily ? timeOfDay(60 * hour) : `${day(hour)} ${timeOfDay(60 * hour)}`)),
    series: [
      { name: 'Units on duty', values: hours.map((hour) => units[hour]) },
      { name: 'Calls an hour', values: hours.map((hour) => calls[hour]) },
    ],
  };
}
