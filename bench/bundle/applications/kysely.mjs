import { Kysely, PostgresDialect } from 'kysely'

export async function run(pool) {
  const db = new Kysely({ dialect: new PostgresDialect({ pool }) })
  await db.transaction().execute(async (transaction) => {
    await transaction.insertInto('note').values({ text: 'new' }).execute()
    await transaction.updateTable('note').set({ text: 'changed' }).where('id', '=', 1).execute()
  })
  return db.selectFrom('note').where('id', '=', 1).select('text').execute()
}
