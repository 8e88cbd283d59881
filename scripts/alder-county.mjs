// Draws Alder County's made-up roads, hospitals and roster again, and writes them into the example.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { alias } from './aliases.mjs';

const { module } = await runnerImport(resolve('scripts/alder-county/county.ts'), { resolve: { alias } });
await module.rewrite(resolve('resources/examples/alder-county.runcard'));
