import { type Cases, day, reasonOf, tAuthor, tBook } from '../support'

export const cases: Cases = ({ db }) => {
  const ofEachBook = (value) => db.selectFrom(tBook).selectOneColumn(value).orderBy(tBook.id).executeSelectMany()

  test('the first branch that holds gives the value', async () => {
    const size = db.caseWhen(tBook.pages.lessThan(200), 'short').when(tBook.pages.lessThan(450), 'normal')
    expect(await ofEachBook(size.otherwise('long'))).toEqual(['short', 'normal', 'normal', 'normal', 'short', 'long'])
    expect(await ofEachBook(size.end())).toEqual(['short', 'normal', 'normal', 'normal', 'short', null])
  })

  test('results may be columns, fractions after integers, bigints and booleans', async () => {
    expect(await ofEachBook(db.caseWhen(tBook.inPrint, tBook.pages).otherwise(0.5))).toEqual([
      100, 250, 0.5, 250, 0.5, 600,
    ])
    expect(await ofEachBook(db.caseWhen(tBook.id.equals(4), 9007199254740993n).otherwise(0n))).toEqual([
      0n,
      0n,
      0n,
      9007199254740993n,
      0n,
      0n,
    ])
    expect(await ofEachBook(db.caseWhen(tBook.rating.isNull(), false).otherwise(tBook.rating.greaterThan(3)))).toEqual([
      true,
      false,
      false,
      true,
      false,
      false,
    ])
  })

  test('a case can be filtered on, grouped by, ordered by and computed with', async () => {
    const weight = db.caseWhen(tBook.pages.greaterThan(200), 10).otherwise(9)
    const groups = db.selectFrom(tBook).select({ weight, books: db.countAll() }).groupBy('weight').orderBy('weight')
    expect(await groups.executeSelectMany()).toEqual([
      { weight: 9, books: 2 },
      { weight: 10, books: 4 },
    ])
    expect(await db.selectFrom(tBook).where(weight.multiply(2).equals(18)).selectCountAll().executeSelectOne()).toBe(2)
    expect(await db.selectFrom(tBook).selectOneColumn(db.sum(weight)).executeSelectOne()).toBe(58)
  })

  test('a custom boolean is a condition and a result', async () => {
    const flag = db.caseWhen(tAuthor.active, tAuthor.verified).otherwise(true)
    expect(await db.selectFrom(tAuthor).selectOneColumn(flag).orderBy(tAuthor.id).executeSelectMany()).toEqual([
      true,
      false,
      true,
      null,
    ])
  })

  test('castAs converts on the server', async () => {
    const text = (value: string) => db.const(value, 'string')
    const row = await db
      .selectFrom(tBook)
      .where(tBook.id.equals(4))
      .select({
        pages: tBook.pages.castAs('string').concat('p'),
        copies: tBook.copies.castAs('string'),
        int: text('42').castAs('int').add(1),
        big: text('9007199254740993').castAs('bigint'),
        double: text('1.5').castAs('double').multiply(2),
        rounded: tBook.price.add(0.5).castAs('int'),
        day: tBook.releasedAt.castAs('localDate'),
        parsed: text('2024-03-10').castAs('localDate'),
        flag: tBook.inPrint.castAs('int'),
        truth: tBook.pages.castAs('boolean'),
      })
      .executeSelectOne()
    expect(row).toEqual({
      pages: '250p',
      copies: '1000000000000000001',
      int: 43,
      big: 9007199254740993n,
      double: 3,
      rounded: 8,
      day: day('2019-12-31'),
      parsed: day('2024-03-10'),
      flag: 1,
      truth: true,
    })
  })

  test('a cast to an unknown type is refused', async () => {
    expect(await reasonOf(() => tBook.id.castAs('int); drop table book; --' as any))).toMatchObject({
      reason: 'INVALID_ARGUMENT',
    })
  })
}

export const windows: Cases = ({ db, testWith }) => {
  const ofEachBook = (value) => db.selectFrom(tBook).selectOneColumn(value).orderBy(tBook.id).executeSelectMany()
  const byId = { orderBy: [tBook.id] }
  const byPages = { orderBy: [tBook.pages] }
  // Pages by id: 100, 250, 400, 250, 50, 600. Authors: 1, 1, 1, 2, 2, 3.

  testWith('windows')('ranks', async () => {
    expect(
      await ofEachBook(
        db.rowNumber().over({ partitionBy: [tBook.authorId], orderBy: [[tBook.pages, 'desc'], tBook.id] }),
      ),
    ).toEqual([3, 2, 1, 1, 2, 1])
    expect(await ofEachBook(db.rank().over(byPages))).toEqual([2, 3, 5, 3, 1, 6])
    expect(await ofEachBook(db.denseRank().over(byPages))).toEqual([2, 3, 4, 3, 1, 5])
    expect(await ofEachBook(db.ntile(4).over(byId))).toEqual([1, 1, 2, 2, 3, 4])
    expect(await ofEachBook(db.percentRank().over(byPages))).toEqual(
      [0.2, 0.4, 0.8, 0.4, 0, 1].map((n) => expect.closeTo(n, 6)),
    )
    expect(await ofEachBook(db.cumeDist().over(byPages))).toEqual(
      [2, 4, 5, 4, 1, 6].map((n) => expect.closeTo(n / 6, 6)),
    )
  })

  testWith('windows')('the null order of a window is the one asked for', async () => {
    // Ratings: 4.5, 3, null, 4, null, 2.5.
    expect(await ofEachBook(db.rowNumber().over({ orderBy: [[tBook.rating, 'asc nulls last'], tBook.id] }))).toEqual([
      4, 2, 5, 3, 6, 1,
    ])
    expect(await ofEachBook(db.rowNumber().over({ orderBy: [[tBook.rating, 'desc nulls first'], tBook.id] }))).toEqual([
      3, 5, 1, 4, 2, 6,
    ])
  })

  testWith('windows', 'ownServer')('neighbours', async () => {
    expect(await ofEachBook(db.lag(tBook.pages).over(byId))).toEqual([null, 100, 250, 400, 250, 50])
    expect(await ofEachBook(db.lead(tBook.title, 4).over(byId))).toEqual(['Ember', 'Fjord', null, null, null, null])
    expect(await ofEachBook(db.lead(tBook.pages, 2, -1).over(byId))).toEqual([400, 250, 50, 600, -1, -1])
    // The fallback is for a missing row, not for a null in a row that is there.
    expect(await ofEachBook(db.lag(tBook.rating, 1, 0).over(byId))).toEqual([0, 4.5, 3, null, 4, null])
    expect(await ofEachBook(db.lag(tBook.inPrint).over(byId))).toEqual([null, true, true, false, true, false])
  })

  testWith('windows')('frames', async () => {
    const whole = { partitionBy: [tBook.authorId], orderBy: [tBook.id], rows: ['unbounded', 'unbounded'] } as const
    expect(await ofEachBook(db.sum(tBook.pages).over({ ...byId, rows: [-2, 0] }))).toEqual([
      100, 350, 750, 900, 700, 900,
    ])
    expect(await ofEachBook(db.sum(tBook.pages).over({ ...byId, rows: [1, 'unbounded'] }))).toEqual([
      1550,
      1300,
      900,
      650,
      600,
      null,
    ])
    expect(await ofEachBook(db.countAll().over({ ...byPages, range: ['unbounded', 0] }))).toEqual([2, 4, 5, 4, 1, 6])
    expect(await ofEachBook(db.firstValue(tBook.title).over(whole))).toEqual([
      'Amber',
      'Amber',
      'Amber',
      'Delta',
      'Delta',
      'Fjord',
    ])
    expect(await ofEachBook(db.lastValue(tBook.title).over(whole))).toEqual([
      'Cedar',
      'Cedar',
      'Cedar',
      'Ember',
      'Ember',
      'Fjord',
    ])
    expect(await ofEachBook(db.average(tBook.pages).over())).toEqual(Array(6).fill(275))
  })

  testWith('windows', 'rangeOffsets')('a range counts in values', async () => {
    expect(await ofEachBook(db.countAll().over({ ...byPages, range: [-150, 0] }))).toEqual([2, 3, 3, 3, 1, 1])
  })

  testWith('windows', 'nthValue')('nthValue', async () => {
    const whole = { partitionBy: [tBook.authorId], orderBy: [tBook.id], rows: ['unbounded', 'unbounded'] } as const
    expect(await ofEachBook(db.nthValue(tBook.pages, 2).over(whole))).toEqual([250, 250, 250, 50, 50, null])
  })

  testWith('windows', 'with')('a window over groups, filtered through a view', async () => {
    const pages = db.sum(tBook.pages)
    const ranked = db
      .selectFrom(tBook)
      .groupBy(tBook.authorId)
      .select({
        authorId: tBook.authorId,
        place: db.rank().over({ orderBy: [[pages, 'desc']] }),
        total: db.sum(pages).over(),
      })
      .forUseInQueryAs('ranked')
    const top = db.selectFrom(ranked).where(ranked.place.lessOrEqual(2)).select(ranked).orderBy('place')
    expect(await top.executeSelectMany()).toEqual([
      { authorId: 1, place: 1, total: 1650 },
      { authorId: 3, place: 2, total: 1650 },
    ])
  })

  test('filterWhere narrows one aggregate', async () => {
    const row = await db
      .selectFrom(tBook)
      .select({
        all: db.countAll(),
        inPrint: db.countAll().filterWhere(tBook.inPrint),
        pages: db.sum(tBook.pages).filterWhere(tBook.authorId.equals(1)).filterWhere(tBook.inPrint),
        none: db.max(tBook.title).filterWhere(tBook.pages.greaterThan(1000)),
        distinct: db.countDistinct(tBook.pages).filterWhere(tBook.id.lessThan(5)),
        neutral: db.countAll().filterWhere(tBook.title.equalsIfValue(null)),
        title: db.stringConcat(tBook.title, '|').filterWhere(tBook.id.equals(2)),
      })
      .executeSelectOne()
    expect(row).toStrictEqual({ all: 6, inPrint: 4, pages: 350, distinct: 3, neutral: 6, title: 'Birch' })
  })

  testWith('windows')('a filtered aggregate over a window', async () => {
    expect(await ofEachBook(db.countAll().filterWhere(tBook.inPrint).over(byId))).toEqual([1, 2, 2, 3, 3, 4])
  })

  test('a frame that is not two ordered whole numbers is refused', async () => {
    for (const rows of [
      [2, 1],
      [0.5, 1],
      ['1; --', 2],
    ] as any[]) {
      expect(await reasonOf(() => db.sum(tBook.pages).over({ rows }))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    }
  })
}

export const dateArithmetic: Cases = ({ db }) => {
  const released = tBook.releasedAt
  // Book 1 came out on Saturday 2020-02-29 at 20:00:30.250; author 2 was born on Monday 1990-12-31.
  const ofBook = (columns) => db.selectFrom(tBook).where(tBook.id.equals(1)).select(columns).executeSelectOne()
  const at = (text: string) => new Date(text)

  test('plus and minus move a date-time, and keep its milliseconds', async () => {
    expect(
      await ofBook({
        year: released.plus(1, 'year'),
        month: released.minus(12, 'month'),
        week: released.plus(-1, 'week'),
        day: released.plus(1, 'day'),
        hour: released.plus(5, 'hour'),
        minute: released.minus(61, 'minute'),
        second: released.plus(tBook.pages, 'second'),
        back: released.minus(tBook.authorId, 'day'),
      }),
    ).toEqual({
      year: at('2021-02-28T20:00:30.250'),
      month: at('2019-02-28T20:00:30.250'),
      week: at('2020-02-22T20:00:30.250'),
      day: at('2020-03-01T20:00:30.250'),
      hour: at('2020-03-01T01:00:30.250'),
      minute: at('2020-02-29T18:59:30.250'),
      second: at('2020-02-29T20:02:10.250'),
      back: at('2020-02-28T20:00:30.250'),
    })
  })

  test('a month after the 29th of February is the 29th of March', async () => {
    expect(await ofBook({ next: released.plus(1, 'month') })).toEqual({ next: at('2020-03-29T20:00:30.250') })
  })

  test('truncateTo', async () => {
    const units = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const
    expect(await ofBook(Object.fromEntries(units.map((unit) => [unit, released.truncateTo(unit)])))).toEqual({
      year: at('2020-01-01T00:00:00'),
      month: at('2020-02-01T00:00:00'),
      week: at('2020-02-24T00:00:00'),
      day: at('2020-02-29T00:00:00'),
      hour: at('2020-02-29T20:00:00'),
      minute: at('2020-02-29T20:00:00'),
      second: at('2020-02-29T20:00:30'),
    })
  })

  test('a date stays a date', async () => {
    const { born } = tAuthor
    const row = await db
      .selectFrom(tAuthor)
      .where(tAuthor.id.equals(2))
      .select({
        short: born.plus(2, 'month'),
        day: born.plus(1, 'day'),
        week: born.truncateTo('week'),
        month: born.truncateTo('month'),
        year: born.plus(1, 'day').getFullYear(),
      })
      .executeSelectOne()
    expect(row).toEqual({
      short: day('1991-02-28'),
      day: day('1991-01-01'),
      week: day('1990-12-31'),
      month: day('1990-12-01'),
      year: 1991,
    })
  })

  test('the results compare equal to parameters, and group', async () => {
    const ids = (condition) => db.selectFrom(tBook).where(condition).selectOneColumn(tBook.id).executeSelectMany()
    expect(await ids(released.truncateTo('day').equals(at('2021-07-04T00:00:00')))).toEqual([2])
    expect(await ids(released.plus(1, 'day').equals(at('2021-07-05T08:15:00')))).toEqual([2])
    expect(await ids(released.plus(1, 'second').equals(at('2020-02-29T20:00:31.250')))).toEqual([1])
    expect(await ids(released.lessThan(db.const(at('2020-01-31T00:00:00'), 'localDateTime').plus(1, 'month')))).toEqual(
      [4],
    )
    const years = db
      .selectFrom(tBook)
      .where(released.isNotNull())
      .select({ year: released.plus(1, 'second').truncateTo('year'), books: db.countAll() })
      .groupBy('year')
      .orderBy('year')
    expect((await years.executeSelectMany()).map(({ year, books }) => [year!.getFullYear(), books])).toEqual([
      [2020, 2],
      [2021, 1],
      [2022, 1],
    ])
  })

  test('an unknown unit, or an hour on a date, is refused', async () => {
    expect(await reasonOf(() => released.plus(1, "day'; --" as any))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    expect(await reasonOf(() => tAuthor.born.truncateTo('hour' as any))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
  })
}
