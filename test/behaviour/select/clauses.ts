import { ALL_BOOKS, type Cases, reasonOf, tAuthor, tBook, vBookListing } from '../support'

const { id, authorId, publisherId, pages, title } = tBook

const CLAUSE_ORDERS = [
  'where groupBy having select orderBy limit offset customizeQuery',
  'groupBy having where select orderBy limit offset customizeQuery',
  'groupBy having select where orderBy limit offset customizeQuery',
  'groupBy having select orderBy where limit offset customizeQuery',
  'groupBy having select orderBy limit offset where customizeQuery',
  'groupBy having select orderBy limit offset customizeQuery where',
  'select where groupBy having orderBy limit offset customizeQuery',
  'select groupBy having where orderBy limit offset customizeQuery',
  'select groupBy having orderBy where limit offset customizeQuery',
  'select groupBy having orderBy limit offset where customizeQuery',
  'select groupBy having orderBy limit offset customizeQuery where',
]

export const clauses: Cases = ({ db }) => {
  test.each(CLAUSE_ORDERS)('in the order %s', async (order) => {
    // The books left are Birch and Cedar (650 pages), Delta and Ember (300), and Fjord (600).
    const argumentsOf = {
      where: [title.notEquals('Amber')],
      groupBy: [tAuthor.name],
      having: [db.countAll().greaterThan(1)],
      select: [{ name: tAuthor.name, pages: db.sum(pages) }],
      orderBy: ['pages'],
      limit: [2],
      offset: [1],
      customizeQuery: [{ afterQuery: db.rawFragment`/* any order */` }],
    }
    let query: any = db.selectFrom(tBook).join(tAuthor).on(tAuthor.id.equals(authorId))
    for (const clause of order.split(' ')) query = query[clause](...argumentsOf[clause])
    expect(await query.executeSelectMany()).toStrictEqual([{ name: 'Ada', pages: 650 }])
  })

  const ids = () => db.selectFrom(tBook).selectOneColumn(id).orderBy('result')

  test('and and or apply to the whole of the where so far', async () => {
    const [byAda, byBram, long] = [authorId.equals(1), authorId.equals(2), pages.greaterThan(200)]
    expect(await ids().where(byAda).or(byBram).and(long).executeSelectMany()).toEqual([2, 3, 4])
    expect(await ids().where(long).and(byAda).or(byBram).executeSelectMany()).toEqual([2, 3, 4, 5])
    expect(await ids().where(long).and(byAda.or(byBram)).executeSelectMany()).toEqual([2, 3, 4])
  })

  test('a dynamic where starts empty, and may begin with or', async () => {
    expect(await ids().dynamicWhere().executeSelectMany()).toEqual(ALL_BOOKS)
    expect(await ids().dynamicWhere().or(id.equals(2)).or(id.equals(5)).executeSelectMany()).toEqual([2, 5])
    expect(await ids().dynamicWhere().and(id.equalsIfValue(null)).or(id.equals(5)).executeSelectMany()).toEqual([5])
  })

  test('a second where is refused, so that it cannot replace the first', () => {
    const query: any = ids().where(id.equals(1))
    expect(() => query.where(id.equals(2))).toThrow(/where/)
  })

  test('distinct treats nulls as one value', async () => {
    const publishers = db.selectDistinctFrom(tBook).selectOneColumn(publisherId).orderBy('result', 'asc nulls last')
    expect(await publishers.executeSelectMany()).toEqual([1, 2, null])
    const pairs = db.selectDistinctFrom(tBook).select({ authorId, inPrint: tBook.inPrint })
    expect(await pairs.executeSelectMany()).toHaveLength(5)
  })

  test('a select with no table may have a where', async () => {
    const one = db.const(1, 'int')
    const when = (value: number) => db.selectFromNoTable().where(one.equals(value)).select({ one }).executeSelectMany()
    expect(await when(1)).toStrictEqual([{ one: 1 }])
    expect(await when(2)).toEqual([])
  })

  test('a whole table or view is a projection', async () => {
    const row = await db
      .selectFrom(vBookListing)
      .where(vBookListing.id.equals(3))
      .select(vBookListing)
      .executeSelectOne()
    expect(row).toStrictEqual({ id: 3, title: 'Cedar', authorName: 'Ada' })
  })

  test('undefined entries of a projection are skipped', async () => {
    const query = db
      .selectFrom(tBook)
      .where(id.equals(1))
      .select({ id, hidden: undefined, more: { title, gone: undefined } })
    expect(await query.executeSelectOne()).toStrictEqual({ id: 1, more: { title: 'Amber' } })
  })

  test('any property name can be an alias', async () => {
    const names = [
      'order',
      'select',
      'x',
      'two words',
      'Title',
      'título',
      '1st',
      "it's",
      '`]',
      'a?b',
      '$1',
      'constructor',
    ]
    const query = db
      .selectFrom(tBook)
      .where(id.equals(1))
      .select(Object.fromEntries(names.map((name) => [name, title])))
    const row = await query.orderBy('two words').orderBy('order').executeSelectOne()
    expect(Object.entries(row)).toEqual(names.map((name) => [name, 'Amber']))
  })

  test('aliases that an engine would cut to one name keep their own values', async () => {
    const long = 'aVeryLongPropertyNameThatGoesOnAndOnPastTheLimitOfSixtyThreeBytes'
    const query = db
      .selectFrom(tBook)
      .where(id.lessThan(3))
      .select({ [`${long}A`]: title, [`${long}B`]: pages })
    expect(await query.orderBy(`${long}B`, 'desc').executeSelectMany()).toStrictEqual([
      { [`${long}A`]: 'Birch', [`${long}B`]: 250 },
      { [`${long}A`]: 'Amber', [`${long}B`]: 100 },
    ])
  })
}

export const grouping: Cases = ({ db }) => {
  test('by a column, where nulls make one group', async () => {
    const query = db
      .selectFrom(tBook)
      .groupBy(publisherId)
      .select({ publisherId, pages: db.sum(pages) })
    expect(await query.orderBy('pages').executeSelectMany()).toStrictEqual([
      { publisherId: 2, pages: 300 },
      { publisherId: 1, pages: 350 },
      { pages: 1000 },
    ])
  })

  test('by the names of the projection, dotted ones too, in one call or several', async () => {
    const select = () =>
      db
        .selectFrom(tBook)
        .where(authorId.equals(1))
        .select({ by: { authorId }, inPrint: tBook.inPrint, books: db.countAll() })
    const expected = [
      { by: { authorId: 1 }, inPrint: false, books: 1 },
      { by: { authorId: 1 }, inPrint: true, books: 2 },
    ]
    expect(await select().groupBy('by.authorId', 'inPrint').orderBy('books').executeSelectMany()).toEqual(expected)
    expect(await select().groupBy('by.authorId').groupBy(tBook.inPrint).orderBy('books').executeSelectMany()).toEqual(
      expected,
    )
  })

  test('by a name that is also another column of the table', async () => {
    const query = db.selectFrom(tBook).select({ pages: authorId, books: db.countAll() }).groupBy('pages')
    expect((await query.orderBy('pages').executeSelectMany()).map((row) => row.books)).toEqual([3, 2, 1])
  })

  test('by an expression with a parameter, which is also selected and ordered by', async () => {
    const long = pages.greaterThan(300)
    const byValue = db.selectFrom(tBook).groupBy(long).select({ long, books: db.countAll() }).orderBy(long)
    expect(await byValue.executeSelectMany()).toEqual([
      { long: false, books: 4 },
      { long: true, books: 2 },
    ])
    const byName = db
      .selectFrom(tBook)
      .select({ odd: id.modulo(2), pages: db.sum(pages) })
      .groupBy('odd')
      .orderBy('odd')
    expect(await byName.executeSelectMany()).toEqual([
      { odd: 0, pages: 1100 },
      { odd: 1, pages: 550 },
    ])
  })

  test('by an expression with a parameter that is written out twice', async () => {
    const query = db
      .selectFrom(tBook)
      .groupBy(id.modulo(2))
      .select({ odd: id.modulo(2), books: db.countAll(), third: db.max(id.modulo(3)) })
    expect(await query.orderBy('odd').executeSelectMany()).toEqual([
      { odd: 0, books: 3, third: 2 },
      { odd: 1, books: 3, third: 2 },
    ])
  })

  test('by a custom boolean', async () => {
    const query = db.selectFrom(tAuthor).select({ active: tAuthor.active, authors: db.countAll() }).groupBy('active')
    expect(await query.orderBy('authors').executeSelectMany()).toEqual([
      { active: false, authors: 1 },
      { active: true, authors: 3 },
    ])
  })

  test('a name that is not selected is refused', async () => {
    const reason = await reasonOf(() =>
      db
        .selectFrom(tBook)
        .select({ id })
        .groupBy('title' as 'id')
        .query(),
    )
    expect(reason).toEqual({ reason: 'GROUP_BY_COLUMN_NOT_IN_SELECT', column: 'title' })
  })

  const authors = () => db.selectFrom(tBook).selectOneColumn(authorId).groupBy(authorId)

  test('and and or extend the having, and then a later where', async () => {
    const [several, long] = [db.countAll().greaterThan(1), db.sum(pages).greaterThan(500)]
    expect(await authors().having(several).and(long).executeSelectMany()).toEqual([1])
    expect(await authors().having(several).or(long).orderBy('result').executeSelectMany()).toEqual([1, 2, 3])
    const filtered = authors().having(several).where(authorId.equals(2)).or(authorId.equals(3))
    expect(await filtered.executeSelectMany()).toEqual([2])
  })

  test('a dynamic or neutral having keeps every group', async () => {
    const neutral = db.countAll().equalsIfValue(undefined)
    expect(await authors().dynamicHaving().orderBy('result').executeSelectMany()).toEqual([1, 2, 3])
    expect(await authors().having(neutral).orderBy('result').executeSelectMany()).toEqual([1, 2, 3])
    expect(await authors().dynamicHaving().or(neutral).or(db.countAll().equals(1)).executeSelectMany()).toEqual([3])
  })

  test('having reads the column of the table, not an alias of the same name', async () => {
    const query = db.selectFrom(tBook).groupBy(authorId).having(db.max(pages).lessThan(300))
    expect(await query.select({ authorId, pages: db.sum(pages) }).executeSelectMany()).toEqual([
      { authorId: 2, pages: 300 },
    ])
  })
}
