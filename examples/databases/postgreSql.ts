// PostgreSQL, through pg.
import { Pool } from 'pg'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { PgPoolQueryRunner } from 'sqloom/queryRunners/PgPoolQueryRunner'
import { Table } from 'sqloom/Table'

class DB extends PostgreSqlConnection<'DB'> {
  protected override strict = true
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(url: string): Promise<number> {
  const pool = new Pool({ connectionString: url })
  // An idle connection that the server closes is reported here, and would otherwise end the process.
  pool.on('error', console.error)
  const db = new DB(new PgPoolQueryRunner(pool))
  try {
    await createTable(db, tVisit).execute()
    const countVisit = db
      .insertInto(tVisit)
      .values({ page: '/', hits: 1 })
      .onConflictOn(tVisit.page)
      .doUpdateSet({ hits: tVisit.hits.add(1) })
    await countVisit.executeInsert()
    await countVisit.executeInsert()
    const hits = await db.selectFrom(tVisit).selectOneColumn(tVisit.hits).executeSelectOne()
    await dropTable(db, tVisit).execute()
    return hits
  } finally {
    await pool.end()
  }
}
