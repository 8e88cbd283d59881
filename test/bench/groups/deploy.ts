import type { DeployPlan, MoveUpTable, SiteRanking } from '@shared/results/deploy';
import type { Result } from '@shared/results/result';
import { gainText } from '@shared/results/verdict';
import { deploy as deployJob } from '@main/features/deploy/deploy';
import { readScenario, regionFile } from '../../support/needs';
import { syntheticCity } from '../../support/synthetic-city';
import { command, report, scenarioFile, seconds, withJobs } from '../harness';

async function firstPlan() {
  const cancel = new AbortController();
  const started = performance.now();
  let first = NaN;
  await withJobs((context) =>
    deployJob(
      { scenario: readScenario(regionFile('austin')), options: {} },
      {
        ...context,
        signal: cancel.signal,
        onProgress({ deploy: sofar }) {
          if (!sofar?.steps.length || cancel.signal.aborted) return;
          first = (performance.now() - started) / 1000;
          cancel.abort();
        },
      },
    ),
  );
  report('Austin, a first plan', '2 s', seconds(first), first <= 2);
}

async function deploy() {
  await firstPlan();
  for (const [moves, flags, least] of [
    ['three moves', ['--moves', '3'], 4.7],
    ['any moves', [], 6.8],
  ] as const) {
    const { output, wall } = await command<DeployPlan>(['deploy', regionFile('austin'), ...flags]);
    const measured = `${gainText(output.realLife)} from ${output.steps.length} moves in ${seconds(wall)}`;
    report(`Austin, ${moves}`, `${least}% in 40 s`, measured, output.realLife.gainPercent >= least && wall <= 40);
  }

  const auckland = readScenario(regionFile('auckland'));
  const own = await command<Result>(['evaluate', regionFile('auckland'), '--lists', 'closest', '--real-life']);
  const together = {
    ...auckland,
    units: auckland.units.map((unit) => ({ ...unit, station: auckland.stations[0].id })),
  };
  const spread = await command<DeployPlan>(['deploy', scenarioFile(together)]);
  const gain = 100 * (spread.output.realLife.rewardPerHour / own.output.rewardPerHour - 1);
  report(
    'Auckland from one station, over closest-first from its own bases',
    '1%',
    `${gain.toFixed(2)}% in ${seconds(spread.wall)}`,
    gain >= 1,
  );

  const table = await command<MoveUpTable>(['move-up', regionFile('auckland-journeys')]);
  const score = table.output.realLife.rewardPerHour;
  report(
    "Auckland's move-up table",
    '5.32 in 20 s',
    `${score.toFixed(3)} in ${seconds(table.wall)}`,
    score >= 5.32 && table.wall <= 20,
  );

  const sites = await command<SiteRanking>(['sites', regionFile('auckland'), '--sites', 'zones']);
  report(`Auckland's ${sites.output.sites.length} sites ranked`, '20 s', seconds(sites.wall), sites.wall <= 20);
}

async function deployLarge() {
  const { output, wall, gigabytes } = await command<DeployPlan>(['deploy', scenarioFile(syntheticCity(200, 2000, 3))]);
  const measured = `${gainText(output.realLife)} from ${output.steps.length} moves in ${seconds(wall)}, ${gigabytes.toFixed(2)} GB`;
  report('Deploy, 200 units and 2,000 zones', '180 s, 1.5 GB', measured, wall <= 180 && gigabytes <= 1.5);
}

export const DEPLOY_GROUPS = { deploy, 'deploy-large': deployLarge };
