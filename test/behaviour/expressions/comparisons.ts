import { ALL_BOOKS, authorsWhere, booksWhere, type Cases, evaluate, forEachAuthor, forEachBook } from '../support'
import { ofBook, reasonOf, tAuthor, tBook, tReview } from '../support'

// The books have 100, 250, 400, 250, 50 and 600 pages.
const against250: [names: string[], ids: number[]][] = [
  [
    ['equals', 'is'],
    [2, 4],
  ],
  [
    ['notEquals', 'isNot'],
    [1, 3, 5, 6],
  ],
  [
    ['lessThan', 'smaller'],
    [1, 5],
  ],
  [
    ['greaterThan', 'larger'],
    [3, 6],
  ],
  [
    ['lessOrEqual', 'lessOrEquals', 'smallAs'],
    [1, 2, 4, 5],
  ],
  [
    ['greaterOrEqual', 'greaterOrEquals', 'largeAs'],
    [2, 3, 4, 6],
  ],
]

export const comparisons: Cases = ({ db, connect, testWith }) => {
  for (const [names, ids] of against250) {
    for (const name of names) {
      test(`${name} takes a value or a value source, and ${name}IfValue skips no value`, async () => {
        expect(await booksWhere(db, tBook.pages[name](250))).toEqual(ids)
        expect(await booksWhere(db, tBook.pages[name](db.const(200, 'int').add(50)))).toEqual(ids)
        expect(await booksWhere(db, tBook.pages[`${name}IfValue`](250))).toEqual(ids)
        expect(await booksWhere(db, tBook.pages[`${name}IfValue`](null))).toEqual(ALL_BOOKS)
        expect(await booksWhere(db, tBook.pages[`${name}IfValue`](undefined))).toEqual(ALL_BOOKS)
      })
    }
  }

  test('zero and false are values to the IfValue methods', async () => {
    expect(await booksWhere(db, tBook.copies.equalsIfValue(0n))).toEqual([3])
    expect(await booksWhere(db, tBook.pages.equalsIfValue(0))).toEqual([])
    expect(await booksWhere(db, tBook.inPrint.equalsIfValue(false))).toEqual([3, 5])
  })

  testWith('emptyStrings')('an empty string is a value only under allowEmptyString or strict', async () => {
    expect(await booksWhere(db, tBook.title.equalsIfValue(''))).toEqual(ALL_BOOKS)
    expect(await booksWhere(connect({ allowEmptyString: true }), tBook.title.equalsIfValue(''))).toEqual([])
    expect(await booksWhere(connect({ strict: true }), tBook.title.equalsIfValue(''))).toEqual([])
  })

  test('each type is compared in its own way', async () => {
    expect(await booksWhere(db, tBook.title.greaterThan('Delta'))).toEqual([5, 6])
    expect(await booksWhere(db, tBook.price.lessOrEqual(12.5))).toEqual([1, 2, 4])
    expect(await booksWhere(db, tBook.binding.equals('hardback'))).toEqual([2, 5])
    expect(await booksWhere(db, tBook.binding.notIn(['hardback', 'ebook']))).toEqual([1, 3, 6])
  })

  test('bigints that a double cannot tell apart are told apart', async () => {
    expect(await booksWhere(db, tBook.copies.equals(1000000000000000001n))).toEqual([4])
    expect(await booksWhere(db, tBook.copies.equals(1000000000000000000n))).toEqual([])
    expect(await booksWhere(db, tBook.copies.greaterThan(1000000000000000000n))).toEqual([4])
    expect(await booksWhere(db, tBook.copies.in([1000000000000000000n, 1000000000000000002n, 30n]))).toEqual([6])
    expect(await booksWhere(db, tBook.copies.between(999999999999999999n, 1000000000000000000n))).toEqual([])
  })

  test('an int refuses a fraction rather than round it, and takes one as a double', async () => {
    for (const condition of [tBook.pages.equals(100.4), tBook.pages.between(99.5, 250), tBook.pages.in([50, 100.4])]) {
      await expect(async () => booksWhere(db, condition)).rejects.toThrow('not a valid int')
    }
    expect(await booksWhere(db, tBook.pages.asDouble().lessThan(100.4))).toEqual([1, 5])
  })

  test('constants are compared by their type, not as text', async () => {
    expect(
      await evaluate(db, {
        int: db.const(9, 'int').lessThan(10),
        double: db.const(9.5, 'double').lessThan(10.5),
        bigint: db.const(9n, 'bigint').lessThan(10n),
        between: db.const(9, 'int').between(2, 10),
        isNull: db.optionalConst(null, 'int').isNull(),
        isNotNull: db.const('x', 'string').isNotNull(),
      }),
    ).toStrictEqual({ int: true, double: true, bigint: true, between: true, isNull: true, isNotNull: true })
  })

  test('between includes both ends', async () => {
    expect(await booksWhere(db, tBook.pages.between(100, 400))).toEqual([1, 2, 3, 4])
    expect(await booksWhere(db, tBook.pages.notBetween(100, 400))).toEqual([5, 6])
    expect(await booksWhere(db, tBook.pages.between(tBook.price.multiply(20), 400))).toEqual([2, 4])
  })

  test('null is neither equal nor unequal, except to is and isNot', async () => {
    expect(await booksWhere(db, tBook.publisherId.notEquals(1))).toEqual([2, 5])
    expect(await booksWhere(db, tBook.publisherId.isNot(1))).toEqual([2, 3, 5, 6])
    expect(await booksWhere(db, tBook.publisherId.is(null))).toEqual([3, 6])
    expect(await booksWhere(db, tBook.publisherId.is(undefined))).toEqual([3, 6])
    expect(await booksWhere(db, tBook.publisherId.isNot(null))).toEqual([1, 2, 4, 5])
    expect(await booksWhere(db, tBook.publisherId.is(tBook.publisherId))).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, tBook.publisherId.is(tBook.authorId))).toEqual([1, 5])
    expect(await booksWhere(db, tBook.publisherId.isNull())).toEqual([3, 6])
    expect(await booksWhere(db, tBook.publisherId.isNotNull())).toEqual([1, 2, 4, 5])
  })

  test('a selected comparison is null where an operand is, and a null-safe one never is', async () => {
    expect(await forEachBook(db, tBook.publisherId.equals(1))).toEqual([true, false, null, true, false, null])
    expect(await forEachBook(db, tBook.publisherId.is(1))).toEqual([true, false, false, true, false, false])
    expect(await forEachBook(db, tBook.publisherId.isNot(1))).toEqual([false, true, true, false, true, true])
    expect(await forEachBook(db, tBook.rating.isNull())).toEqual([false, false, true, false, true, false])
  })

  test('in and notIn take a list, arguments or a select', async () => {
    const reviewed = db.selectFrom(tReview).selectOneColumn(tReview.bookId)
    expect(await booksWhere(db, tBook.pages.in([50, 250]))).toEqual([2, 4, 5])
    expect(await booksWhere(db, tBook.pages.notIn([50, 250]))).toEqual([1, 3, 6])
    expect(await booksWhere(db, tBook.id.inN(6, tBook.authorId))).toEqual([1, 6])
    expect(await booksWhere(db, tBook.id.notInN(6, tBook.authorId))).toEqual([2, 3, 4, 5])
    expect(await booksWhere(db, tBook.id.in(reviewed))).toEqual([1, 2, 4])
    expect(await booksWhere(db, tBook.id.notIn(reviewed))).toEqual([3, 5, 6])
    expect(await booksWhere(db, tBook.title.inIfValue(['Amber', 'Oak']))).toEqual([1])
    expect(await booksWhere(db, tBook.title.notInIfValue(['Amber', 'Oak']))).toEqual([2, 3, 4, 5, 6])
  })

  test('in an empty list is false, notIn is true, and their IfValue forms are neutral', async () => {
    expect(await booksWhere(db, tBook.id.in([]))).toEqual([])
    expect(await booksWhere(db, tBook.publisherId.notIn([]))).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, tBook.id.in([]).negate())).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, tBook.id.equals(1).and(tBook.id.inIfValue([])))).toEqual([1])
    expect(await booksWhere(db, tBook.id.equals(1).or(tBook.id.notInIfValue([])))).toEqual([1])
    expect(await ofBook(db, 1, { isIn: tBook.id.in([]), notIn: tBook.id.notIn([]) })).toStrictEqual({
      isIn: false,
      notIn: true,
    })
  })

  test('a missing value that gets past the types never widens a filter', async () => {
    const missing: any = undefined
    const conditions = [
      () => tAuthor.nickname.equals(missing),
      () => tAuthor.nickname.notEquals(missing),
      () => tAuthor.nickname.equals(missing).negate(),
      () => tAuthor.nickname.equalsInsensitive(missing),
      () => tAuthor.nickname.contains(missing),
      () => tAuthor.nickname.notStartsWith(missing),
      () => tAuthor.nickname.like(missing),
      () => tAuthor.nickname.in(missing),
      () => tAuthor.nickname.notIn(missing),
      () => tAuthor.nickname.in([missing]),
      () => tAuthor.id.greaterThan(missing),
      () => tAuthor.id.between(missing, missing),
      () => tAuthor.active.equals(missing),
      () => tAuthor.id.greaterThan(0).and(missing),
      () => missing,
    ]
    // Each may be refused, or match nothing.
    const refusalAsNoRows = (error) => (error.name === 'TsSqlProcessingError' ? [] : Promise.reject(error))
    for (const condition of conditions) {
      const ids = await (async () => authorsWhere(db, condition()))().catch(refusalAsNoRows)
      expect([String(condition), ids]).toEqual([String(condition), []])
    }
  })

  test('a value of the wrong type is refused, so an object cannot change the SQL', async () => {
    for (const value of [{ title: 1 }, ['Amber'], 0, true, { toSqlString: () => 'title' }] as any[]) {
      const reason = await reasonOf(() => booksWhere(db, tBook.title.equals(value)))
      expect(reason.reason).toBe('INVALID_VALUE_TO_SEND_TO_DATABASE')
    }
  })

  test('valueWhenNull and nullIfValue', async () => {
    expect(await forEachAuthor(db, tAuthor.nickname.valueWhenNull('-'))).toEqual(['Countess', '-', 'ace', '-'])
    expect(await forEachBook(db, tBook.rating.valueWhenNull(tBook.price))).toEqual([4.5, 3, 30, 4, 20, 2.5])
    expect(await forEachBook(db, tBook.publisherId.valueWhenNull(db.const(0.5, 'double')))).toEqual([
      1, 2, 0.5, 1, 2, 0.5,
    ])
    expect(await forEachBook(db, tBook.publisherId.valueWhenNull(tBook.price))).toEqual([1, 2, 30, 1, 2, 40.25])
    expect(await forEachBook(db, tBook.pages.nullIfValue(250))).toEqual([100, null, 400, null, 50, 600])
    expect(await forEachBook(db, tBook.inPrint.nullIfValue(false))).toEqual([true, true, null, true, null, true])
  })

  test('onlyWhenOrNull and ignoreWhenAsNull switch a value of any type off', async () => {
    expect(
      await ofBook(db, 1, {
        kept: tBook.title.onlyWhenOrNull(true),
        alsoKept: tBook.pages.ignoreWhenAsNull(false),
        optional: tBook.price.asOptional(),
        title: tBook.title.onlyWhenOrNull(false),
        pages: tBook.pages.ignoreWhenAsNull(true).add(1),
        inPrint: tBook.inPrint.onlyWhenOrNull(false),
        binding: tBook.binding.onlyWhenOrNull(false),
        year: tBook.releasedAt.onlyWhenOrNull(false).getFullYear(),
        fallback: tBook.copies.onlyWhenOrNull(false).valueWhenNull(7n),
      }),
    ).toStrictEqual({ kept: 'Amber', alsoKept: 100, optional: 10, fallback: 7n })
  })

  test('a constant tells its value, and any other expression refuses to', async () => {
    expect([db.const(7, 'int').isConstValue(), tBook.id.isConstValue()]).toEqual([true, false])
    expect(db.const(7, 'int').getConstValue()).toBe(7)
    expect((await reasonOf(() => tBook.id.getConstValue())).reason).toBe('EXPRESSION_IS_NOT_CONST')
  })
}
