// Building and running queries: every library on the same work, in turns, in one process.
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import pg from 'pg'
import { measure } from '../measure.mjs'
import { withPostgres } from '../postgres.mjs'
import { formatTime, printTable, saveFigures } from '../shared.mjs'
import { schema } from './data.mjs'

const titles = {
  buildPoint: 'Build a point select',
  buildJoin: 'Build a three-table join',
  buildUpdate: 'Build an update',
  buildInsert: 'Build an insert of 1,000 rows',
  sqlitePoint: 'SQLite point select, built on each call',
  sqlitePrepared: 'SQLite point select, prepared',
  sqliteRows: 'SQLite, 3,500 rows of 7 columns',
  pgPoint: 'PostgreSQL point select, built on each call',
  pgPrepared: 'PostgreSQL point select, prepared',
  pgRows: 'PostgreSQL, 3,500 rows of 7 columns',
}

const modules = ['fluent.mjs?sqloom', 'fluent.mjs?ts-sql-query', 'kysely.mjs', 'drizzle.mjs', 'knex.mjs', 'driver.mjs']
const libraries = await Promise.all(modules.map((module) => import(`./libraries/${module}`)))

/** Some libraries leave a null out of a row, and some give a single row in an array. */
const comparable = (result) =>
  [result].flat().map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)))

/** A built statement's rows, and the table as it leaves it. */
async function effectOf(pool, { sql, params }) {
  await pool.query('begin')
  const { rows, rowCount } = await pool.query({ text: sql, values: [...params], rowMode: 'array' })
  const table = await pool.query('select * from track order by id')
  await pool.query('rollback')
  await pool.query('vacuum full track')
  assert(rowCount > 0, `No row for: ${sql}`)
  return { rows, rowCount, table: table.rows }
}

async function assertSameResults(work, entrants, pool) {
  let expected
  for (const { name, run } of entrants) {
    const result = await run(6)
    const actual = work.startsWith('build') ? await effectOf(pool, result) : comparable(result)
    assert.deepEqual(actual, (expected ??= actual), `${name} and ${entrants[0].name} differ in: ${titles[work]}`)
  }
}

function print(title, results) {
  const peers = results.filter(({ name }) => !name.startsWith('sqloom') && name !== 'the driver')
  const fastestPeer = Math.min(...peers.map(({ median }) => median))
  const row = (result) => ({
    Library: result.name,
    Time: formatTime(result),
    "Speed (the fastest peer's is 1)": (fastestPeer / result.median).toFixed(2),
  })
  printTable(title, results.map(row))
}

await withPostgres(async (postgresUrl) => {
  const closers = []
  const databases = {
    postgresUrl,
    onClose: (close) => closers.push(close),
    openSqlite: () => new Sqlite(':memory:').exec(schema),
    openPool() {
      const pool = new pg.Pool({ connectionString: postgresUrl, max: 1, idleTimeoutMillis: 0 })
      closers.push(() => pool.end())
      return pool.on('error', () => {})
    },
  }
  try {
    const pool = databases.openPool()
    await pool.query(schema)
    const contenders = libraries.flatMap((library) => Object.entries(library.contenders(databases)))
    const figures = {}

    async function compare(work, title = titles[work]) {
      const entrants = contenders.filter(([, runs]) => runs[work]).map(([name, runs]) => ({ name, run: runs[work] }))
      await assertSameResults(work, entrants, pool)
      const times = await measure(entrants.map(({ run }) => run))
      figures[title] = entrants.map(({ name }, index) => ({ name, ...times[index] }))
      print(title, figures[title])
    }

    for (const work of Object.keys(titles)) await compare(work)
    await libraries[0].runScopedTransaction(databases)
    for (const work of ['sqlitePoint', 'sqlitePrepared', 'pgPoint']) {
      await compare(work, `${titles[work]}, after a scoped transaction`)
    }
    saveFigures('speed', figures)
  } finally {
    await Promise.all(closers.map((close) => close()))
  }
})
