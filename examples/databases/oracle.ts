// Oracle, through oracledb. The upsert is a merge.
import oracledb from 'oracledb'
import { OracleConnection } from 'sqloom/connections/OracleConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { OracleDBPoolQueryRunner } from 'sqloom/queryRunners/OracleDBPoolQueryRunner'
import { Table } from 'sqloom/Table'

class DB extends OracleConnection<'DB'> {
  protected override strict = true
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(server: oracledb.PoolAttributes): Promise<number> {
  const pool = await oracledb.createPool(server)
  const db = new DB(new OracleDBPoolQueryRunner(pool))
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
