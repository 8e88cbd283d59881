/** The workers' tasks for Deploy. */
import type { Observer } from '@main/engine/core/observer';
import { simulateDeployment, type Deployment, type Trial } from '@main/engine/deploy/deployment';
import { firstTables, nextTables, type TableGround } from '@main/engine/deploy/posts';
import { Proposer, type Ground, type Question } from '@main/engine/deploy/proposals';
import { buildCoverage } from '@main/engine/deploy/quick-model';
import { buildService, prepareAgency } from './ground';
import { withEstimates } from './sites';

export const DEPLOY_TASKS = {
  withEstimates,
  prepareAgency,
  buildService,
  buildCoverage: (input: Parameters<typeof buildCoverage>) => buildCoverage(...input),
  propose: ({ ground, name, from }: { ground: Ground; name: Question; from: Deployment }) =>
    new Proposer(ground)[name](from),
  simulateDeployment: (trial: Trial, observer: Observer) => simulateDeployment(trial, observer),
  firstTables: (ground: TableGround) => firstTables(ground),
  nextTables: (input: Parameters<typeof nextTables>) => nextTables(...input),
};
