import { View } from 'sqloom/View'
import type { TestConnection } from '../../support'
import { type Cases, reasonOf, tAuthor, tBook } from '../support'

const { id, title, authorId, rating, pages: length } = tBook

export const executing: Cases = ({ db }) => {
  const by = (author: number) => db.selectFrom(tBook).where(authorId.equals(author))
  const [THREE_BOOKS, ONE_BOOK, NO_BOOK] = [1, 3, 4]

  test('one row', async () => {
    expect(await by(ONE_BOOK).select({ title }).executeSelectOne()).toStrictEqual({ title: 'Fjord' })
    expect(await by(ONE_BOOK).select({ title }).executeSelectNoneOrOne()).toStrictEqual({ title: 'Fjord' })
    expect(await by(ONE_BOOK).selectOneColumn(title).executeSelectOne()).toBe('Fjord')
    expect(await by(ONE_BOOK).selectOneColumn(title).executeSelectNoneOrOne()).toBe('Fjord')
  })

  test('no row', async () => {
    for (const query of [
      by(NO_BOOK).select({ title }),
      by(NO_BOOK).selectOneColumn(title),
      by(NO_BOOK).selectOneColumn(rating),
    ]) {
      expect(await query.executeSelectMany()).toEqual([])
      expect(await query.executeSelectNoneOrOne()).toBeNull()
      expect(await reasonOf(() => query.executeSelectOne())).toEqual({ reason: 'NO_RESULT' })
    }
  })

  test('several rows where one is expected', async () => {
    for (const query of [by(THREE_BOOKS).select({ title }), by(THREE_BOOKS).selectOneColumn(title)]) {
      expect(await reasonOf(() => query.executeSelectOne())).toEqual({ reason: 'MORE_THAN_ONE_ROW', count: 3 })
      expect(await reasonOf(() => query.executeSelectNoneOrOne())).toEqual({ reason: 'MORE_THAN_ONE_ROW', count: 3 })
    }
  })

  test('a row of nulls is a row, and null, 0 and false are values', async () => {
    const cedar = () => db.selectFrom(tBook).where(id.equals(3))
    expect(await cedar().select({ rating }).executeSelectOne()).toStrictEqual({})
    expect(await cedar().select({ rating }).executeSelectNoneOrOne()).toStrictEqual({})
    expect(await cedar().selectOneColumn(rating).executeSelectOne()).toBeNull()
    expect(await cedar().selectOneColumn(tBook.inPrint).executeSelectNoneOrOne()).toBe(false)
    expect(await by(NO_BOOK).selectCountAll().executeSelectNoneOrOne()).toBe(0)
    expect(await by(THREE_BOOKS).selectOneColumn(rating).orderBy(id).executeSelectMany()).toEqual([4.5, 3, null])
  })

  test('a null in a required column is an error that says where', async () => {
    const vBook = new (class extends View<TestConnection, 'VBook'> {
      id = this.column('id', 'int')
      rating = this.column('rating', 'double')
    })('book')
    const query = db
      .selectFrom(vBook)
      .select({ id: vBook.id, more: { rating: vBook.rating } })
      .orderBy('id')
    expect(await reasonOf(() => query.executeSelectMany())).toMatchObject({
      reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE',
      rowIndex: 2,
      columnPath: 'more.rating',
    })
  })

  test('each execution gives rows of its own', async () => {
    const query = by(ONE_BOOK).select({ more: { title } })
    const first = await query.executeSelectOne()
    first.more.title = 'changed'
    expect(await query.executeSelectOne()).toStrictEqual({ more: { title: 'Fjord' } })
  })
}

export const pages: Cases = ({ db, testWith }) => {
  const long = () => db.selectFrom(tBook).where(length.greaterThan(100)).select({ id }).orderBy('id')

  test('the count is of all the rows that match', async () => {
    expect(await long().limit(2).offset(1).executeSelectPage()).toStrictEqual({
      data: [{ id: 3 }, { id: 4 }],
      count: 4,
    })
    expect(await long().limit(2).offset(10).executeSelectPage()).toStrictEqual({ data: [], count: 4 })
  })

  test('with a join, one column, and parameters in the parts that the count leaves out', async () => {
    const query = db
      .selectFrom(tBook)
      .join(tAuthor)
      .on(tAuthor.id.equals(authorId))
      .and(tAuthor.name.equals('Ada'))
      .selectOneColumn(title.concat('!'))
      .orderBy(length.multiply(-1))
      .limit(1)
    expect(await query.executeSelectPage()).toStrictEqual({ data: ['Cedar!'], count: 3 })
  })

  test('a distinct select counts distinct rows, nulls too', async () => {
    const query = db.selectDistinctFrom(tBook).select({ publisher: tBook.publisherId })
    query.orderBy('publisher', 'asc nulls last').limit(1)
    expect(await query.executeSelectPage()).toStrictEqual({ data: [{ publisher: 1 }], count: 3 })
  })

  test('a grouped select counts the groups that its having keeps', async () => {
    const query = db.selectFrom(tBook).groupBy(authorId).having(db.countAll().greaterThan(1))
    const page = await query
      .select({ by: { authorId }, books: db.countAll() })
      .orderBy('books')
      .limit(1)
      .executeSelectPage()
    expect(page).toStrictEqual({ data: [{ by: { authorId: 2 }, books: 2 }], count: 2 })
  })

  test('an aggregate with no group by is one row', async () => {
    const query = db.selectFrom(tBook).select({ pages: db.sum(length) })
    expect(await query.executeSelectPage()).toStrictEqual({ data: [{ pages: 1650 }], count: 1 })
  })

  test('a compound counts its own rows, and keeps the limits of its arms', async () => {
    const first = db.selectFrom(tBook).select({ id }).orderBy('id').limit(2)
    const query = first.union(long()).orderBy('id', 'desc').limit(1)
    expect(await query.executeSelectPage()).toStrictEqual({ data: [{ id: 6 }], count: 5 })
  })

  testWith('with')('a view is there for the count too', async () => {
    const view = db.selectFrom(tBook).where(length.greaterThan(100)).select({ authorId }).forUseInQueryAs('long_book')
    const all = db.selectFrom(view).select({ id: view.authorId }).orderBy('id').limit(1)
    expect(await all.executeSelectPage()).toStrictEqual({ data: [{ id: 1 }], count: 4 })
    const distinct = db.selectDistinctFrom(view).select({ id: view.authorId }).orderBy('id').limit(1)
    expect(await distinct.executeSelectPage()).toStrictEqual({ data: [{ id: 1 }], count: 3 })
  })

  test('extras are added, and a given count or data replaces its query', async () => {
    const query = long().limit(1)
    expect(await query.executeSelectPage({ page: 1 })).toStrictEqual({ page: 1, data: [{ id: 2 }], count: 4 })
    expect(await query.executeSelectPage({ count: 0 })).toStrictEqual({ data: [{ id: 2 }], count: 0 })
    expect(await query.executeSelectPage({ data: [] })).toStrictEqual({ data: [], count: 4 })
    expect(await query.executeSelectPage({ data: [{ id: 9 }], count: 7 })).toStrictEqual({
      data: [{ id: 9 }],
      count: 7,
    })
  })
}
