// Runs the benchmarks, which are TypeScript, against the built app.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { alias } from './aliases.mjs';
import { kernelsPlugin } from './kernels-plugin.mjs';

const { module } = await runnerImport(resolve('test/bench/run.ts'), { plugins: [kernelsPlugin()], resolve: { alias } });
await module.run(process.argv.slice(2));
