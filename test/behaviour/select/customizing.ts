import { type Cases, extended, tAuthor, tBook } from '../support'

const { id, authorId, pages } = tBook

export const customizing: Cases = (bookshop) => {
  const { db, testWith } = bookshop

  test('afterSelectKeyword', async () => {
    const query = db.selectFrom(tBook).select({ authorId }).orderBy('authorId').limit(2)
    query.customizeQuery({ afterSelectKeyword: db.rawFragment`distinct` })
    expect(await query.executeSelectPage()).toEqual({ data: [{ authorId: 1 }, { authorId: 2 }], count: 3 })
  })

  test('a column that beforeColumns adds does not shift the others', async () => {
    const query = db.selectFrom(tBook).where(id.equals(2)).select({ id, size: { pages } })
    query.customizeQuery({ beforeColumns: db.rawFragment`${authorId} as extra,` })
    expect(await query.executeSelectOne()).toStrictEqual({ id: 2, size: { pages: 250 } })
  })

  test('items go before and after those of the order by, or stand alone', async () => {
    const ids = () => db.selectFrom(tBook).selectOneColumn(id)
    const both = ids()
      .orderBy(tBook.inPrint)
      .customizeQuery({
        beforeOrderByItems: db.rawFragment`${authorId} desc`,
        afterOrderByItems: db.rawFragment`${id.multiply(-1)}`,
      })
    expect(await both.executeSelectMany()).toEqual([6, 5, 4, 3, 2, 1])
    const alone = ids()
      .limit(2)
      .customizeQuery({ afterOrderByItems: db.rawFragment`${pages}` })
    expect(await alone.executeSelectMany()).toEqual([5, 1])
  })

  test('beforeQuery and afterQuery surround the statement, with their parameters in place', async () => {
    const only = (book: number) => db.rawFragment`select pages as result from book where id = ${db.const(book, 'int')}`
    const query = db
      .selectFrom(tBook)
      .where(id.equals(2))
      .selectOneColumn(pages)
      .customizeQuery({
        beforeQuery: db.rawFragment`${only(1)} union all`,
        afterQuery: db.rawFragment`union all ${only(6)} order by 1`,
      })
    expect(await query.executeSelectMany()).toEqual([100, 250, 600])
  })

  testWith('namedWindows')('customWindow names a window', async () => {
    const total = db.fragmentWithType('int', 'required').sql`sum(${pages}) over own`
    const query = db.selectFrom(tBook).selectOneColumn(total).orderBy(id)
    query.customizeQuery({ customWindow: db.rawFragment`own as (partition by ${authorId})` })
    expect(await query.executeSelectMany()).toEqual([750, 750, 750, 300, 300, 600])
  })

  testWith('materializedWith')('beforeWithQuery and afterWithQuery surround the select of a view', async () => {
    const hooks = {
      beforeWithQuery: db.rawFragment`materialized`,
      afterWithQuery: db.rawFragment`, bonus as (select 7 as n)`,
    }
    const view = db.selectFrom(tBook).where(id.equals(1)).select({ pages }).customizeQuery(hooks).forUseInQueryAs('one')
    const query = db
      .selectFrom(view)
      .selectOneColumn(view.pages.add(db.fragmentWithType('int', 'required').sql`(select n from bonus)`))
    expect(query.query()).toMatch(/one as materialized \(/)
    expect(await query.executeSelectOne()).toBe(107)
  })

  test('a subquery and a compound take hooks', async () => {
    const writer = db.selectFrom(tBook).where(id.lessThan(4)).selectOneColumn(authorId)
    const value = writer.customizeQuery({ afterSelectKeyword: db.rawFragment`distinct` }).forUseAsInlineQueryValue()
    expect(
      await db.selectFrom(tAuthor).where(tAuthor.id.equals(value)).selectOneColumn(tAuthor.name).executeSelectOne(),
    ).toBe('Ada')
    const only = (book: number) => db.selectFrom(tBook).where(id.equals(book)).selectOneColumn(id)
    const compound = only(1)
      .union(only(2))
      .customizeQuery({ afterQuery: db.rawFragment`order by 1 desc` })
    expect(await compound.executeSelectMany()).toEqual([2, 1])
  })

  const customized = () =>
    extended(
      bookshop,
      (Base) =>
        class extends Base {
          commented = this.createTableOrViewCustomization(
            (table, alias) => this.rawFragment`${table} /* hint */ ${alias}`,
          )
          longerThan = this.createTableOrViewCustomization(
            (table, alias, least: number) =>
              this.rawFragment`(select * from ${table} where pages > ${this.const(least, 'int')}) ${alias}`,
          )
        },
    )

  test('a customised table keeps its columns, with no alias too', async () => {
    const connection = customized()
    const book = connection.commented(tBook, 'hinted')
    const query = connection
      .selectFrom(book)
      .join(tAuthor)
      .on(tAuthor.id.equals(book.authorId))
      .where(book.id.equals(4))
      .selectOneColumn(tAuthor.name)
    expect(query.query()).toContain(`from book /* hint */`)
    expect(await query.executeSelectOne()).toBe('Bram')
  })

  test('a customisation takes arguments, in a from and in a left join', async () => {
    const connection = customized()
    const long = connection.longerThan(tBook.as('long_book'), 'long', 300)
    const ids = connection
      .selectFrom(long)
      .where(long.id.greaterThan(1))
      .selectOneColumn(long.id.add(10))
      .orderBy('result')
    expect(await ids.executeSelectMany()).toEqual([13, 16])
    const joined = connection.longerThan(tBook.forUseInLeftJoinAs('joined'), 'joined', 300)
    const titles = connection
      .selectFrom(tAuthor)
      .leftJoin(joined)
      .on(joined.authorId.equals(tAuthor.id))
      .selectOneColumn(joined.title)
    expect(await titles.orderBy(tAuthor.id).executeSelectMany()).toEqual(['Cedar', null, 'Fjord', null])
  })
}
