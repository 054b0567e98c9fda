import knex from 'knex'

export async function run(connection) {
  const db = knex({ client: 'pg', connection })
  await db.transaction(async (transaction) => {
    await transaction('note').insert({ text: 'new' })
    await transaction('note').update({ text: 'changed' }).where('id', 1)
  })
  return db('note').where('id', 1).select('text')
}
