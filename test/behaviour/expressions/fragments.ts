import { ALL_BOOKS, authorsWhere, booksWhere, type Cases, type ConnectionClass, extended } from '../support'
import { failureOf, forEachBook, ofBook, reasonOf, tAuthor, tBook } from '../support'

const { id, pages, rating, title } = tBook

const withFragments = (Base: ConnectionClass) =>
  class extends Base {
    plus = this.buildFragmentWithArgs(this.arg('int', 'required'), this.arg('int', 'required')).as(
      (left, right) => this.fragmentWithType('int', 'required').sql`${left} + ${right}`,
    )
    orZero = this.buildFragmentWithArgs(this.arg('double', 'optional')).as(
      (value) => this.fragmentWithType('double', 'required').sql`coalesce(${value}, 0.0)`,
    )
    longerThan = this.buildFragmentWithArgsIfValue(this.arg('int', 'required'), this.valueArg('int', 'optional')).as(
      (length, least) => this.fragmentWithType('boolean', 'required').sql`${length} > ${least}`,
    )
    named = this.buildFragmentWithArgsIfValue(this.arg('string', 'required'), this.valueArg('string', 'optional')).as(
      (name, wanted) => this.fragmentWithType('boolean', 'required').sql`${name} = ${wanted}`,
    )
    times = this.buildFragmentWithMaybeOptionalArgs(this.arg('double', 'optional'), this.arg('double', 'optional')).as(
      (left, right) => this.fragmentWithType('double', 'optional').sql`${left} * ${right}`,
    )
    spread = this.buildAggregateFragmentWithArgs(this.arg('int', 'required')).as(
      (value) => this.fragmentWithType('int', 'required').sql`max(${value}) - min(${value})`,
    )
    best = this.buildAggregateFragmentWithMaybeOptionalArgs(this.arg('double', 'optional')).as(
      (value) => this.fragmentWithType('double', 'optional').sql`max(${value})`,
    )
    atLeast = this.buildAggregateFragmentWithArgsIfValue(this.valueArg('int', 'optional')).as(
      (rows) => this.fragmentWithType('boolean', 'required').sql`count(*) >= ${rows}`,
    )
  }

export const fragments: Cases = (bookshop) => {
  const { db } = bookshop

  test('a typed fragment is decoded by its type, and is one operand', async () => {
    const sum = db.fragmentWithType('int', 'required').sql`${pages} + ${db.const(5, 'int')}`
    expect(
      await ofBook(db, 3, {
        sum,
        doubled: sum.multiply(2),
        big: db.fragmentWithType('bigint', 'required').sql`${pages}`,
        text: db.fragmentWithType('string', 'required').sql`upper(${title})`,
        missing: db.fragmentWithType('double', 'optional').sql`abs(${rating})`,
      }),
    ).toStrictEqual({ sum: 405, doubled: 810, big: 400n, text: 'CEDAR' })
  })

  test('a boolean fragment is a condition and a value, and its or stays inside it', async () => {
    const atEitherEnd = db.fragmentWithType('boolean', 'required').sql`${id} = 1 or ${id} = 6`
    expect(await booksWhere(db, atEitherEnd.and(pages.greaterThan(200)))).toEqual([6])
    expect(await booksWhere(db, atEitherEnd.negate())).toEqual([2, 3, 4, 5])
    expect(await forEachBook(db, atEitherEnd)).toEqual([true, false, false, false, false, true])
    const filtered = db.selectFrom(tBook).where(atEitherEnd).and(pages.greaterThan(200)).selectOneColumn(id)
    expect(await filtered.executeSelectMany()).toEqual([6])
  })

  test('a custom boolean in a fragment is a boolean', async () => {
    expect(await authorsWhere(db, db.fragmentWithType('boolean', 'required').sql`not ${tAuthor.active}`)).toEqual([3])
  })

  test("a fragment's own text may look like a placeholder", async () => {
    const text = db.fragmentWithType('string', 'required').sql`replace('? $1 :0 @0', ' ', ${db.const('_', 'string')})`
    expect(await ofBook(db, 1, { text })).toStrictEqual({ text: '?_$1_:0_@0' })
  })

  test('a required fragment that gives null is an error', async () => {
    const reason = await reasonOf(() =>
      ofBook(db, 3, { value: db.fragmentWithType('double', 'required').sql`${rating}` }),
    )
    expect(reason.reason).toBe('MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE')
  })

  test('a plain value in a fragment is refused, with the advice to use const', async () => {
    const text: any = "'; drop table book; --"
    expect((await failureOf(() => db.fragmentWithType('string', 'required').sql`upper(${text})`)).message).toMatch(
      /const/,
    )
    expect((await failureOf(() => db.rawFragment`upper(${text})`)).message).toMatch(/const/)
  })

  test('a raw fragment embeds value sources, other fragments and selects', async () => {
    const shortest = db.selectFrom(tBook.as('other')).selectCountAll()
    const distance = db.rawFragment`abs(${id} * 2 - (${shortest}) - ${db.const(1, 'int')})`
    const query = db
      .selectFrom(tBook)
      .selectOneColumn(id)
      .orderBy(db.rawFragment`${distance} desc`)
      .orderBy(id)
    expect(await query.executeSelectMany()).toEqual([1, 6, 2, 5, 3, 4])
  })

  test('a reusable fragment takes values or value sources', async () => {
    const own = extended(bookshop, withFragments)
    expect(
      await ofBook(own, 3, {
        mixed: own.plus(pages, 1),
        nested: own.plus(own.plus(id, id), pages).multiply(2),
        ofNull: own.orZero(null),
        ofColumn: own.orZero(rating),
      }),
    ).toStrictEqual({ mixed: 401, nested: 812, ofNull: 0, ofColumn: 0 })
  })

  test('an IfValue fragment is neutral when its optional value is missing', async () => {
    const own = extended(bookshop, withFragments)
    expect(await booksWhere(own, own.longerThan(pages, 250))).toEqual([3, 6])
    expect(await booksWhere(own, own.longerThan(pages, undefined))).toEqual(ALL_BOOKS)
    expect(await booksWhere(own, own.named(title, 'Birch').or(own.named(title, '')))).toEqual([2])
  })

  test('a maybe-optional fragment is optional when an argument is', async () => {
    const own = extended(bookshop, withFragments)
    expect(await forEachBook(own, own.times(rating, 2))).toEqual([9, 6, null, 8, null, 5])
    expect(await forEachBook(own, own.times(tBook.price, 2))).toEqual([20, 25, 60, 14.5, 40, 80.5])
  })

  test('aggregate fragments serve in the projection and in having', async () => {
    const own = extended(bookshop, withFragments)
    const groups = (least?: number) =>
      own
        .selectFrom(tBook)
        .groupBy(tBook.authorId)
        .having(own.atLeast(least))
        .select({
          spread: own.spread(pages),
          best: own.best(rating),
          total: own.aggregateFragmentWithType('int', 'required').sql`sum(${pages})`,
        })
        .orderBy('total')
        .executeSelectMany()
    expect(await groups(2)).toStrictEqual([
      { spread: 200, best: 4, total: 300 },
      { spread: 300, best: 4.5, total: 750 },
    ])
    expect(await groups()).toHaveLength(3)
  })
}
