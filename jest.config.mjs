import { sourceFiles } from './scripts/publicPaths.mjs'

export default {
  roots: ['<rootDir>/test', '<rootDir>/examples', '<rootDir>/src'],
  testMatch: ['**/*.test.ts'],
  globalSetup: '<rootDir>/test/support/globalSetup.ts',
  globalTeardown: '<rootDir>/test/support/globalTeardown.ts',
  testTimeout: 60_000,
  moduleNameMapper: Object.fromEntries(
    Object.entries(sourceFiles).map(([specifier, source]) => [`^${specifier}$`, `<rootDir>/${source}`]),
  ),
  // sqlite3 needs a compiler, so it is installed with the optional extras.
  modulePaths: ['<rootDir>/.ci/extras/drivers/node_modules'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
    // This driver is an ES module only.
    'node_modules/postgres/.+\\.js$': ['@swc/jest', { jsc: { target: 'es2022' } }],
  },
  transformIgnorePatterns: ['/node_modules/(?!postgres/)'],
  collectCoverageFrom: ['src/**/*.ts'],
  coverageProvider: 'v8',
}
