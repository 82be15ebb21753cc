import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const hostModules = ['node:*', 'electron', ...builtinModules.map((name) => `/${name}`)];
const hostGlobals = ['window', 'document', 'navigator', 'process', 'Buffer', 'require'];

/** Imports run one way: src-main → emulator → src-shared ← src-renderer. */
function layer(folder, forbiddenLayers, { modules = [], names = [] } = {}) {
  const group = [...forbiddenLayers.map((name) => `**/${name}/**`), '**/tests/**', ...modules];
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group, message: `${folder} may not import this.` }] },
      ],
      'no-restricted-globals': ['error', ...names],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  };
}

const pure = { modules: hostModules, names: hostGlobals };

export default defineConfig(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  layer('src-main', ['src-renderer']),
  layer('emulator', ['src-main', 'src-renderer'], pure),
  layer('src-shared', ['src-main', 'src-renderer', 'emulator'], pure),
  layer('src-renderer', ['src-main', 'emulator'], { modules: hostModules }),
);
