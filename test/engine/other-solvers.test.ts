import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withPortableSections } from '@main/engine/bounds/mip/lp-sections';
import { exportModel } from '@main/features/solve/export-model';
import { scratch } from '../support/built';
import { expectNear, useJobs } from '../support/jobs';
import { testWith } from '../support/needs';
import { town } from '../support/revisions';

const jobs = useJobs(1);
const { path, write } = scratch();

/** Each gives the optimum, and whether it took the model to have integers. */
const SOLVERS = {
  cbc(file: string) {
    const log = execFileSync('cbc', [file, 'solve', 'solution', path('cbc.txt')], { encoding: 'utf8' });
    const [, value] = /^Optimal - objective value (\S+)/.exec(readFileSync(path('cbc.txt'), 'utf8'))!;
    return { value: Number(value), integer: log.includes('Result - Optimal solution found') };
  },
  glpk(file: string) {
    execFileSync('glpsol', [file.endsWith('.lp') ? '--lp' : '--freemps', file, '-o', path('glpk.txt')]);
    const report = readFileSync(path('glpk.txt'), 'utf8');
    return { value: Number(/^Objective: .* = (\S+)/m.exec(report)![1]), integer: report.includes('INTEGER OPTIMAL') };
  },
};

test('an LP file heads its sections in full, and has no empty one', () => {
  expect(withPortableSections('st\n c: +1 x <= 1\nbounds\nbin\n x\ngen\n y\nsemi\nend\n')).toBe(
    'st\n c: +1 x <= 1\nbinary\n x\ngeneral\n y\nend\n',
  );
});

testWith('cbc', 'glpk')('CBC and GLPK find our optimum in the LP file, and in the negated MPS', async () => {
  const scenario = { ...town(), locks: [{ zone: 'N', priority: 'low', first: ['A2'] }] };
  for (const options of [{}, { formulation: 'paper', divert: true }, { policy: 'unrestricted' }] as const) {
    const { rewardPerHour } = await jobs.solve(scenario, options);
    for (const format of ['lp', 'mps'] as const) {
      const negate = format === 'mps';
      const bytes = await exportModel({ scenario, options: { ...options, format, negate } }, jobs.context);
      for (const solver of Object.values(SOLVERS)) {
        const { value, integer } = solver(write(`model.${format}`, bytes));
        expectNear(negate ? -value : value, rewardPerHour, 2e-6);
        expect(integer).toBe(!('policy' in options));
      }
    }
  }
});
