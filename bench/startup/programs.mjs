// Each program imports a library and runs one query on `handle`, an SQLite database that is already open.
// `load` stands for `require` or `await import`.
const fluent = (library) => `
  const { Table } = load('${library}/Table.js')
  const { SqliteConnection } = load('${library}/connections/SqliteConnection.js')
  const { BetterSqlite3QueryRunner } = load('${library}/queryRunners/BetterSqlite3QueryRunner.js')
  const note = new (class extends Table {
    id = this.primaryKey('id', 'int')
    text = this.column('text', 'string')
  })('note')
  const db = new (class extends SqliteConnection {})(new BetterSqlite3QueryRunner(handle))
  return db.selectFrom(note).where(note.id.equals(1)).select({ text: note.text }).executeSelectOne()`

export const programs = {
  sqloom: fluent('sqloom'),
  'ts-sql-query': fluent('ts-sql-query'),
  Kysely: `
    const { Kysely, SqliteDialect } = load('kysely')
    const db = new Kysely({ dialect: new SqliteDialect({ database: handle }) })
    return db.selectFrom('note').where('id', '=', 1).select('text').executeTakeFirst()`,
  Drizzle: `
    const { eq } = load('drizzle-orm')
    const { drizzle } = load('drizzle-orm/better-sqlite3')
    const { integer, sqliteTable, text } = load('drizzle-orm/sqlite-core')
    const note = sqliteTable('note', { id: integer('id').primaryKey(), text: text('text').notNull() })
    return drizzle({ client: handle }).select({ text: note.text }).from(note).where(eq(note.id, 1)).get()`,
  Knex: `
    const { default: knex } = load('knex')
    const db = knex({ client: 'better-sqlite3', connection: { filename: ':memory:' }, useNullAsDefault: true })
    return db('note').connection(handle).where('id', 1).first('text')`,
}
