import { type Cases, tAuthor, tBook, tPublisher, tReview, tShelf } from '../support'

export const joins: Cases = ({ db, testWith }) => {
  const book = tBook.forUseInLeftJoin()
  const publisher = tPublisher.forUseInLeftJoin()
  const longestBook = () =>
    db
      .subSelectUsing(tAuthor)
      .from(tBook)
      .where(tBook.authorId.equals(tAuthor.id))
      .select({ title: tBook.title, pages: tBook.pages })
      .orderBy('pages', 'desc')

  test('cross join', async () => {
    const pairs = db
      .selectFrom(tShelf)
      .crossJoin(tAuthor)
      .where(tAuthor.id.lessThan(3))
      .selectOneColumn(tShelf.code.concat(tAuthor.name))
      .orderBy('result')
    expect(await pairs.executeSelectMany()).toEqual(['AAda', 'ABram', 'BAda', 'BBram'])
  })

  testWith('rightJoin')('right join', async () => {
    const rows = db
      .selectFrom(book)
      .rightJoin(tAuthor)
      .on(book.authorId.equals(tAuthor.id))
      .where(tAuthor.id.greaterThan(2))
      .select({ name: tAuthor.name, book: { title: book.title } })
      .orderBy('name')
    expect(await rows.executeSelectMany()).toStrictEqual([{ name: 'Cleo', book: { title: 'Fjord' } }, { name: 'Dov' }])
  })

  testWith('fullJoin')('full join', async () => {
    const unmatched = db
      .selectFrom(book)
      .fullJoin(publisher)
      .on(book.publisherId.equals(publisher.id))
      .where(book.id.isNull().or(publisher.id.isNull()))
      .selectOneColumn(book.title.valueWhenNull(publisher.name))
      .orderBy('result')
    expect(await unmatched.executeSelectMany()).toEqual(['Cedar', 'Comet', 'Dune', 'Fjord'])
  })

  testWith('lateral')('a lateral join gives each row its own subselect', async () => {
    const top = longestBook().limit(2).forUseAsLateral('longest')
    const rows = db
      .selectFrom(tAuthor)
      .join(top)
      .selectOneColumn(tAuthor.name.concat(' ').concat(top.title))
      .orderBy('result')
    expect(await rows.executeSelectMany()).toEqual(['Ada Birch', 'Ada Cedar', 'Bram Delta', 'Bram Ember', 'Cleo Fjord'])
  })

  testWith('lateral')('a left lateral join keeps the rows with none, and may have a condition', async () => {
    const top = longestBook().limit(1).forUseAsLateral('longest').forUseInLeftJoin()
    const titles = (query) => query.selectOneColumn(top.title).orderBy(tAuthor.id).executeSelectMany()
    expect(await titles(db.selectFrom(tAuthor).leftJoin(top))).toEqual(['Cedar', 'Delta', 'Fjord', null])
    expect(await titles(db.selectFrom(tAuthor).leftJoin(top).on(top.pages.greaterThan(300)))).toEqual([
      'Cedar',
      null,
      'Fjord',
      null,
    ])
  })

  testWith('distinctOn')('distinctOn keeps the first row of each value', async () => {
    const longest = db
      .selectFrom(tBook)
      .distinctOn(tBook.authorId)
      .select({ title: tBook.title })
      .orderBy(tBook.authorId)
      .orderBy(tBook.pages, 'desc')
    expect(await longest.executeSelectPage()).toEqual({
      data: [{ title: 'Cedar' }, { title: 'Delta' }, { title: 'Fjord' }],
      count: 3,
    })
  })

  test('an inline object is its row, or absent', async () => {
    const rows = db
      .selectFrom(tAuthor)
      .select({ longest: longestBook().limit(1).forUseAsInlineObjectValue() })
      .orderBy(tAuthor.id)
    expect(await rows.executeSelectMany()).toStrictEqual([
      { longest: { title: 'Cedar', pages: 400 } },
      { longest: { title: 'Delta', pages: 250 } },
      { longest: { title: 'Fjord', pages: 600 } },
      {},
    ])
    expect((await rows.projectingOptionalValuesAsNullable().executeSelectMany())[3]).toStrictEqual({ longest: null })
  })

  test('an inline object converts its values, and nests', async () => {
    const reviewed = db
      .subSelectUsing(tReview)
      .from(tBook)
      .where(tBook.id.equals(tReview.bookId))
      .select({ copies: tBook.copies, more: { at: tBook.releasedAt, inPrint: tBook.inPrint } })
    const value = await db
      .selectFrom(tReview)
      .where(tReview.id.equals(4))
      .selectOneColumn(reviewed.forUseAsInlineObjectValue())
      .executeSelectOne()
    expect(value).toEqual({
      copies: 1000000000000000001n,
      more: { at: new Date('2019-12-31T23:59:59.999'), inPrint: true },
    })
  })
}

export const statementsInWith: Cases = ({ db, testWith, reseed, stored }) => {
  afterEach(reseed)

  testWith('writesInWith')('deleted rows feed an insert', async () => {
    const gone = db
      .deleteFrom(tReview)
      .where(tReview.remark.isNotNull())
      .returning({ remark: tReview.remark.valueWhenNull('none'), stars: tReview.stars })
      .forUseInQueryAs('gone')
    expect(
      await db
        .insertInto(tShelf)
        .from(db.selectFrom(gone).select({ code: gone.remark, capacity: gone.stars }))
        .executeInsert(),
    ).toBe(3)
    expect(await stored('select id from review order by id')).toEqual([[2], [5]])
    expect(await stored('select code, capacity from shelf where capacity < 10 order by capacity')).toEqual([
      ['fine', 3],
      ['good', 4],
      ['superb', 5],
    ])
  })

  testWith('writesInWith')('a select reads what an insert and an update return', async () => {
    const added = db
      .insertInto(tShelf)
      .values({ code: 'C' })
      .returning({ capacity: tShelf.capacity })
      .forUseInQueryAs('added')
    const grown = db
      .update(tShelf)
      .set({ capacity: tShelf.capacity.add(1) })
      .where(tShelf.code.equals('A'))
      .returningOneColumn(tShelf.capacity)
      .forUseInQueryAs('grown')
    expect(
      await db
        .selectFrom(added)
        .crossJoin(grown)
        .select({ added: added.capacity, grown: grown.result })
        .executeSelectOne(),
    ).toEqual({ added: 10, grown: 21 })
  })
}
