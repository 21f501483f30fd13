import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { assertions } from './scripts/eslint-assertions.js';
import { layers } from './scripts/eslint-layers.js';

export default defineConfig(
  { ignores: ['dist', '.tap', '.solvers'] },
  js.configs.recommended,
  { plugins: { dualcert: { rules: { assertions, layers } } } },
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['**/*.{ts,cts}'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['{src,routes,schemas,web}/**/*.{ts,cts}'],
    rules: { 'dualcert/layers': 'error' },
  },
  // AssemblyScript's integers have 64 bits.
  { files: ['kernels/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['test/**'], rules: { 'dualcert/assertions': 'error' } },
  { files: ['web/**', 'test/system/page*.js'], languageOptions: { globals: globals.browser } },
);
