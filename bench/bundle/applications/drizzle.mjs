import { eq } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/node-postgres'
import { pgTable, serial, text } from 'drizzle-orm/pg-core'

const note = pgTable('note', { id: serial('id').primaryKey(), text: text('text').notNull() })

export async function run(pool) {
  const db = drizzle({ client: pool })
  await db.transaction(async (transaction) => {
    await transaction.insert(note).values({ text: 'new' })
    await transaction.update(note).set({ text: 'changed' }).where(eq(note.id, 1))
  })
  return db.select({ text: note.text }).from(note).where(eq(note.id, 1))
}
