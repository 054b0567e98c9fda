import { type Cases, day, sorted, tAuthor, tBook, tPublisher, tReview } from '../support'

const { id, title, authorId, pages } = tBook

export const compounds: Cases = ({ db, testWith }) => {
  const books = (...ids: number[]) => db.selectFrom(tBook).where(id.in(ids)).selectOneColumn(id)
  const ordered = (query) => query.orderBy('result').executeSelectMany()
  /** 1, 1, 1, 2, 2 and 3. */
  const writers = () => db.selectFrom(tBook).selectOneColumn(authorId)
  /** 1, 1, 2, 4 and 4. */
  const reviewed = () => db.selectFrom(tReview).selectOneColumn(tReview.bookId)

  test('union and unionAll', async () => {
    expect(await ordered(writers().union(reviewed()))).toEqual([1, 2, 3, 4])
    expect(await ordered(writers().unionAll(reviewed()))).toEqual([1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 4])
  })

  testWith('intersectAndExcept')('intersect, except and minus', async () => {
    expect(await ordered(writers().intersect(reviewed()))).toEqual([1, 2])
    expect(await ordered(writers().except(reviewed()))).toEqual([3])
    expect(await ordered(reviewed().minus(writers()))).toEqual([4])
  })

  testWith('intersectAllAndExceptAll')('intersectAll, exceptAll and minusAll', async () => {
    expect(await ordered(writers().intersectAll(reviewed()))).toEqual([1, 1, 2])
    expect(await ordered(writers().exceptAll(reviewed()))).toEqual([1, 2, 3])
    expect(await ordered(reviewed().minusAll(writers()))).toEqual([4, 4])
  })

  test('a chain of unions runs from left to right, and a nested one is a whole', async () => {
    expect(await ordered(books(1).unionAll(books(1)).union(books(2)))).toEqual([1, 2])
    expect(await ordered(books(1).union(books(2)).unionAll(books(1)))).toEqual([1, 1, 2])
    expect(await ordered(books(1).unionAll(books(1).union(books(2))))).toEqual([1, 1, 2])
  })

  testWith('intersectAndExcept')('so do intersect and except, whatever binds tighter in SQL', async () => {
    expect(await ordered(books(1, 2).union(books(3)).intersect(books(2, 3)))).toEqual([2, 3])
    expect(await ordered(books(1, 2).union(books(3).intersect(books(2, 3))))).toEqual([1, 2, 3])
    expect(await ordered(books(1, 2, 3).except(books(1, 2)).except(books(2)))).toEqual([3])
    expect(await ordered(books(1, 2, 3).except(books(1, 2).except(books(2))))).toEqual([2, 3])
    expect(await ordered(books(1, 2, 3).except(books(1)).intersect(books(1, 2)))).toEqual([2])
    expect(await ordered(books(1, 2).intersect(books(2).union(books(3))))).toEqual([2])
  })

  test('columns are matched by name, whatever their order', async () => {
    const left = db.selectFrom(tBook).where(id.equals(1)).select({ id, size: { pages }, authorId })
    const right = db.selectFrom(tBook).where(id.equals(4)).select({ authorId, size: { pages }, id })
    expect(await left.unionAll(right).orderBy('size.pages', 'desc').executeSelectMany()).toStrictEqual([
      { id: 4, size: { pages: 250 }, authorId: 2 },
      { id: 1, size: { pages: 100 }, authorId: 1 },
    ])
  })

  test('arms keep their own order, limit and offset', async () => {
    const byLength = (mode: 'asc' | 'desc') => db.selectFrom(tBook).select({ title }).orderBy(pages, mode)
    const query = byLength('asc')
      .limit(1)
      .unionAll(byLength('desc').limit(1).offset(1))
      .unionAll(byLength('desc').limit(1))
    const rows = await query.orderBy('title').executeSelectMany()
    expect(rows).toEqual([{ title: 'Cedar' }, { title: 'Ember' }, { title: 'Fjord' }])
  })

  test("the last arm's limit is not the compound's", async () => {
    const query = books(1, 2).unionAll(books(3, 4, 5).orderBy('result', 'desc').limit(1))
    expect(sorted(await query.executeSelectMany())).toEqual([1, 2, 5])
  })

  test('a compound has its own order and limit, also as an arm of another', async () => {
    const inner = () => books(1, 2).union(books(3, 4)).orderBy('result', 'desc').limit(2).offset(1)
    expect(await inner().executeSelectMany()).toEqual([3, 2])
    expect(await ordered(books(6).union(inner()))).toEqual([2, 3, 6])
    expect(await books(1, 2).unionAll(books(3)).limit(2).executeSelectMany()).toHaveLength(2)
  })

  test('a compound orders by null position and without case', async () => {
    const names = () =>
      db
        .selectFrom(tAuthor)
        .select({ knownAs: tAuthor.nickname })
        .union(db.selectFrom(tPublisher).select({ knownAs: tPublisher.country }))
    const of = async (query) => (await query.executeSelectMany()).map((row) => row.knownAs ?? null)
    expect(await of(names().orderBy('knownAs', 'asc nulls last insensitive'))).toEqual([
      'ace',
      'Countess',
      'UK',
      'US',
      null,
    ])
    expect(await of(names().orderByFromString('knownAs desc nulls first insensitive').limit(2))).toEqual([null, 'US'])
    const ratings = (...ids: number[]) => db.selectFrom(tBook).where(id.in(ids)).selectOneColumn(tBook.rating)
    expect(await ratings(1, 3).union(ratings(2)).orderBy('result', 'asc nulls last').executeSelectMany()).toEqual([
      3,
      4.5,
      null,
    ])
  })

  test('constants tell the arms apart, and values keep their types', async () => {
    const arm = (book: number, kind: string, rank: number) =>
      db
        .selectFrom(tBook)
        .where(id.equals(book))
        .select({
          kind: db.const(kind, 'string'),
          rank: db.const(rank, 'int'),
          copies: tBook.copies,
          inPrint: tBook.inPrint,
          at: tBook.releasedAt,
        })
    expect(
      await arm(4, 'a', 10)
        .unionAll(arm(3, 'a longer one', 9))
        .orderBy('rank')
        .executeSelectMany(),
    ).toStrictEqual([
      { kind: 'a longer one', rank: 9, copies: 0n, inPrint: false },
      { kind: 'a', rank: 10, copies: 1000000000000000001n, inPrint: true, at: new Date(2019, 11, 31, 23, 59, 59, 999) },
    ])
  })

  test('a null constant takes the place of a column, in any arm', async () => {
    const none = () => db.selectFromNoTable().select({ born: db.optionalConst(null, 'localDate') })
    const ada = db.selectFrom(tAuthor).where(tAuthor.id.equals(1)).select({ born: tAuthor.born })
    const query = none().unionAll(none()).unionAll(ada).orderBy('born', 'asc nulls last')
    expect(await query.executeSelectMany()).toStrictEqual([{ born: day('1975-05-11') }, {}, {}])
  })

  test('and numbers still sort as numbers', async () => {
    const none = db.selectFromNoTable().selectOneColumn(db.optionalConst(null, 'int'))
    const lengths = db
      .selectFrom(tBook)
      .where(id.in([1, 5]))
      .selectOneColumn(pages)
    expect(await none.unionAll(lengths).orderBy('result', 'asc nulls last').executeSelectMany()).toEqual([
      50,
      100,
      null,
    ])
  })

  test('a compound serves in in, in exists, as a value and as a view', async () => {
    const titles = db
      .selectFrom(tBook)
      .where(id.in(books(1).union(books(6))))
      .selectOneColumn(title)
    expect(await ordered(titles)).toEqual(['Amber', 'Fjord'])
    const last = books(1).union(books(6)).orderBy('result', 'desc').limit(1).forUseAsInlineQueryValue()
    const found = db.exists(books(7).union(books(6)))
    expect(await db.selectFromNoTable().select({ last, found }).executeSelectOne()).toStrictEqual({
      last: 6,
      found: true,
    })
    const named = (book: number) => db.selectFrom(tBook).where(id.equals(book)).select({ bookPages: pages })
    const view = named(1).unionAll(named(6)).forUseInQueryAs('both_books')
    expect(await db.selectFrom(view).selectOneColumn(db.sum(view.bookPages)).executeSelectOne()).toBe(700)
  })

  test('arms may have views of their own', async () => {
    const from = (name: string, book: number) => {
      const view = db.selectFrom(tBook).where(id.equals(book)).select({ title }).forUseInQueryAs(name)
      return db.selectFrom(view).selectOneColumn(view.title)
    }
    expect(await ordered(from('first_one', 1).union(from('last_one', 6)))).toEqual(['Amber', 'Fjord'])
  })

  test('arms with different columns are refused', () => {
    const left = db.selectFrom(tBook).select({ id, title })
    expect(() => left.union(db.selectFrom(tBook).select({ id, pages }) as never).query()).toThrow(/title|pages/)
  })
}
