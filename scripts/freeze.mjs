// Freezes a release that is about to go out: node scripts/freeze.mjs out/main/runcard.js release-2
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { alias } from './aliases.mjs';

const [program, ...folders] = process.argv.slice(2);
if (folders.length === 0) throw new Error('Name the built runcard.js, and a folder of test/fixtures.');
const { module } = await runnerImport(resolve('test/release/frozen/record.ts'), { resolve: { alias } });
await module.record(resolve(program), ...folders);
