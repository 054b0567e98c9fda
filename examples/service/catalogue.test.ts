// Unit tests with no database: the mock gets each statement, and answers for it.
import { MockQueryRunner } from 'sqloom/queryRunners/MockQueryRunner'
import { DB } from '../music/schema'
import { publishAlbum, searchTracks } from './catalogue'

function mocked(answer: (type: string) => unknown) {
  const sent: { type: string; sql: string; params: unknown[] }[] = []
  const runner = new MockQueryRunner((type, sql, params) => {
    sent.push({ type, sql, params })
    return answer(type)
  })
  return { db: new DB(runner), sent }
}

const album = { title: 'Ebb', artistId: 1, tracks: [{ name: 'Neap', ms: 1000 }] }

test("an album's tracks get its id, in one transaction", async () => {
  const { db, sent } = mocked((type) => (type === 'insertReturningLastInsertedId' ? 12 : undefined))
  expect(await publishAlbum(db, album)).toBe(12)
  expect(sent.map(({ type }) => type)).toEqual([
    'beginTransaction',
    'insertReturningLastInsertedId',
    'insert',
    'commit',
  ])
  expect(sent[2]).toMatchObject({
    sql: 'insert into track (name, ms, album_id) values ($1, $2, $3)',
    params: ['Neap', 1000, 12],
  })
})

test('an album whose tracks cannot be stored is rolled back', async () => {
  const { db, sent } = mocked((type) => {
    if (type === 'insert') throw new Error('the disk is full')
    return type === 'insertReturningLastInsertedId' ? 12 : undefined
  })
  await expect(publishAlbum(db, album)).rejects.toThrow('the disk is full')
  expect(sent.at(-1)?.type).toBe('rollback')
})

test('a search joins only the tables that it needs', async () => {
  const { db, sent } = mocked(() => [{ id: 1, name: 'Neap' }])
  expect(await searchTracks(db, { filter: {}, fields: ['name'], size: 5 })).toEqual({ data: [{ id: 1, name: 'Neap' }] })
  await searchTracks(db, { filter: { album: { equals: 'Ebb' } }, fields: ['name'], size: 5 })
  expect(sent.map(({ sql }) => sql.match(/join \w+/g))).toEqual([null, ['join album']])
})
