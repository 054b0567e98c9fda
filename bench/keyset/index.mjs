// The first and the last page of 1,000,000 indexed rows, by keyset and by offset.
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import pg from 'pg'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { BetterSqlite3QueryRunner } from 'sqloom/queryRunners/BetterSqlite3QueryRunner'
import { PgPoolQueryRunner } from 'sqloom/queryRunners/PgPoolQueryRunner'
import { Table } from 'sqloom/Table'
import { measure } from '../measure.mjs'
import { withPostgres } from '../postgres.mjs'
import { formatTime, isQuick, printTable, reportTarget } from '../shared.mjs'

const count = isQuick ? 10_000 : 1_000_000
const size = 20

// Ten rows share each score, so the primary key has to complete the ordering.
const schema = `
  create table entry (id integer primary key, score integer not null, note text not null);
  with recursive n(id) as (select 1 union all select id + 1 from n where id < ${count})
  insert into entry select id, (id * 13) % ${count / 10}, 'Entry ' || id from n;
  create index entry_score on entry (score, id);
  analyze;
`

const entry = new (class extends Table {
  id = this.primaryKey('id', 'int')
  score = this.column('score', 'int')
  note = this.column('note', 'string')
})('entry')

async function compare(engine, db) {
  const ordered = () => db.selectFrom(entry).select(entry).orderBy('score')
  const byOffset = () =>
    ordered()
      .orderBy('id')
      .limit(size)
      .offset(count - size)
      .executeSelectMany()
  let after
  for (let left = count - size; left > 0; left -= 50_000) {
    after = (await ordered().executeSelectKeysetPage({ size: Math.min(left, 50_000), after })).nextCursor
  }
  const first = () => ordered().executeSelectKeysetPage({ size })
  const last = () => ordered().executeSelectKeysetPage({ size, after })
  assert.deepEqual((await last()).data, await byOffset())
  const times = await measure([first, last, byOffset])
  const [firstPage, lastPage, offsetPage] = times.map(formatTime)
  const isLevel = times[1].median < times[0].median * 2
  return {
    row: { Engine: engine, 'First page': firstPage, 'Last page': lastPage, 'Last page by offset': offsetPage },
    isLevel,
  }
}

const results = []
await withPostgres(async (connectionString) => {
  const pool = new pg.Pool({ connectionString, max: 1 })
  try {
    await pool.query(schema)
    results.push(await compare('PostgreSQL', new (class extends PostgreSqlConnection {})(new PgPoolQueryRunner(pool))))
  } finally {
    await pool.end()
  }
})
const sqlite = new BetterSqlite3QueryRunner(new Sqlite(':memory:').exec(schema))
results.push(await compare('SQLite', new (class extends SqliteConnection {})(sqlite)))
printTable(
  `Keyset pages of ${size} among ${count.toLocaleString('en')} rows`,
  results.map(({ row }) => row),
)
reportTarget(
  'the last page costs less than twice the first',
  results.every(({ isLevel }) => isLevel),
)
