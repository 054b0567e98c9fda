import { about, type Cases, day, sorted, tAuthor, tBook, tBookTag } from '../support'

const { pages, price, rating, copies, title } = tBook

export const aggregates: Cases = ({ db, testWith }) => {
  test('counts skip nulls, except countAll', async () => {
    const counts = { all: db.countAll(), rated: db.count(rating), lengths: db.countDistinct(pages) }
    expect(await db.selectFrom(tBook).select(counts).executeSelectOne()).toStrictEqual({ all: 6, rated: 4, lengths: 5 })
  })

  test('sums keep the type of their operand, and averages keep their fraction', async () => {
    const row = await db
      .selectFrom(tBook)
      .select({
        pages: db.sum(pages),
        distinctPages: db.sumDistinct(pages),
        price: db.sum(price),
        copies: db.sum(copies),
        meanAuthor: db.average(tBook.authorId),
        meanRating: db.average(rating),
        meanPublisher: db.averageDistinct(tBook.publisherId),
        ratio: db.sum(pages).divide(db.count(rating)),
        spread: db.max(pages).subtract(db.min(pages)),
      })
      .executeSelectOne()
    expect(row).toEqual({
      pages: 1650,
      distinctPages: 1400,
      price: 120,
      copies: 1000000000000003531n,
      meanAuthor: about(10 / 6),
      meanRating: 3.5,
      meanPublisher: 1.5,
      ratio: 412.5,
      spread: 550,
    })
  })

  test('the average of bigints is a double', async () => {
    const mean = db
      .selectFrom(tBook)
      .where(tBook.id.in([1, 3, 6]))
      .selectOneColumn(db.average(copies))
    expect(await mean.executeSelectOne()).toBeCloseTo(1030 / 3, 9)
  })

  test('min and max keep the type of their operand', async () => {
    const row = await db
      .selectFrom(tBook)
      .select({ price: db.min(price), title: db.max(title), copies: db.max(copies), first: db.min(tBook.releasedAt) })
      .executeSelectOne()
    expect(row).toStrictEqual({
      price: 7.25,
      title: 'Fjord',
      copies: 1000000000000000001n,
      first: new Date(2019, 11, 31, 23, 59, 59, 999),
    })
    expect(await db.selectFrom(tAuthor).selectOneColumn(db.max(tAuthor.born)).executeSelectOne()).toEqual(
      day('1990-12-31'),
    )
  })

  test('over no rows a count is 0 and the others are null', async () => {
    const row = await db
      .selectFrom(tBook)
      .where(pages.lessThan(0))
      .select({
        count: db.countAll(),
        sum: db.sum(pages),
        mean: db.average(pages),
        max: db.max(title),
        titles: db.stringConcat(title),
        fallback: db.sum(pages).valueWhenNull(0),
      })
      .executeSelectOne()
    expect(row).toStrictEqual({ count: 0, fallback: 0 })
  })

  const joined = (value) => db.selectFrom(tBookTag).selectOneColumn(value).executeSelectOne() as Promise<string>

  test.each([undefined, ' | ', "'", '\\', '?', '$1'])('stringConcat with the separator %s', async (separator) => {
    const text = await joined(db.stringConcat(tBookTag.tag, separator))
    expect(sorted(text.split(separator ?? ','))).toEqual(['history', 'poetry', 'science', 'science'])
  })

  test('stringConcat with an empty separator, and over nulls', async () => {
    const nicknames = db.selectFrom(tAuthor).selectOneColumn(db.stringConcat(tAuthor.nickname, ''))
    expect(['Countessace', 'aceCountess']).toContain(await nicknames.executeSelectOne())
  })

  testWith('stringConcatDistinct')('stringConcatDistinct', async () => {
    const text = await joined(db.stringConcatDistinct(tBookTag.tag))
    expect(sorted(text.split(','))).toEqual(['history', 'poetry', 'science'])
  })

  testWith('stringConcatDistinctSeparator')('stringConcatDistinct with a separator', async () => {
    const text = await joined(db.stringConcatDistinct(tBookTag.tag, '; '))
    expect(sorted(text.split('; '))).toEqual(['history', 'poetry', 'science'])
  })
}
