// The one table of public import paths. The package's entries, Jest's mapper and tsconfig.paths.json derive from it.
import { readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

const sameName = (...paths) => Object.fromEntries(paths.map((path) => [path, path]))

const prefixed = (prefix, table) =>
  Object.fromEntries(Object.entries(table).map(([path, source]) => [prefix + path, source]))

const expressions = {
  'expressions/values': 'expressions/values',
  'expressions/select': 'statements/select/types',
  'expressions/insert': 'statements/insert/types',
  'expressions/update': 'statements/update/types',
  'expressions/delete': 'statements/delete/types',
  'expressions/dynamicConditionUsingFilters': 'dynamic/condition',
}

/** Every file named `…QueryRunner.ts` under src/queryRunners is public, whichever folder holds it. */
function queryRunners() {
  const files = readdirSync(join(root, 'src/queryRunners'), { recursive: true })
    .filter((file) => file.endsWith('QueryRunner.ts'))
    .map((file) => `queryRunners/${file.replaceAll('\\', '/').slice(0, -'.ts'.length)}`)
  return Object.fromEntries(files.sort().map((file) => [`queryRunners/${basename(file)}`, file]))
}

/** From what follows `sqloom/` in an import (`index` for the root) to a file in src, both without extension. */
export const publicPaths = {
  index: 'index',
  Table: 'schema/Table',
  View: 'schema/View',
  Values: 'schema/Values',
  Connection: 'connections/Connection',
  TypeAdapter: 'values/TypeAdapter',
  TsSqlError: 'errors/TsSqlError',
  dynamicCondition: 'dynamic/dynamicCondition',
  ddl: 'ddl/ddl',
  codegen: 'tooling/codegen',
  ...sameName(
    'connections/PostgreSqlConnection',
    'connections/MySqlConnection',
    'connections/MariaDBConnection',
    'connections/SqliteConnection',
    'connections/SqlServerConnection',
    'connections/OracleConnection',
    'connections/SqliteConfiguration',
    'dynamic/condition',
    'dynamic/pick',
    'dynamic/orderBy',
    'extras/types',
    'extras/utils',
    'extras/IDEncrypter',
    'extras/sync',
    'extras/deepUtilities',
  ),
  ...queryRunners(),
  ...expressions,
  ...prefixed('__UNSUPPORTED__/', expressions),
  ...prefixed('unsupported/', expressions),
  'utils/PromiseProvider': 'queryRunners/PromiseProvider',
  'utils/ITableOrView': 'schema/version1',
  'utils/tableOrViewUtils': 'schema/version1',
  'utils/symbols': 'expressions/brands',
}

/** The same table, from a whole import specifier to a path from the repository's root. */
export const sourceFiles = Object.fromEntries(
  Object.entries(publicPaths).map(([path, source]) => [
    path === 'index' ? 'sqloom' : `sqloom/${path}`,
    `src/${source}.ts`,
  ]),
)
