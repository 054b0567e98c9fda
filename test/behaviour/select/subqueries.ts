import { authorsWhere, booksWhere, type Cases, forEachAuthor, forEachBook, tAuthor, tBook, tReview } from '../support'

const { id, authorId, pages } = tBook

export const subqueries: Cases = ({ db, testWith }) => {
  const ownBooks = () => db.subSelectUsing(tAuthor).from(tBook).where(authorId.equals(tAuthor.id))

  test('in and notIn take a select', async () => {
    const reviewed = db.selectFrom(tReview).selectOneColumn(tReview.bookId)
    expect(await booksWhere(db, id.in(reviewed))).toEqual([1, 2, 4])
    expect(await booksWhere(db, id.notIn(reviewed))).toEqual([3, 5, 6])
  })

  testWith('limitInsideIn')('the select of an in may have a limit', async () => {
    const longest = db.selectFrom(tBook).selectOneColumn(id).orderBy(pages, 'desc').limit(2)
    expect(await booksWhere(db, id.in(longest))).toEqual([3, 6])
  })

  test("an outer column is the outer table's, though the inner one has a column of that name", async () => {
    expect(await authorsWhere(db, db.exists(ownBooks().and(pages.greaterThan(300)).selectOneColumn(id)))).toEqual([
      1, 3,
    ])
    expect(await authorsWhere(db, db.notExists(ownBooks().select({ id })))).toEqual([4])
  })

  test('an inline value is null with no row, and an inline count is 0', async () => {
    const longest = ownBooks().selectOneColumn(tBook.title).orderBy(pages, 'desc').limit(1)
    expect(await forEachAuthor(db, longest.forUseAsInlineQueryValue())).toEqual(['Cedar', 'Delta', 'Fjord', null])
    expect(await forEachAuthor(db, ownBooks().selectCountAll().forUseAsInlineQueryValue())).toEqual([3, 2, 1, 0])
  })

  test('an inline value is an operand, a filter and an order', async () => {
    const total = ownBooks().selectOneColumn(db.sum(pages)).forUseAsInlineQueryValue()
    const rows = await db
      .selectFrom(tAuthor)
      .where(total.greaterThan(500))
      .select({ name: tAuthor.name, sheets: total.divide(2).valueWhenNull(0) })
      .orderBy(total)
      .executeSelectMany()
    expect(rows).toEqual([
      { name: 'Cleo', sheets: 300 },
      { name: 'Ada', sheets: 375 },
    ])
  })

  test('an inline value keeps its type and its adapter', async () => {
    const author = () => db.subSelectUsing(tBook).from(tAuthor).where(tAuthor.id.equals(authorId))
    const verified = author().selectOneColumn(tAuthor.verified).forUseAsInlineQueryValue()
    expect(await forEachBook(db, verified)).toEqual([true, true, true, false, false, null])
    expect(await booksWhere(db, verified)).toEqual([1, 2, 3])
    expect(await booksWhere(db, verified.equals(false))).toEqual([4, 5])
    const most = ownBooks().selectOneColumn(db.max(tBook.copies)).forUseAsInlineQueryValue()
    expect(await forEachAuthor(db, most)).toEqual([2000n, 1000000000000000001n, 30n, null])
  })

  test('a table is compared with itself, with or without an alias', async () => {
    const other = tBook.as('other')
    const longer = db.subSelectUsing(tBook).from(other).where(other.pages.greaterThan(pages)).selectCountAll()
    expect(await forEachBook(db, longer.forUseAsInlineQueryValue())).toEqual([4, 2, 1, 2, 5, 0])
    const most = db.selectFrom(tBook).selectOneColumn(db.max(pages)).forUseAsInlineQueryValue()
    expect(await booksWhere(db, pages.equals(most))).toEqual([6])
  })

  test('a subquery reads the tables of two levels above it', async () => {
    // Ada has a review with stars = 4 + her id; Bram would need one with 6.
    const reviews = db.subSelectUsing(tAuthor, tBook).from(tReview).where(tReview.bookId.equals(id))
    const match = reviews.and(tReview.stars.equals(tAuthor.id.add(4))).selectOneColumn(tReview.id)
    expect(await authorsWhere(db, db.exists(ownBooks().and(db.exists(match)).selectOneColumn(id)))).toEqual([1])
  })

  test('a distinct subselect gives repeated rows once', async () => {
    const stars = db.subSelectDistinctUsing(tBook).from(tReview).where(tReview.bookId.equals(id))
    const value = stars.selectOneColumn(tReview.stars).forUseAsInlineQueryValue()
    expect(await db.selectFrom(tBook).where(id.equals(4)).selectOneColumn(value).executeSelectOne()).toBe(4)
  })

  testWith('groupBySubquery')('rows are grouped by an inline value', async () => {
    const reviews = db.subSelectUsing(tBook).from(tReview).where(tReview.bookId.equals(id)).selectCountAll()
    const query = db.selectFrom(tBook).select({ reviews: reviews.forUseAsInlineQueryValue(), books: db.countAll() })
    expect(await query.groupBy('reviews').orderBy('reviews').executeSelectMany()).toEqual([
      { reviews: 0, books: 3 },
      { reviews: 1, books: 1 },
      { reviews: 2, books: 2 },
    ])
  })
}
