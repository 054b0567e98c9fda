import type { OpenDriver, Target, TestDatabase } from '../../support'

const roundToDouble = { from: [20, 1700], to: 20, parse: Number, serialize: String }
const shout = (field, next) => (/STRING|VARCHAR/.test(field.type) ? field.string()?.toUpperCase() : next())

/** Options that a program may have given its driver, which round numbers or reshape rows. */
function carelessOptions({ name, runner }: Target): Record<string, object> {
  if (/^Pg(Pool)?Q/.test(runner)) {
    const getTypeParser = (oid) => ([20, 1700].includes(oid) ? Number : (text) => `parsed ${text}`)
    return { 'its own parsers': { types: { getTypeParser } }, 'binary results': { binary: true } }
  }
  if (runner.startsWith('Postgres')) {
    const shouted = (value) => (typeof value === 'string' ? value.toUpperCase() : value)
    // Version 3 cannot leave out a transform of rows, and is refused.
    const row = name === 'postgres' ? { from: () => 'row' } : {}
    return {
      'its own types': { types: { roundToDouble } },
      transforms: { transform: { column: { from: shouted }, value: { from: shouted }, row } },
      'no prepared statements': { prepare: false },
    }
  }
  if (runner.startsWith('MySql2')) {
    return {
      'rounded numbers': { decimalNumbers: true, supportBigNumbers: false },
      'numbers as strings': { supportBigNumbers: true, bigNumberStrings: true, dateStrings: true, jsonStrings: true },
      'reshaped rows': { nestTables: true, namedPlaceholders: true },
      'its own typeCast': { typeCast: shout },
      'no typeCast': { typeCast: false },
      'another zone': { timezone: '+05:30' },
    }
  }
  if (runner.startsWith('MariaDB')) {
    return {
      'rounded numbers': { bigIntAsNumber: true, decimalAsNumber: true, insertIdAsNumber: true },
      'numbers as strings': { supportBigNumbers: true, bigNumberStrings: true, dateStrings: true },
      'reshaped rows': { nestTables: true, namedPlaceholders: true, metaAsArray: true },
      'its own typeCast': { typeCast: shout },
      'another zone': { timezone: '+05:30' },
      'no statement cache': { prepareCacheLength: 0 },
    }
  }
  if (runner.startsWith('NodeSqlite')) return { bigints: { readBigInts: true } }
  if (runner.startsWith('BunSqlite')) return { bigints: { safeIntegers: true }, strict: { strict: true } }
  return {}
}

/** Ways to open a target's driver, by name: as it comes, and with each set of careless options. */
export function driverVariants(database: TestDatabase): [string, () => Promise<OpenDriver>][] {
  const { target } = database
  const options = { 'default options': {}, ...carelessOptions(target) }
  const variants = Object.entries(options).map(([name, driverOptions]): [string, () => Promise<OpenDriver>] => [
    name,
    () => database.openDriver({ driverOptions, poolSize: 1 }),
  ])
  if (target.name !== 'better-sqlite3') return variants
  const withBigInts = async () => {
    const open = await database.openDriver()
    open.driver.defaultSafeIntegers()
    return open
  }
  return [...variants, ['bigints', withBigInts]]
}
