// MariaDB, through mariadb.
import { createPool } from 'mariadb'
import { MariaDBConnection } from 'sqloom/connections/MariaDBConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { MariaDBPoolQueryRunner } from 'sqloom/queryRunners/MariaDBPoolQueryRunner'
import { Table } from 'sqloom/Table'

class DB extends MariaDBConnection<'DB'> {
  protected override strict = true
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(url: string): Promise<number> {
  const pool = createPool(url)
  const db = new DB(new MariaDBPoolQueryRunner(pool))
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
