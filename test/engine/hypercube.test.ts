import { expect, test } from 'vitest';
import { ExactModel } from '@main/engine/models/build-model';
import { chooseModel } from '@main/engine/models/choose-model';
import { UNOBSERVED } from '@main/engine/core/observer';
import { solvePlain, type ExactRequest } from '@main/engine/solve/exact';
import { buildProblem } from '@main/planning/build-problem';
import { expectNear } from '../support/jobs';
import { tinyScenario } from '../support/scenarios';

test.each([1, 2, 3, 5, 8])('the SIMD hypercube equals the chain with %i units', (units) => {
  for (const divert of [false, true]) {
    const problem = buildProblem(tinyScenario(units, 'constant', units, 3), divert);
    const choice = chooseModel(problem, 'constant');
    const solve = (method: 'chain' | 'cube', policy: ExactRequest['policy']) =>
      solvePlain(new ExactModel(problem, { ...choice, method }), { policy, gap: 1e-3, persist: false }, UNOBSERVED);

    const [cube, chain] = [solve('cube', 'unrestricted'), solve('chain', 'unrestricted')];
    expectNear(cube.score.rewardPerHour, chain.score.rewardPerHour, 1e-9);
    expectNear(cube.boundPerHour, chain.boundPerHour, 1e-9);
    cube.closest.busyShare.forEach((share, j) => expectNear(share, chain.closest.busyShare[j], 1e-10));

    const searched = solve('cube', 'list');
    expectNear(searched.score.rewardPerHour, solve('chain', searched.lists!).score.rewardPerHour, 1e-10);
    expect(searched.score.rewardPerHour).toBeGreaterThanOrEqual(searched.closest.rewardPerHour);
  }
});
