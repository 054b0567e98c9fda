import { type Cases, day, sorted, tAuthor, tBook, tBookTag, tReview } from '../support'

const book = tBook.forUseInLeftJoin()

export const aggregatedArrays: Cases = ({ db, testWith }) => {
  const test = testWith('aggregatedArrays')
  const authors = (...ids: number[]) =>
    db
      .selectFrom(tAuthor)
      .leftJoin(book)
      .on(book.authorId.equals(tAuthor.id))
      .where(tAuthor.id.in(ids))
      .groupBy(tAuthor.id)

  test('each group gets its objects, and a left-join miss gets none', async () => {
    const books = db.aggregateAsArray({ title: book.title, rating: book.rating })
    const [bram, dov] = await authors(2, 4).select({ id: tAuthor.id, books }).orderBy('id').executeSelectMany()
    expect(sorted(bram.books, 'title')).toStrictEqual([{ title: 'Delta', rating: 4 }, { title: 'Ember' }])
    expect(dov).toStrictEqual({ id: 4, books: [] })
  })

  test('an array of one column omits nulls', async () => {
    const query = authors(1, 4).selectOneColumn(db.aggregateAsArrayOfOneColumn(book.rating)).orderBy(tAuthor.id)
    expect((await query.executeSelectMany()).map((ratings) => sorted(ratings))).toEqual([[3, 4.5], []])
  })

  test('over no rows an array is empty', async () => {
    const arrays = { ids: db.aggregateAsArrayOfOneColumn(tBook.id), books: db.aggregateAsArray({ id: tBook.id }) }
    expect(await db.selectFrom(tBook).where(tBook.id.equals(0)).select(arrays).executeSelectOne()).toStrictEqual({
      ids: [],
      books: [],
    })
  })

  test('a value is the same inside an array as outside it', async () => {
    const { title, pages, price, inPrint, copies, binding, releasedAt } = tBook
    const { born, active, verified } = tAuthor
    const values = {
      title,
      pages,
      price,
      inPrint,
      copies,
      binding,
      releasedAt,
      born,
      active,
      verified,
      long: pages.greaterThan(300),
      sheets: pages.divide(16),
    }
    const delta = () =>
      db.selectFrom(tBook).join(tAuthor).on(tAuthor.id.equals(tBook.authorId)).where(tBook.id.equals(4))
    const expected = {
      title: 'Delta',
      pages: 250,
      price: 7.25,
      inPrint: true,
      copies: 1000000000000000001n,
      binding: 'ebook',
      releasedAt: new Date(2019, 11, 31, 23, 59, 59, 999),
      born: day('1990-12-31'),
      active: true,
      verified: false,
      long: false,
      sheets: 15.625,
    }
    expect(await delta().select(values).executeSelectOne()).toStrictEqual(expected)
    expect(await delta().selectOneColumn(db.aggregateAsArray(values)).executeSelectOne()).toStrictEqual([expected])
    const columns = Object.entries(values).map(([key, value]) => [key, db.aggregateAsArrayOfOneColumn(value)])
    expect(await delta().select(Object.fromEntries(columns)).executeSelectOne()).toStrictEqual(
      Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, [value]])),
    )
  })

  test('text stays text, whatever it looks like, and so do keys', async () => {
    const texts = {
      'it is': '[0]',
      "it's": '{"a": 1}',
      '?': 'null',
      'back\\slash': '12345678901234567890',
      Ünï: '"\\\n\t😀',
      constructor: 'true',
    }
    const columns = Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, db.const(text, 'string')]))
    const query = db
      .selectFrom(tBook)
      .where(tBook.id.equals(1))
      .selectOneColumn(db.aggregateAsArray({ ...columns, id: tBook.id }))
    expect(await query.executeSelectOne()).toEqual([{ ...texts, id: 1 }])
  })

  test('constants keep their types', async () => {
    const constants = {
      int: db.const(7, 'int'),
      double: db.const(0.5, 'double'),
      big: db.const(2n ** 60n + 1n, 'bigint'),
      no: db.const(false, 'boolean'),
      on: db.const(day('2001-02-03'), 'localDate'),
      none: db.optionalConst(null, 'int'),
    }
    const query = db
      .selectFrom(tBook)
      .where(tBook.id.equals(1))
      .selectOneColumn(db.aggregateAsArray({ ...constants, id: tBook.id }))
    expect(await query.executeSelectOne()).toStrictEqual([
      { int: 7, double: 0.5, big: 2n ** 60n + 1n, no: false, on: day('2001-02-03'), id: 1 },
    ])
  })

  test('the rules of inner objects apply to each element, and inside it', async () => {
    const rated = db.aggregateAsArray({ id: book.id, rating: book.rating.asRequiredInOptionalObject() })
    const optional = db.aggregateAsArray({ rating: book.rating })
    const nested = db.aggregateAsArray({ id: book.id, score: { rating: book.rating } })
    const row = await authors(2).select({ rated, optional, nested }).executeSelectOne()
    expect(row.rated).toStrictEqual([{ id: 4, rating: 4 }])
    expect(row.optional).toStrictEqual([{ rating: 4 }])
    expect(sorted(row.nested, 'id')).toStrictEqual([{ id: 4, score: { rating: 4 } }, { id: 5 }])
  })

  test('an empty array may be kept, be absent, or drop its parent', async () => {
    const titles = () => db.aggregateAsArrayOfOneColumn(book.title)
    const rows = await authors(3, 4)
      .select({
        kept: titles().useEmptyArrayForNoValue(),
        optional: titles().asOptionalNonEmptyArray(),
        parent: { id: tAuthor.id, titles: titles().asRequiredInOptionalObject() },
      })
      .orderBy(tAuthor.id)
      .executeSelectMany()
    expect(rows).toStrictEqual([
      { kept: ['Fjord'], optional: ['Fjord'], parent: { id: 3, titles: ['Fjord'] } },
      { kept: [] },
    ])
  })

  test('an array may be switched off', async () => {
    const titles = db.aggregateAsArrayOfOneColumn(book.title)
    const query = authors(3).select({
      on: titles.onlyWhenOrNull(true),
      off: titles.onlyWhenOrNull(false),
      ignored: titles.ignoreWhenAsNull(true),
    })
    expect(await query.executeSelectOne()).toStrictEqual({ on: ['Fjord'] })
  })

  test("an array's nullable projection is its own", async () => {
    const books = () => db.aggregateAsArray({ id: book.id, publisherId: book.publisherId })
    const outer = authors(3).select({ books: books() }).projectingOptionalValuesAsNullable()
    expect(await outer.executeSelectOne()).toStrictEqual({ books: [{ id: 6 }] })
    const inner = authors(3).select({ books: books().projectingOptionalValuesAsNullable() })
    expect(await inner.executeSelectOne()).toStrictEqual({ books: [{ id: 6, publisherId: null }] })
  })

  testWith('distinctArrays')('the distinct forms give each element once', async () => {
    const arrays = {
      tags: db.aggregateAsArrayOfOneColumnDistinct(tBookTag.tag),
      objects: db.aggregateAsArrayDistinct({ tag: tBookTag.tag }),
    }
    const { tags, objects } = await db.selectFrom(tBookTag).select(arrays).executeSelectOne()
    expect(sorted(tags)).toEqual(['history', 'poetry', 'science'])
    expect(sorted(objects, 'tag')).toEqual([{ tag: 'history' }, { tag: 'poetry' }, { tag: 'science' }])
  })

  test('an array comes through a view, also into another array', async () => {
    const stars = db.aggregateAsArray({ stars: tReview.stars })
    const view = db
      .selectFrom(tReview)
      .groupBy(tReview.bookId)
      .select({ bookId: tReview.bookId, stars })
      .forUseInQueryAs('starred')
    const delta = () => db.selectFrom(view).where(view.bookId.equals(4))
    const expected = { stars: [{ stars: 4 }, { stars: 4 }] }
    expect(await delta().select({ stars: view.stars }).executeSelectOne()).toStrictEqual(expected)
    expect(
      await delta()
        .selectOneColumn(db.aggregateAsArray({ stars: view.stars }))
        .executeSelectOne(),
    ).toStrictEqual([expected])
  })

  test('arrays come through a union', async () => {
    const titles = (author: number) =>
      authors(author).select({ id: tAuthor.id, titles: db.aggregateAsArrayOfOneColumn(book.title) })
    expect(await titles(3).union(titles(4)).orderBy('id').executeSelectMany()).toStrictEqual([
      { id: 3, titles: ['Fjord'] },
      { id: 4, titles: [] },
    ])
  })

  test('an element may have more than the 50 keys that one PostgreSQL call takes', async () => {
    const keys = Array.from({ length: 60 }, (_, i) => `key${i}`)
    const wide = db.aggregateAsArray(Object.fromEntries(keys.map((key, i) => [key, tBook.id.add(i)])))
    const query = db.selectFrom(tBook).where(tBook.id.equals(1)).selectOneColumn(wide)
    expect(await query.executeSelectOne()).toStrictEqual([Object.fromEntries(keys.map((key, i) => [key, 1 + i]))])
  })
}
