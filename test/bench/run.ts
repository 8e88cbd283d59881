// `npm run bench`, or `npm run bench -- proofs regions` for some groups. It measures and reports; it asserts nothing.
import { availableParallelism, cpus } from 'node:os';
import { BASELINE_GROUPS } from './groups/baseline';
import { DEPLOY_GROUPS } from './groups/deploy';
import { IMPORT_GROUPS } from './groups/import';
import { MAP_GROUPS } from './groups/map';
import { PAPER_MODEL_GROUPS } from './groups/paper-model';
import { REASON_GROUPS } from './groups/reasons';
import { REAL_LIFE_GROUPS } from './groups/real-life';
import { RELEASE_1_GROUPS } from './groups/release-1';
import { ROAD_GROUPS } from './groups/roads';
import { RULES_GROUPS } from './groups/rules';
import { SEEDED_GROUPS } from './groups/seeded';
import { WINDOW_GROUPS } from './groups/window';

const GROUPS: Record<string, () => Promise<void>> = {
  ...PAPER_MODEL_GROUPS,
  ...RELEASE_1_GROUPS,
  ...WINDOW_GROUPS,
  ...MAP_GROUPS,
  ...IMPORT_GROUPS,
  ...BASELINE_GROUPS,
  ...ROAD_GROUPS,
  ...REASON_GROUPS,
  ...RULES_GROUPS,
  ...REAL_LIFE_GROUPS,
  ...DEPLOY_GROUPS,
  ...SEEDED_GROUPS,
};

export async function run(wanted: string[]) {
  const unknown = wanted.find((name) => !(name in GROUPS));
  if (unknown) throw new Error(`There is no group "${unknown}"; use ${Object.keys(GROUPS).join(', ')}.`);
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n\n| Work | Target | Measured | |\n|---|---|---|---|`,
  );
  for (const name of wanted.length > 0 ? wanted : Object.keys(GROUPS)) await GROUPS[name]();
}
