// Programs assert SQL text in their own tests, so sqloom's is held to that of ts-sql-query, called as a black box.
import { entriesFor, shared } from '.'
import { databasesIn, differences } from './differences'
import { type Database, databases, type Entry, type Library, render } from './library'

async function textOf(library: Library, database: Database, entry: Entry) {
  const show = (params: unknown[]) =>
    JSON.stringify(params, (_, value) => (typeof value === 'bigint' ? `${value}n` : value))
  return (await render(library, database, entry)).map(({ sql, params }) => `${sql} -- ${show(params)}`).join('\n')
}

const unused = new Set(
  differences.flatMap(({ reason, rewrites }) =>
    Object.keys(rewrites)
      .flatMap(databasesIn)
      .map((database) => `${database}: ${reason}`),
  ),
)

function withDifferences(text: string, name: string, database: Database) {
  for (const { reason, queries, rewrites } of differences) {
    const [, rewrite = []] =
      Object.entries(rewrites).find(([key]) => queries.test(name) && databasesIn(key).includes(database)) ?? []
    const before = text
    for (let i = 0; i < rewrite.length; i += 2) text = text.replace(rewrite[i], rewrite[i + 1] as string)
    if (text !== before) unused.delete(`${database}: ${reason}`)
  }
  return text
}

describe.each(databases)('%s', (database) => {
  test.each(entriesFor(shared, database))('%s', async (name, entry) => {
    const theirs = await textOf('ts-sql-query', database, entry).catch((error) => `${name}: ${error.message}`)
    expect(await textOf('sqloom', database, entry)).toBe(withDifferences(theirs, name, database))
  })
})

test('every listed difference occurs', () => {
  expect([...unused]).toEqual([])
})
