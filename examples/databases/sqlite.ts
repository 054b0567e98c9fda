// SQLite, through better-sqlite3.
import Database from 'better-sqlite3'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { createTable, dropTable } from 'sqloom/ddl'
import { BetterSqlite3QueryRunner } from 'sqloom/queryRunners/BetterSqlite3QueryRunner'
import { Table } from 'sqloom/Table'

class DB extends SqliteConnection<'DB'> {
  protected override strict = true
}

class TVisit extends Table<DB, 'TVisit'> {
  page = this.primaryKey('page', 'string')
  hits = this.column('hits', 'int')
}
const tVisit = new TVisit('visit')

/** Counts two visits to one page, and gives the count. */
export async function main(file: string): Promise<number> {
  const database = new Database(file)
  const db = new DB(new BetterSqlite3QueryRunner(database))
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
    database.close()
  }
}
