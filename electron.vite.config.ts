import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { alias } from './scripts/aliases.mjs';
import { kernelsPlugin } from './scripts/kernels-plugin.mjs';
import { manualPlugin } from './scripts/manual-plugin.mjs';
import { projectionsPlugin } from './scripts/projections-plugin.mjs';

const output = { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' } as const;
// On a slow machine the bundler would tell a new user how to profile it.
const checks = { bundlerTimings: false };
const license = { fileName: 'THIRD-PARTY-NOTICES.md' };

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [
      kernelsPlugin(),
      projectionsPlugin(),
      { name: 'executable', writeBundle: () => chmodSync('out/main/runcard.js', 0o755) },
    ],
    build: {
      // The command line runs under plain Node as well as in Electron.
      target: 'node20',
      // Only `dependencies` stay outside the bundle. What every command loads is a devDependency, and loads faster so.
      license,
      rollupOptions: {
        input: {
          desktop: 'src-main/hosts/desktop/main.ts',
          runcard: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/workers/worker.ts',
          highs: 'src-main/workers/highs/child.ts',
        },
        output,
        checks,
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { target: 'node20', rollupOptions: { input: { preload: 'src-main/hosts/desktop/preload.ts' }, output } },
  },
  renderer: {
    root: 'src-renderer',
    resolve: { alias },
    plugins: [vue(), manualPlugin()],
    build: {
      // The browser host serves it to whatever browser the user has.
      target: 'es2022',
      minify: true,
      license,
      assetsInlineLimit: 0,
      // The page is read from the disk, so its size costs little.
      chunkSizeWarningLimit: 2000,
      rollupOptions: { input: resolve('src-renderer/index.html'), checks },
    },
  },
});
