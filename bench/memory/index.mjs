// Whether long streams, many connection objects and many distinct statements leave memory flat.
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import { setImmediate, setTimeout } from 'node:timers/promises'
import pg from 'pg'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { BetterSqlite3QueryRunner } from 'sqloom/queryRunners/BetterSqlite3QueryRunner'
import { PgPoolQueryRunner } from 'sqloom/queryRunners/PgPoolQueryRunner'
import { Table } from 'sqloom/Table'
import { withPostgres } from '../postgres.mjs'
import { formatTime, isQuick, printTable, reportTarget, saveFigures, summarise } from '../shared.mjs'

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

/** In milliseconds. Unlike the clock, it leaves out the server's work and that of other processes. */
function cpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e3
}

function settledHeap() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

const STREAMED = scaled(2_000_000)

/** The heap is sampled with its garbage, as a process would have it. */
async function stream(engine, db) {
  const query = db.selectFrom(note).select({ id: note.id, text: note.text })
  let [rows, peak] = [0, settledHeap()]
  for await (const row of query.executeSelectStream()) {
    assert.equal(row.id, ++rows)
    if (rows % 500 === 0) peak = Math.max(peak, process.memoryUsage().heapUsed)
  }
  assert.equal(rows, STREAMED)
  reportTarget(`streaming from ${engine} holds the heap under 100 MB`, peak < 100e6)
  return { Work: `Stream ${STREAMED.toLocaleString('en')} rows from ${engine}`, 'Peak heap': megabytes(peak) }
}

/** Compares the end of a long repetition with its start. The first tenth only warms up. */
async function repeat(title, count, work) {
  const tenths = []
  for (let call = 0; call < count;) {
    const [start, end] = [cpuTime(), call + count / 10]
    while (call < end) await work(call++)
    const time = `${(((cpuTime() - start) * 1e3) / (count / 10)).toFixed(1)} µs`
    tenths.push({ time, heap: megabytes(settledHeap()), resident: megabytes(process.memoryUsage().rss) })
  }
  const change = (figure) => `${tenths[1][figure]} → ${tenths[9][figure]}`
  const Work = `${count.toLocaleString('en')} ${title}`
  return { Work, Heap: change('heap'), Resident: change('resident'), 'CPU a call': change('time') }
}

/** The alias makes each statement's text new. */
const distinctSelect = (db, call) =>
  db
    .selectFromNoTable()
    .select({ [`value${call}`]: db.const(1, 'int') })
    .executeSelectOne()

const refusal = new Error('rolled back on purpose')

/** A request of a program that makes a runner and a connection for each. Every third one fails. */
async function request(handle, call) {
  await setImmediate()
  const db = new StrictSqlite(new BetterSqlite3QueryRunner(handle))
  const work = db.transaction(async () => {
    await distinctSelect(db, 0)
    if (call % 3 === 0) throw refusal
  })
  await work.catch((error) => assert.equal(error, refusal))
}

/** The heap, and the median time of a plain query, once the collector and the finalizers have run. */
async function atRest(When, db) {
  for (let round = 0; round < 3; round++) await setTimeout(10, globalThis.gc())
  const heap = settledHeap()
  const samples = []
  for (let round = 0; round < 21; round++) {
    const start = cpuTime()
    for (let call = 0; call < 5000; call++) await distinctSelect(db, 0)
    samples.push((cpuTime() - start) / 5000)
  }
  return { When, Heap: megabytes(heap), 'CPU for a plain query': formatTime(summarise(samples)) }
}

await withPostgres(async (connectionString) => {
  const pool = new pg.Pool({ connectionString, max: 1, idleTimeoutMillis: 0 }).on('error', () => {})
  const handle = new Sqlite(':memory:')
  const sqlite = new StrictSqlite(new BetterSqlite3QueryRunner(handle))
  const named = new StrictPostgreSql(new PgPoolQueryRunner(pool, { namedStatements: true }))
  try {
    await pool.query(`create view note as select id, md5(id::text) as text from generate_series(1, ${STREAMED}) id`)
    handle.exec(`create view note as
      with recursive counter (id) as (select 1 union all select id + 1 from counter where id < ${STREAMED})
      select id, hex(randomblob(16)) as text from counter`)
    const streamed = [
      await stream('PostgreSQL', new StrictPostgreSql(new PgPoolQueryRunner(pool))),
      await stream('SQLite', sqlite),
    ]
    const before = await atRest('Before the first transaction', sqlite)
    const requests = 'connection objects, each with a scoped transaction'
    const repeated = [await repeat(requests, scaled(100_000), (call) => request(handle, call))]
    const leftBehind = [before, await atRest('After the last', sqlite)]
    repeated.push(
      await repeat('distinct statements on SQLite', scaled(1_000_000), (call) => distinctSelect(sqlite, call)),
      await repeat('distinct named statements on PostgreSQL', scaled(1_000_000), (call) => distinctSelect(named, call)),
    )
    const { rows } = await pool.query('select count(*)::int from pg_prepared_statements')
    saveFigures('memory', { streamed, repeated, leftBehind, preparedOnServer: rows[0].count })
    printTable('Streaming', streamed)
    printTable('From the second tenth of a long run to the last', repeated)
    printTable('What the connection objects leave behind', leftBehind)
    console.log(`\nPrepared statements left on the server: ${rows[0].count}`)
  } finally {
    await pool.end()
  }
})
