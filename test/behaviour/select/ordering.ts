import type { OrderByMode } from 'sqloom/dynamic/orderBy'
import { ALL_BOOKS, type Cases, failureOf, reasonOf, tAuthor, tBook } from '../support'

const { id, title, authorId, pages, rating } = tBook

// The ratings are 4.5, 3, null, 4, null and 2.5. Ties go by id.
const BY_RATING: [OrderByMode, number[]][] = [
  ['asc nulls first', [3, 5, 6, 2, 4, 1]],
  ['asc nulls last', [6, 2, 4, 1, 3, 5]],
  ['desc nulls first', [3, 5, 1, 4, 2, 6]],
  ['desc nulls last', [1, 4, 2, 6, 3, 5]],
]

// The nicknames are 'Countess', null, 'ace' and null: by code point, 'C' is before 'a'.
const BY_NICKNAME: [OrderByMode, number[]][] = [
  ['insensitive', [3, 1]],
  ['asc insensitive', [3, 1]],
  ['desc insensitive', [1, 3]],
  ['asc nulls first insensitive', [2, 4, 3, 1]],
  ['asc nulls last insensitive', [3, 1, 2, 4]],
  ['desc nulls first insensitive', [2, 4, 1, 3]],
  ['desc nulls last insensitive', [1, 3, 2, 4]],
]

const idsOf = async (query: { executeSelectMany(): Promise<{ id: number }[]> }) =>
  (await query.executeSelectMany()).map((row) => row.id)

export const ordering: Cases = ({ db }) => {
  const books = () => db.selectFrom(tBook).select({ id, bookPages: pages, more: { rating } })

  test('ascending by default, and later terms break ties', async () => {
    expect(await idsOf(books().orderBy('bookPages').orderBy('id', 'desc'))).toEqual([5, 1, 4, 2, 3, 6])
    expect(await idsOf(books().orderBy('bookPages', 'desc').orderBy('id', 'asc'))).toEqual([6, 3, 2, 4, 1, 5])
  })

  test.each(BY_RATING)('%s, by name, column, expression, fragment and string', async (mode, expected) => {
    expect(await idsOf(books().orderBy('more.rating', mode).orderBy('id'))).toEqual(expected)
    expect(await idsOf(books().orderBy(rating, mode).orderBy('id'))).toEqual(expected)
    expect(await idsOf(books().orderBy(rating.multiply(2).add(1), mode).orderBy('id'))).toEqual(expected)
    expect(
      await idsOf(
        books()
          .orderBy(db.rawFragment`${rating} + 1`, mode)
          .orderBy('id'),
      ),
    ).toEqual(expected)
    expect(await idsOf(books().orderByFromString(`more.rating ${mode}, id`))).toEqual(expected)
  })

  test.each(BY_NICKNAME)('%s, by name, column, selected expression and string', async (mode, expected) => {
    const { id, nickname } = tAuthor
    const authors = () =>
      db
        .selectFrom(tAuthor)
        .where(id.in(expected))
        .select({ id, knownAs: nickname, shouted: nickname.concat('!') })
    expect(await idsOf(authors().orderBy('knownAs', mode).orderBy('id'))).toEqual(expected)
    expect(await idsOf(authors().orderBy(nickname, mode).orderBy('id'))).toEqual(expected)
    expect(await idsOf(authors().orderBy('shouted', mode).orderBy('id'))).toEqual(expected)
    expect(await idsOf(authors().orderByFromString(`knownAs ${mode}, id`))).toEqual(expected)
  })

  test('insensitive leaves numbers in their own order', async () => {
    expect(await idsOf(books().orderBy('bookPages', 'asc insensitive').orderBy('id'))).toEqual([5, 1, 2, 4, 3, 6])
  })

  test('a name means the selected value, and a column the stored one, when they are spelt alike', async () => {
    const query = () => db.selectFrom(tBook).select({ id, pages: id.multiply(-1) })
    expect(await idsOf(query().orderBy('pages'))).toEqual([6, 5, 4, 3, 2, 1])
    expect(await idsOf(query().orderBy(pages).orderBy('id'))).toEqual([5, 1, 2, 4, 3, 6])
  })

  test('that also holds where the mode is emulated', async () => {
    const numbers = db.selectFrom(tBook).select({ id, pages: rating })
    expect(await idsOf(numbers.orderBy('pages', 'asc nulls last').orderBy('id'))).toEqual([6, 2, 4, 1, 3, 5])
    const texts = db
      .selectFrom(tAuthor)
      .where(tAuthor.id.in([1, 3]))
      .select({ id: tAuthor.id, name: tAuthor.nickname })
    expect(await idsOf(texts.orderBy('name', 'insensitive'))).toEqual([3, 1])
  })

  test('by an aggregate, with a null order', async () => {
    const authors = () =>
      db
        .selectFrom(tBook)
        .where(id.notEquals(4))
        .groupBy(authorId)
        .select({ id: authorId, best: db.max(rating) })
    expect(await idsOf(authors().orderBy('best', 'asc nulls last'))).toEqual([3, 1, 2])
    expect(await idsOf(authors().orderBy(db.max(rating), 'desc nulls first'))).toEqual([2, 1, 3])
  })

  test('by a condition, and by a custom boolean, false first', async () => {
    expect(await idsOf(books().orderBy(pages.lessThan(300)).orderBy('id'))).toEqual([3, 6, 1, 2, 4, 5])
    expect(await idsOf(books().orderBy(rating.greaterThan(3), 'asc nulls last').orderBy('id'))).toEqual([
      2, 6, 1, 4, 3, 5,
    ])
    const authors = db.selectFrom(tAuthor).select({ id: tAuthor.id, verified: tAuthor.verified })
    expect(await idsOf(authors.orderBy('verified', 'desc nulls first').orderBy('id'))).toEqual([3, 4, 1, 2])
  })

  test('a constant is a value that all rows share, not the position of a column', async () => {
    expect(await idsOf(books().orderBy(db.const(2, 'int')).orderBy('id'))).toEqual(ALL_BOOKS)
  })

  test('a distinct select takes an insensitive order', async () => {
    const query = db.selectDistinctFrom(tAuthor).select({ nickname: tAuthor.nickname })
    const rows = await query.orderBy('nickname', 'asc nulls last insensitive').executeSelectMany()
    expect(rows).toStrictEqual([{ nickname: 'ace' }, { nickname: 'Countess' }, {}])
  })

  test('an order string ignores case and white space', async () => {
    expect(await idsOf(books().orderByFromString('  BOOKPAGES \t Desc ,Id   DESC '))).toEqual([6, 3, 4, 2, 1, 5])
  })

  test('the array and IfValue forms of an order string', async () => {
    const expected = [6, 3, 4, 2, 1, 5]
    expect(await idsOf(books().orderByFromStringArray(['bookPages desc', 'id desc']))).toEqual(expected)
    expect(await idsOf(books().orderByFromStringArrayIfValue([null, 'bookPages desc', '', 'id desc']))).toEqual(
      expected,
    )
    expect(await idsOf(books().orderByFromStringIfValue('bookPages desc').orderBy('id', 'desc'))).toEqual(expected)
    for (const nothing of [null, undefined, '']) {
      expect(await idsOf(books().orderByFromStringIfValue(nothing).orderBy('id'))).toEqual(ALL_BOOKS)
    }
    expect(await idsOf(books().orderByFromStringArrayIfValue(undefined).orderBy('id'))).toEqual(ALL_BOOKS)
  })

  test.each(['title', 'more', '1', '__proto__', 'constructor', 'id;', '(select(1))'])(
    'an order string that names %s is refused at once',
    async (column) => {
      const reason = await reasonOf(() => books().orderByFromString(`id, ${column}`))
      expect(reason).toEqual({ reason: 'ORDER_BY_COLUMN_NOT_IN_SELECT', column })
    },
  )

  test.each(['up', 'nulls first', 'desc desc', 'asc; drop table book', 'constructor'])(
    'the mode %s is refused at once',
    async (ordering) => {
      const expected = { reason: 'INVALID_ORDER_BY_ORDERING', column: 'id', ordering }
      expect(await reasonOf(() => books().orderByFromString(`id ${ordering}`))).toEqual(expected)
      expect(await reasonOf(() => books().orderBy('id', ordering as 'asc'))).toEqual(expected)
    },
  )
}

export const limiting: Cases = ({ db }) => {
  const ids = () => db.selectFrom(tBook).selectOneColumn(id).orderBy('result')

  test('together and alone', async () => {
    expect(await ids().limit(2).executeSelectMany()).toEqual([1, 2])
    expect(await ids().limit(2).offset(3).executeSelectMany()).toEqual([4, 5])
    expect(await ids().limitIfValue(null).offset(4).executeSelectMany()).toEqual([5, 6])
    expect(await ids().limit(2).offset(6).executeSelectMany()).toEqual([])
  })

  test('0 is a value, and null and undefined are not', async () => {
    expect(await ids().limit(0).executeSelectMany()).toEqual([])
    expect(await ids().limitIfValue(0).executeSelectMany()).toEqual([])
    expect(await ids().limitIfValue(1).offsetIfValue(0).executeSelectMany()).toEqual([1])
    expect(await ids().limitIfValue(undefined).offsetIfValue(null).executeSelectMany()).toEqual(ALL_BOOKS)
  })

  test('they need no order', async () => {
    expect(await db.selectFrom(tBook).select({ title }).limit(4).offset(3).executeSelectMany()).toHaveLength(3)
  })

  test('they may be constants, and as large as a safe integer', async () => {
    expect(await ids().limit(db.const(2, 'int')).offset(db.const(1, 'int')).executeSelectMany()).toEqual([2, 3])
    expect(await ids().limit(Number.MAX_SAFE_INTEGER).offset(5).executeSelectMany()).toEqual([6])
  })

  // SQLite reads a negative limit as none, and PostgreSQL a null one.
  test.each([-1, 1.5, NaN, null, undefined, '1; drop table book'])('a limit of %s is refused', async (count) => {
    const error = await failureOf(() =>
      ids()
        .limit(count as number)
        .executeSelectMany(),
    )
    expect(error.name).toBe('TsSqlProcessingError')
    expect(error.message).toMatch(/limit/)
  })
}
