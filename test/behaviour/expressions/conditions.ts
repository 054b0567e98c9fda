import { ALL_BOOKS, booksWhere, type Cases, evaluate, forEachBook, ofBook, tBook, tReview } from '../support'

const byAda = tBook.authorId.equals(1) // 1, 2, 3
const isLong = tBook.pages.greaterThan(200) // 2, 3, 4, 6
const isLiked = tBook.rating.greaterOrEqual(4) // 1, 4; null for 3, 5
const neutral = tBook.id.equalsIfValue(undefined)

export const conditions: Cases = ({ db }) => {
  test('and, or and negate group as they were written', async () => {
    expect(await booksWhere(db, byAda.and(isLong))).toEqual([2, 3])
    expect(await booksWhere(db, byAda.or(isLong))).toEqual([1, 2, 3, 4, 6])
    expect(await booksWhere(db, byAda.or(isLong).and(tBook.inPrint))).toEqual([1, 2, 4, 6])
    expect(await booksWhere(db, byAda.or(isLong.and(tBook.inPrint)))).toEqual([1, 2, 3, 4, 6])
    expect(await booksWhere(db, byAda.and(isLong).negate())).toEqual([1, 4, 5, 6])
    expect(await booksWhere(db, byAda.negate().and(isLong))).toEqual([4, 6])
    expect(await booksWhere(db, byAda.negate().negate())).toEqual([1, 2, 3])
  })

  test('a boolean column is a condition, and a condition is a value', async () => {
    expect(await booksWhere(db, tBook.inPrint)).toEqual([1, 2, 4, 6])
    expect(await booksWhere(db, tBook.inPrint.negate())).toEqual([3, 5])
    expect(await booksWhere(db, tBook.inPrint.equals(isLong))).toEqual([2, 4, 5, 6])
    expect(await booksWhere(db, byAda.notEquals(isLong))).toEqual([1, 4, 6])
    expect(await booksWhere(db, isLiked.isNull())).toEqual([3, 5])
    expect(await booksWhere(db, isLiked.negate().isNull())).toEqual([3, 5])
    expect(await booksWhere(db, isLiked.valueWhenNull(true))).toEqual([1, 3, 4, 5])
    expect(await booksWhere(db, tBook.id.in([1, 2]).equals(tBook.id.between(2, 3)))).toEqual([2, 4, 5, 6])
    expect(await booksWhere(db, tBook.title.like('%er').equals(tBook.rating.isNull()))).toEqual([2, 4, 5, 6])
  })

  test('logic has three values', async () => {
    expect(await forEachBook(db, isLiked.and(byAda))).toEqual([true, false, null, false, false, false])
    expect(await forEachBook(db, isLiked.or(byAda))).toEqual([true, true, true, true, null, false])
    expect(await forEachBook(db, isLiked.negate())).toEqual([false, true, null, false, null, true])
  })

  test('true, false and plain booleans', async () => {
    expect(await booksWhere(db, db.true())).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, db.false())).toEqual([])
    expect(await booksWhere(db, db.const(false, 'boolean'))).toEqual([])
    expect(await booksWhere(db, byAda.and(true))).toEqual([1, 2, 3])
    expect(await booksWhere(db, byAda.and(false))).toEqual([])
    expect(await booksWhere(db, byAda.or(db.true()))).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, db.false().or(byAda))).toEqual([1, 2, 3])
    expect(await evaluate(db, { yes: db.true(), no: db.false(), not: db.true().negate() })).toStrictEqual({
      yes: true,
      no: false,
      not: false,
    })
  })

  test('exists and notExists', async () => {
    const reviews = db.subSelectUsing(tBook).from(tReview).where(tReview.bookId.equals(tBook.id)).select(tReview)
    expect(await booksWhere(db, db.exists(reviews))).toEqual([1, 2, 4])
    expect(await booksWhere(db, db.notExists(reviews))).toEqual([3, 5, 6])
    expect(await booksWhere(db, db.notExists(reviews).equals(byAda))).toEqual([3, 4])
    expect(await forEachBook(db, db.exists(reviews))).toEqual([true, true, false, true, false, false])
  })

  describe('the neutral condition', () => {
    test('filters nothing, however it arose', async () => {
      const neutrals = [neutral, db.noValueBoolean(), byAda.onlyWhen(false), byAda.ignoreWhen(true)]
      for (const condition of [...neutrals, neutral.negate(), neutral.and(neutral), neutral.or(neutral).negate()])
        expect(await booksWhere(db, condition)).toEqual(ALL_BOOKS)
    })

    test('drops out of and and or, on either side', async () => {
      const joined = [byAda.and(neutral), neutral.and(byAda), byAda.or(neutral), neutral.or(byAda)]
      for (const condition of [...joined, byAda.or(neutral.negate()), byAda.onlyWhen(true), byAda.ignoreWhen(false)])
        expect(await booksWhere(db, condition)).toEqual([1, 2, 3])
    })

    test('leaves the grouping of the rest intact', async () => {
      expect(await booksWhere(db, tBook.inPrint.and(neutral.and(isLong.or(byAda))))).toEqual([1, 2, 4, 6])
      expect(await booksWhere(db, neutral.or(byAda.and(isLong)).negate())).toEqual([1, 4, 5, 6])
    })

    test('does not swallow a constant', async () => {
      expect(await booksWhere(db, tBook.id.in([]).or(neutral))).toEqual([])
      expect(await booksWhere(db, neutral.or(db.false()))).toEqual([])
      expect(await booksWhere(db, db.true().and(neutral).negate())).toEqual([])
      expect(await booksWhere(db, byAda.or(db.true().and(neutral)))).toEqual(ALL_BOOKS)
    })

    test('is closed by trueWhenNoValue, falseWhenNoValue and valueWhenNoValue', async () => {
      const present = tBook.id.equalsIfValue(2)
      expect(
        await ofBook(db, 1, {
          asTrue: neutral.trueWhenNoValue(),
          asFalse: neutral.falseWhenNoValue(),
          plain: neutral.valueWhenNoValue(true),
          fallback: neutral.valueWhenNoValue(isLong),
          present: present.trueWhenNoValue(),
        }),
      ).toStrictEqual({ asTrue: true, asFalse: false, plain: true, fallback: false, present: false })
      expect(await booksWhere(db, neutral.falseWhenNoValue())).toEqual([])
      expect(await booksWhere(db, byAda.or(neutral.trueWhenNoValue()))).toEqual(ALL_BOOKS)
      expect(await booksWhere(db, isLong.and(neutral.valueWhenNoValue(byAda.or(isLiked))))).toEqual([2, 3, 4])
    })

    test('starts a condition that grows in a variable', async () => {
      let condition = db.dynamicBooleanExpressionUsing(tBook)
      expect(await booksWhere(db, condition)).toEqual(ALL_BOOKS)
      for (const id of [1, 3, 5]) condition = condition.or(tBook.id.equals(id))
      condition = condition.and(byAda)
      expect(await booksWhere(db, condition)).toEqual([1, 3])
    })
  })

  test('a value source is not changed by what is built on it', async () => {
    const either = byAda.or(isLong)
    const [wider, other] = [either.or(tBook.id.equals(5)), either.or(tBook.id.equals(7))]
    expect(await booksWhere(db, wider)).toEqual(ALL_BOOKS)
    expect(await booksWhere(db, other)).toEqual([1, 2, 3, 4, 6])
    expect(await booksWhere(db, either)).toEqual([1, 2, 3, 4, 6])
  })
}
