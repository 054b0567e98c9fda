// SQL Server, through mssql. The upsert is a merge.
import { type config, ConnectionPool } from 'mssql'
import { SqlServerConnection } from 'sqloom/connections/SqlServerConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { MssqlPoolQueryRunner } from 'sqloom/queryRunners/MssqlPoolQueryRunner'
import { Table } from 'sqloom/Table'

class DB extends SqlServerConnection<'DB'> {
  protected override strict = true
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(server: config): Promise<number> {
  const pool = await new ConnectionPool(server).connect()
  const db = new DB(new MssqlPoolQueryRunner(pool))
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
    await pool.close()
  }
}
