// Runs the benchmarks, which are TypeScript, against the built app.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { kernelsPlugin } from './kernels-plugin.mjs';

const alias = { '@shared': resolve('src-shared'), '@main': resolve('src-main'), '@renderer': resolve('src-renderer') };
const { module } = await runnerImport(resolve('test/bench/run.ts'), { plugins: [kernelsPlugin()], resolve: { alias } });
await module.run(process.argv.slice(2));
