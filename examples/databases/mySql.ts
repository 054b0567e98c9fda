// MySQL, through mysql2.
import { createPool } from 'mysql2/promise'
import { MySqlConnection } from 'sqloom/connections/MySqlConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { MySql2PoolQueryRunner } from 'sqloom/queryRunners/MySql2PoolQueryRunner'
import { Table } from 'sqloom/Table'

class DB extends MySqlConnection<'DB'> {
  protected override strict = true
  // Leave this out on MySQL 8.
  protected override compatibilityVersion = 5_007_000
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(url: string): Promise<number> {
  const pool = createPool(url)
  const db = new DB(new MySql2PoolQueryRunner(pool))
  try {
    await createTable(db, tVisit).execute()
    const countVisit = db
      .insertInto(tVisit)
      .values({ page: '/', hits: 1 })
      .onConflictDoUpdateSet({ hits: tVisit.hits.add(1) })
    await countVisit.executeInsert()
    await countVisit.executeInsert()
    const hits = await db.selectFrom(tVisit).selectOneColumn(tVisit.hits).executeSelectOne()
    await dropTable(db, tVisit).execute()
    return hits
  } finally {
    await pool.end()
  }
}
