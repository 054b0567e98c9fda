import js from '@eslint/js'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'
import { folderImports } from './scripts/folderImports.mjs'

const nodeOnly = {
  message:
    'The query library also runs in browsers and edge runtimes. Use process.getBuiltinModule where Node is needed.',
  allowTypeImports: true,
}

export default [
  { ignores: ['dist', 'coverage', '.ci/extras', '**/.work', '**/generated'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly'])),
    },
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['src/**/*.ts'],
    plugins: { sqloom: { rules: { 'folder-imports': folderImports } } },
    rules: {
      'sqloom/folder-imports': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/tooling/**', 'src/extras/IDEncrypter.ts', 'src/queryRunners/{mySql,sqlServer,oracle}/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          paths: builtinModules.map((name) => ({ name, ...nodeOnly })),
          patterns: [{ group: ['node:*'], ...nodeOnly }],
        },
      ],
    },
  },
  {
    files: ['test/**', '**/*.cjs'],
    rules: {
      '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': false }],
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-expressions': 'off',
    },
  },
]
