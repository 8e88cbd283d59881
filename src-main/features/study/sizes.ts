/** The problems behind the paper's tables of sizes and run times. */
import { oneZoneScenario, paperScenario } from '@shared/paper/scenarios';
import type { Scenario } from '@shared/scenario/schema';
import type { ModelSizes, SizeKey } from '@shared/paper/study';
import { countModel } from '@main/engine/bounds/mip/size';
import { buildProblem } from '@main/planning/build-problem';

/** The paper does not say where a fifth unit stands; this puts it at the busiest location. */
const HOMES = [1, 2, 3, 4, 1];

export function sizedScenario({ family, units }: SizeKey): Scenario {
  return family === 'full' ? paperScenario('R5', 'C2', 9, HOMES.slice(0, units)) : oneZoneScenario(units);
}

export function modelSizes({ family, units }: SizeKey): ModelSizes {
  const spec = {
    problem: buildProblem(sizedScenario({ family, units }), false),
    formulation: 'paper',
    full: family === 'full',
  } as const;
  const unrestricted = countModel({ ...spec, lists: false });
  const lists = countModel({ ...spec, lists: true });
  return {
    family,
    units,
    states: lists.states,
    unrestrictedVariables: unrestricted.variables,
    unrestrictedRows: unrestricted.rows,
    listVariables: lists.variables,
    listRows: lists.rows,
    listRowsOneRankFewer: countModel({ ...spec, lists: true }, 1).rows,
  };
}
