import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['build', 'dist', '.cache', 'prebuilds'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    // The type checker knows the globals, and checks the scripts that are JavaScript too.
    rules: { 'no-undef': 'off', eqeqeq: 'error' },
  },
  {
    files: ['**/*.js', '**/*.cjs'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // The core runs in browsers too, and takes what it needs of its surroundings from host.ts.
    files: ['lib/core/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]|/(node|web|cli|lists|vectors|text)/' }] },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'Identifier[name=/^(Buffer|NodeJS|process|require|__dirname)$/]' },
        { selector: 'ImportExpression, TSImportType' },
      ],
    },
  },
  {
    files: ['lib/**/*.ts', 'scripts/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
