/** The departures from the model that a simulation is asked for, from the scenario's own figures. */
import { inputError } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { duties } from '@shared/scenario/roster';
import { DEFAULT_BUSY_CV, DEFAULT_TRAVEL_CV, type RealLife } from '@shared/results/simulation';
import type { Assumptions } from '@main/engine/simulate/plan';
import { buildWeek } from '@main/engine/simulate/week';

export function assumptionsFor(scenario: Scenario, life: RealLife): Assumptions {
  if (life.weekly && !scenario.demandByHour)
    throw inputError(
      'Demand by hour was asked for, but the scenario has no demandByHour; add it, or leave that option off.',
    );
  if (life.shifts && !scenario.units.some((unit) => unit.shifts))
    throw inputError('Shifts were asked for, but no unit has shifts; add them, or leave that option off.');
  if (life.scatter && !scenario.travel)
    throw inputError(
      'Scattered travel was asked for, but the scenario has no travel; add it, or leave that option off.',
    );
  const profile = (life.weekly && scenario.demandByHour) || null;
  const roster = scenario.units.map((unit) => (life.shifts && unit.shifts?.flatMap(duties)) || null);
  return {
    queue: life.queue,
    busyCv: life.lognormal ? (scenario.busyCv ?? DEFAULT_BUSY_CV) : null,
    travelCv: life.scatter ? (scenario.travelCv ?? DEFAULT_TRAVEL_CV) : 0,
    week: life.weekly || life.shifts ? buildWeek(profile, roster) : null,
  };
}
