import { ALL_BOOKS, type Cases, sorted, tAuthor, tBook } from '../support'

const { id, authorId, pages } = tBook

export const mutability: Cases = ({ db, testWith }) => {
  test('a clause takes effect when its result is discarded, even after the query has run', async () => {
    const query = db.selectFrom(tBook).selectOneColumn(id).orderBy('result').dynamicWhere()
    expect(await query.executeSelectMany()).toEqual(ALL_BOOKS)
    expect(query.and(authorId.equals(1))).toBe(query)
    expect(query.params()).toEqual([1])
    expect(await query.executeSelectPage()).toEqual({ data: [1, 2, 3], count: 3 })
    query.and(pages.greaterThan(100))
    expect(await query.executeSelectPage()).toEqual({ data: [2, 3], count: 2 })
  })

  test('a change does not reach an execution that has begun', async () => {
    const query = db.selectFrom(tBook).selectOneColumn(id).orderBy('result').where(authorId.equals(2))
    const page = query.executeSelectPage()
    query.and(id.equals(5))
    expect(await page).toEqual({ data: [4, 5], count: 2 })
  })

  test('changing what params() gives changes nothing', async () => {
    const query = db.selectFrom(tBook).where(id.equals(2)).selectOneColumn(id)
    query.params()[0] = 3
    expect(await query.executeSelectOne()).toBe(2)
  })

  const embeddings: Record<string, (books: any) => any> = {
    'an in': (books) => db.selectFrom(tBook).where(id.in(books)).selectOneColumn(id),
    'an arm of a union': (books) => db.selectFrom(tBook).where(id.equals(0)).selectOneColumn(id).union(books),
    'the first arm of a union': (books) => books.union(db.selectFrom(tBook).where(id.equals(0)).selectOneColumn(id)),
    'a raw fragment': (books) =>
      db
        .selectFrom(tBook)
        .selectOneColumn(id)
        .customizeQuery({ afterQuery: db.rawFragment`where id in (${books})` }),
    'an array': (books) => db.selectFromNoTable().selectOneColumn(books.forUseAsInlineAggregatedArrayValue()),
    'a view inside a subquery': (books) => {
      const view = books.forUseInQueryAs('chosen')
      return db
        .selectFrom(tBook)
        .where(id.in(db.selectFrom(view).selectOneColumn(view.result) as any))
        .selectOneColumn(id)
    },
  }

  for (const place of Object.keys(embeddings)) {
    const testHere = place === 'an array' ? testWith('aggregatedArrays') : testWith()
    testHere(`a select in ${place} is read when the statement runs`, async () => {
      const books = db.selectFrom(tBook).selectOneColumn(id).where(authorId.equals(1))
      const outer = embeddings[place](books)
      expect(sorted((await outer.executeSelectMany()).flat())).toEqual([1, 2, 3])
      books.and(pages.greaterThan(100))
      expect(sorted((await outer.executeSelectMany()).flat())).toEqual([2, 3])
    })
  }

  test('so is an inline value, also for the count of a page', async () => {
    const books = db.subSelectUsing(tAuthor).from(tBook).selectCountAll().where(authorId.equals(tAuthor.id))
    const outer = db
      .selectFrom(tAuthor)
      .where(books.forUseAsInlineQueryValue().greaterThan(0))
      .selectOneColumn(tAuthor.id)
      .orderBy('result')
    expect(await outer.executeSelectPage()).toEqual({ data: [1, 2, 3], count: 3 })
    books.and(pages.greaterThan(500))
    expect(await outer.executeSelectPage()).toEqual({ data: [3], count: 1 })
  })

  test('a union is a new builder, and leaves its arms as they were', async () => {
    const left = db.selectFrom(tBook).where(authorId.equals(2)).selectOneColumn(id)
    const both = left.union(db.selectFrom(tBook).where(authorId.equals(3)).selectOneColumn(id))
    expect(await both.orderBy('result', 'desc').limit(1).executeSelectMany()).toEqual([6])
    expect(sorted(await left.executeSelectMany())).toEqual([4, 5])
  })

  test('a value source never changes', async () => {
    const byAda = authorId.equals(1)
    byAda.and(pages.greaterThan(100))
    byAda.or(authorId.equals(2))
    expect(await db.selectFrom(tBook).where(byAda).selectCountAll().executeSelectOne()).toBe(3)
  })
}
