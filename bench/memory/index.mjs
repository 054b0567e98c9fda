// Whether long streams, many connection objects and many distinct statements leave memory flat.
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import pg from 'pg'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { BetterSqlite3QueryRunner } from 'sqloom/queryRunners/BetterSqlite3QueryRunner'
import { PgPoolQueryRunner } from 'sqloom/queryRunners/PgPoolQueryRunner'
import { Table } from 'sqloom/Table'
import { withPostgres } from '../postgres.mjs'
import { isQuick, printTable, saveFigures } from '../shared.mjs'

class StrictPostgreSql extends PostgreSqlConnection {
  strict = true
}
class StrictSqlite extends SqliteConnection {
  strict = true
}
const note = new (class extends Table {
  id = this.primaryKey('id', 'int')
  text = this.column('text', 'string')
})('note')

const scaled = (count) => (isQuick ? count / 100 : count)
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`

function settledHeap() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

async function stream(pool) {
  const count = scaled(2_000_000)
  await pool.query(`create view note as select id, md5(id::text) as text from generate_series(1, ${count}) id`)
  const query = new StrictPostgreSql(new PgPoolQueryRunner(pool))
    .selectFrom(note)
    .select({ id: note.id, text: note.text })
  let [rows, peak] = [0, settledHeap()]
  for await (const row of query.executeSelectStream()) {
    assert.equal(row.id, ++rows)
    if (rows % 1000 === 0) peak = Math.max(peak, process.memoryUsage().heapUsed)
  }
  assert.equal(rows, count)
  return { Work: `Stream ${count.toLocaleString('en')} rows from PostgreSQL`, 'Peak heap': megabytes(peak) }
}

/** Compares the end of a long repetition with its start. The first tenth only warms up. */
async function repeat(title, count, work) {
  const tenths = []
  for (let call = 0; call < count;) {
    const [start, end] = [performance.now(), call + count / 10]
    while (call < end) await work(call++)
    const time = `${(((performance.now() - start) * 1e3) / (count / 10)).toFixed(1)} µs`
    tenths.push({ time, heap: megabytes(settledHeap()), resident: megabytes(process.memoryUsage().rss) })
  }
  const change = (figure) => `${tenths[1][figure]} → ${tenths[9][figure]}`
  const Work = `${count.toLocaleString('en')} ${title}`
  return { Work, Heap: change('heap'), Resident: change('resident'), 'Each call': change('time') }
}

/** The alias makes each statement's text new. */
const distinctSelect = (db, call) =>
  db
    .selectFromNoTable()
    .select({ [`value${call}`]: db.const(1, 'int') })
    .executeSelectOne()

await withPostgres(async (connectionString) => {
  const pool = new pg.Pool({ connectionString, max: 1, idleTimeoutMillis: 0 }).on('error', () => {})
  const handle = new Sqlite(':memory:')
  const sqlite = new StrictSqlite(new BetterSqlite3QueryRunner(handle))
  const named = new StrictPostgreSql(new PgPoolQueryRunner(pool, { namedStatements: true }))
  try {
    const streamed = await stream(pool)
    const repeated = [
      await repeat('distinct statements on SQLite', scaled(1_000_000), (call) => distinctSelect(sqlite, call)),
      await repeat('distinct named statements on PostgreSQL', scaled(1_000_000), (call) => distinctSelect(named, call)),
      await repeat('connection objects, each with a scoped transaction', scaled(100_000), () => {
        const db = new StrictSqlite(new BetterSqlite3QueryRunner(handle))
        return db.transaction(() => distinctSelect(db, 0))
      }),
    ]
    const { rows } = await pool.query('select count(*)::int from pg_prepared_statements')
    saveFigures('memory', { streamed, repeated, preparedOnServer: rows[0].count })
    printTable('Streaming', [streamed])
    printTable('From the second tenth of a long run to the last', repeated)
    console.log(`\nPrepared statements left on the server: ${rows[0].count}`)
  } finally {
    await pool.end()
  }
})
