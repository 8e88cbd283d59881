import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { alias } from './scripts/aliases.mjs';
import { kernelsPlugin } from './scripts/kernels-plugin.mjs';
import { projectionsPlugin } from './scripts/projections-plugin.mjs';

const files = readdirSync('test', { recursive: true, encoding: 'utf8' }).flatMap((name) =>
  name.endsWith('.test.ts') ? `test/${name.replaceAll('\\', '/')}` : [],
);
const mocking = files.filter((file) => /\bvi\.(mock|spyOn|stub|useFake)/.test(readFileSync(file, 'utf8')));

const project = (test: object) => ({
  plugins: [kernelsPlugin(), projectionsPlugin()],
  resolve: { alias },
  test: {
    server: { deps: { inline: ['epsg-index'] } },
    // No test is timed. These only end one that hangs.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 90_000 } },
    ...test,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project({
        name: 'main',
        include: files,
        exclude: mocking,
        isolate: false,
        setupFiles: 'test/support/fresh-modules.ts',
      }),
      // A mock would outlast its file in a shared process, so each of these files has its own.
      project({ name: 'mocking', include: mocking }),
    ],
  },
});
