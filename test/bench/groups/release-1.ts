// Today's engine beside that of release 1, turn and turn about, so that both meet the machine in the same state.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Result } from '@shared/results/result';
import { plusMinus } from '@shared/results/wording';
import { simulate } from '@main/features/simulate/simulate';
import { syntheticCity } from '../../support/synthetic-city';
import { command, report, scenarioFile, seconds, withJobs } from '../harness';

const RELEASE_1 = '11461c6';

/** Built once from this repository's history, in a folder that later runs use again. */
function builtRelease() {
  const folder = resolve(process.env.RUNCARD_RELEASE_1 ?? 'node_modules/.cache/release-1');
  if (!existsSync(join(folder, 'out/main/runcard.js'))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', RELEASE_1], { maxBuffer: 1e9 });
    execFileSync('tar', ['-x', '-C', folder], { input });
    execFileSync(process.execPath, ['scripts/prepare.mjs'], { cwd: folder, stdio: ['ignore', 2, 2] });
  }
  return join(folder, 'out/main');
}

/** The run of median length, of either. */
async function sideBySide<Output>(args: string[], runs: number) {
  const release = builtRelease();
  const pairs = [];
  for (let run = 0; run < runs; run++) pairs.push([await command<Output>(args, release), await command<Output>(args)]);
  const [then, now] = [0, 1].map((side) => pairs.map((pair) => pair[side]).sort((a, b) => a.wall - b.wall)[runs >> 1]);
  const share = now.wall / then.wall;
  return { then, now, share, text: `${seconds(now.wall)} against ${seconds(then.wall)}: ${share.toFixed(2)}` };
}

async function againstRelease1() {
  const study = await sideBySide(['study'], 11);
  report('The study, beside release 1', 'two thirds of its time', study.text, study.share <= 2 / 3);

  const scenario = syntheticCity(200, 2000, 3);
  const { then, now, share, text } = await sideBySide<Result>(['solve', scenarioFile(scenario)], 3);
  report('200 units and 2,000 zones, beside release 1', 'half of its time', text, share <= 0.5);
  const lead = await withJobs((context) =>
    simulate({ scenario, lists: now.output.lists!, against: then.output.lists!, options: { calls: 40e6 } }, context),
  );
  const [value, halfWidth] = [lead.gainPercent!, lead.gainHalfWidth!];
  report("Its lists' gain over those of release 1", 'no loss', plusMinus({ value, halfWidth }), value >= -halfWidth);
}

export const RELEASE_1_GROUPS = { 'release-1': againstRelease1 };
