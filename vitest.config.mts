import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { kernelsPlugin } from './scripts/kernels-plugin.mjs';
import { projectionsPlugin } from './scripts/projections-plugin.mjs';

export default defineConfig({
  plugins: [kernelsPlugin(), projectionsPlugin()],
  resolve: {
    alias: { '@shared': resolve('src-shared'), '@main': resolve('src-main'), '@renderer': resolve('src-renderer') },
  },
  test: {
    include: ['test/**/*.test.ts'],
    server: { deps: { inline: ['epsg-index'] } },
    maxWorkers: 2,
    // No test is timed. These only end one that hangs.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 90_000 } },
  },
});
