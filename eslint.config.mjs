import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

const ELECTRON = { group: ['electron'], message: 'Only src-main/hosts/desktop talks to Electron.' };
const HIGHS = { regex: '^highs($|/)', message: 'Only engine/bounds/mip/highs.ts touches HiGHS.' };
const NODE = { group: ['node:*'], message: 'This code has no files, threads or processes.' };
const MAIN = { regex: 'src-main|^@main/', message: 'Reach the main process through src-shared/api.ts.' };
const RENDERER = { regex: 'src-renderer|^@renderer/', message: 'Nothing imports the renderer.' };
const ABOVE_ENGINE = {
  regex: '^@main/',
  message: 'The engine is pure mathematics.',
};
const HOSTS = { regex: '^@main/hosts/', message: 'Jobs do not know which host runs them.' };

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default typescript.config(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  { languageOptions: { globals: globals.node } },
  {
    files: ['src-renderer/**', 'test/browser/**', 'test/bench/groups/window.ts'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  forbid(['src-main/**'], ELECTRON, HIGHS, RENDERER),
  forbid(['src-main/{features,files,formats,planning,workers}/**'], ELECTRON, HIGHS, RENDERER, HOSTS),
  forbid(['src-main/hosts/desktop/**'], HIGHS, RENDERER),
  forbid(['src-main/engine/**'], ELECTRON, HIGHS, RENDERER, NODE, ABOVE_ENGINE),
  forbid(['src-main/engine/bounds/mip/highs.ts'], ELECTRON, RENDERER, NODE, ABOVE_ENGINE),
  forbid(['src-shared/**'], ELECTRON, HIGHS, RENDERER, NODE, MAIN),
  forbid(['src-renderer/**'], ELECTRON, HIGHS, NODE, MAIN),
  { files: ['src-main/engine/**'], rules: { 'no-restricted-globals': ['error', 'Date', 'performance', 'process'] } },
);
