// What the types forbid, as a program in JavaScript could pass it. Each refusal names the method and what it takes.
import { failureOf } from '../behaviour/support'
import { type Build, sentBy } from '../sqlBuilders/text'

const titles = ({ db, book }: any) => db.selectFrom(book).select({ title: book.title })

// prettier-ignore
test.each<[string, Build]>([
  ['insertAll takes an array of [table, rows] pairs', ({ db, book }) => db.insertAll([book])],
  ['updateEach takes an array of rows', ({ db, book }) => db.updateEach(book, { id: 1 })],
  ['updateEach takes plain values, but row 0', ({ db, book }) => db.updateEach(book, [{ id: 1, pages: book.pages }])],
  ['values takes an object of column values', ({ db, book }) => db.insertInto(book).values([null])],
  ['onConflictOn takes at least one column', ({ db, book }) => db.insertInto(book).values({ pages: 1 }).onConflictOn()],
  ['where applies to an insert only after onConflictOn', ({ db, book }) => db.insertInto(book).values({ pages: 1 }).where(db.true())],
  ['needs returning() or returningOneColumn() first', ({ db, book }) => db.insertInto(book).values({ pages: 1 }).executeInsertOne()],
  ['ntile takes a whole number from 1 up', ({ db }) => db.ntile(0)],
  ['takes text as its separator', ({ db, book }) => db.stringConcat(book.title, 1)],
  ['collate takes the name of a collation', ({ book }) => book.title.collate('')],
  ['filterWhere applies only directly to an aggregate', ({ db, book }) => db.sum(book.pages).add(1).filterWhere(db.true())],
  ['exists takes a select', ({ db, book }) => db.exists(book)],
  ['but pages is a number. Wrap a plain value in const', ({ db, book }) => db.selectFrom(book).select({ pages: 1 })],
  ['has a dotted key that is also the path', ({ db, book }) => db.selectFrom(book).select({ 'a.b': book.id, a: { b: book.pages } })],
  ['afterQuery takes SQL only as rawFragment', (given) => titles(given).customizeQuery({ afterQuery: 'for update' })],
  ['withOptions takes a timeout in milliseconds', (given) => titles(given).withOptions({ timeout: 0 })],
  ['takes a batchSize that is a whole number', (given) => titles(given).executeSelectStream({ batchSize: 0.5 })],
  ['orderByFromString takes text', (given) => titles(given).orderByFromString(['title'])],
  ['orderByFromStringArray takes an array', (given) => titles(given).orderByFromStringArray('title')],
  ['forUseAsInlineObjectValue needs an object', ({ db, book }) => db.selectFrom(book).selectOneColumn(book.id).forUseAsInlineObjectValue()],
  ['prepare takes an object of types', (given) => given.db.prepare(null, () => titles(given))],
  ['prepare takes a function that gives a statement', ({ db }) => db.prepare({}, () => 'select 1')],
])('%s', async (message, build) => {
  const error = await failureOf(() => sentBy('postgreSql', build))
  expect(error.message).toContain(message)
  expect(error.errorReason.reason).toBe('INVALID_ARGUMENT')
})
