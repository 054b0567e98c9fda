// No MySQL 8, SQL Server or Oracle runs in these tests, so independent grammars parse their SQL.
// A grammar checks no names, functions or types.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { additions, entriesFor, shared } from '.'
import { type Database, render } from './library'

/** `unknown` is the syntax that a grammar refuses although the engine has it, with the reason. */
const grammars = {
  mySql: {
    foreign: 'select id from book offset 1 rows',
    unknown: {
      'values row is from 8.0.19': /values row/,
      'intersect and except are from 8.0.31': / (intersect|except) /,
    },
  },
  sqlServer: {
    foreign: 'select id from book limit 1',
    unknown: {
      'the JSON constructors are from 2022 and 2025': /json_object\(|null on null/,
      'window is from 2022': / window /,
      'current_date is from 2025': /current_date/,
      'it lacks next value for': /next value for/,
      'it lacks the nowait hint': /nowait\)/,
    },
  },
  oracle: {
    foreign: 'select id as x from book as b',
    unknown: {
      'values as a table is from 23': /as \(values /,
      'update from and delete using are from 23': /^update \w+ set .* from author where|^delete from \w+ using/,
      'minus all, intersect all and window are from 21': /(minus|intersect) all| window /,
      'it lacks with inside in': / in \(with /,
    },
  },
}

describe.each(Object.entries(grammars))('%s', (name, { foreign, unknown }) => {
  const database = name as Database
  const entries = entriesFor({ ...shared, ...additions }, database)
  const errors = new Map<string, string | null>()
  const statementsOf = async (entry) => (await render('sqloom', database, entry)).map(({ sql }) => sql)

  beforeAll(async () => {
    const all = [foreign, ...(await Promise.all(entries.map(([, entry]) => statementsOf(entry)))).flat()]
    const output = execFileSync(process.execPath, [join(__dirname, 'parse.mjs'), database], {
      input: JSON.stringify(all),
    })
    JSON.parse(String(output)).forEach((error, index) => errors.set(all[index], error))
  }, 600_000)

  test("the grammar refuses another engine's syntax", () => {
    expect(errors.get(foreign)).toEqual(expect.any(String))
  })

  test.each(entries)('%s', async (_, entry) => {
    const statements = await statementsOf(entry)
    const known = statements.filter((sql) => !Object.values<RegExp>(unknown).some((pattern) => pattern.test(sql)))
    expect(statements).not.toEqual([])
    expect(known.filter((sql) => errors.get(sql) !== null).map((sql) => `${errors.get(sql)} in ${sql}`)).toEqual([])
  })

  test.each(Object.entries<RegExp>(unknown))('it does refuse what is listed: %s', (_, pattern) => {
    expect([...errors].some(([sql, error]) => error && pattern.test(sql))).toBe(true)
  })
})
