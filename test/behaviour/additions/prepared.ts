import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, day, failureOf, reasonOf, tAuthor, tBook, tShelf } from '../support'

export const prepared: Cases = ({ db, connect, reseed, stored }) => {
  afterEach(reseed)
  const titles = (condition) => db.selectFrom(tBook).where(condition).selectOneColumn(tBook.title).orderBy('result')

  test('each execution has its own values, also when they overlap', async () => {
    const byId = db.prepare({ id: 'int' }, (p) => titles(tBook.id.equals(p.id)))
    expect(await Promise.all([1, 2, 9].map((id) => byId.executeSelectNoneOrOne({ id })))).toEqual([
      'Amber',
      'Birch',
      null,
    ])
  })

  test('it is rendered once', async () => {
    let renders = 0
    const counting = connect({ escape: (name: string) => (name === 'book' && renders++, name) })
    const byId = counting.prepare({ id: 'int' }, (p) =>
      counting.selectFrom(tBook).where(tBook.id.equals(p.id)).selectCountAll(),
    )
    const afterPreparing = renders
    await byId.executeSelectOne({ id: 1 })
    await byId.executeSelectOne({ id: 2 })
    expect([afterPreparing > 0, renders]).toEqual([true, afterPreparing])
  })

  test('a parameter works twice, in a search term, an index, a limit and a page', async () => {
    const search = db.prepare({ text: 'string', from: 'int', size: 'int' }, (p) =>
      db
        .selectFrom(tBook)
        .where(tBook.title.contains(p.text).or(tBook.title.equals(p.text)))
        .selectOneColumn(tBook.title.substrToEnd(p.from))
        .orderBy(tBook.id)
        .limit(p.size),
    )
    expect(await search.executeSelectPage({ text: 'ber', from: 1, size: 1 })).toEqual({ data: ['mber'], count: 2 })
    expect(await search.executeSelectSlice({ text: 'ber', from: 0, size: 1 })).toEqual({
      data: ['Amber'],
      hasNext: true,
    })
    expect(await search.executeSelectSlice({ text: 'ber', from: 0, size: 2 })).toEqual({
      data: ['Amber', 'Ember'],
      hasNext: false,
    })
    expect(await search.executeSelectMany({ text: '%', from: 0, size: 9 })).toEqual([])
  })

  test('a null or negative limit is refused, rather than read as no limit', async () => {
    const some = db.prepare({ size: ['int', 'optional'] }, (p) => titles(db.true()).limit(p.size))
    for (const size of [null, -1])
      expect(await reasonOf(() => some.executeSelectMany({ size }))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
  })

  test('an optional parameter may be null or left out', async () => {
    const byPublisher = db.prepare({ id: ['int', 'optional'] }, (p) => titles(tBook.publisherId.is(p.id)))
    expect(await byPublisher.executeSelectMany({ id: 2 })).toEqual(['Birch', 'Ember'])
    expect(await byPublisher.executeSelectMany({ id: null })).toEqual(['Cedar', 'Fjord'])
    expect(await byPublisher.executeSelectMany({})).toEqual(['Cedar', 'Fjord'])
  })

  test('a missing or mistyped value is refused by name', async () => {
    const byId = db.prepare({ id: 'int' }, (p) => titles(tBook.id.equals(p.id)))
    expect((await failureOf(() => byId.executeSelectMany({} as any))).message).toMatch(/no value for id/)
    expect(await reasonOf(() => byId.executeSelectMany({ id: '1 or 1=1' as any }))).toMatchObject({
      reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE',
    })
  })

  test('a parameter that leaks out of its statement is refused', async () => {
    let leaked
    db.prepare({ id: 'int' }, (p) => titles(tBook.id.equals((leaked = p.id))))
    expect(await reasonOf(() => titles(tBook.id.equals(leaked)).executeSelectMany())).toMatchObject({
      reason: 'INVALID_ARGUMENT',
    })
  })

  test('the adapter of the column that a parameter meets converts it', async () => {
    const tens = {
      transformValueFromDB: (value, type, next) => next.transformValueFromDB(value, type) / 10,
      transformValueToDB: (value, type, next) => next.transformValueToDB(value * 10, type),
    }
    const shelf = new (class TScaled extends Table<TestConnection, 'TScaled'> {
      code = this.primaryKey('code', 'string')
      capacity = this.column('capacity', 'int', tens)
    })('shelf')
    const types = { code: 'string', capacity: 'int' } as const
    await db.prepare(types, (p) => db.insertInto(shelf).values(p)).executeInsert({ code: 'C', capacity: 7 })
    await db
      .prepare(types, (p) => db.update(shelf).set({ capacity: p.capacity }).where(shelf.code.equals(p.code)))
      .executeUpdate({ code: 'A', capacity: 8 })
    expect(await stored("select capacity from shelf where code <> 'B' order by code")).toEqual([[80], [70]])
    for (const test of ['equals', 'inN'] as const) {
      const find = db.prepare({ capacity: 'int' }, (p) =>
        db
          .selectFrom(shelf)
          .where((shelf.capacity[test] as any)(p.capacity))
          .selectOneColumn(shelf.code),
      )
      expect(await find.executeSelectMany({ capacity: 7 })).toEqual(['C'])
    }
  })

  test('writes take their bounds after the values, and join the current transaction', async () => {
    const setActive = db.prepare({ id: 'int', active: 'boolean' }, (p) =>
      db.update(tAuthor).set({ active: p.active }).where(tAuthor.id.equals(p.id)),
    )
    expect(await setActive.executeUpdate({ id: 1, active: false })).toBe(1)
    const failure = await reasonOf(() =>
      db.transaction(async () => {
        await setActive.executeUpdate({ id: 2, active: false })
        await setActive.executeUpdate({ id: 99, active: false }, 1)
      }),
    )
    expect(failure).toMatchObject({ reason: 'MINIMUM_ROWS_NOT_REACHED' })
    expect(await stored('select active from author where id < 3 order by id')).toEqual([['N'], ['Y']])
  })

  test('it streams, and pages by keyset', async () => {
    const byAuthor = db.prepare({ id: 'int' }, (p) => titles(tBook.authorId.equals(p.id)))
    const streamed: string[] = []
    const stream = byAuthor.executeSelectStream({ id: 1 }, { batchSize: 2 })
    await byAuthor.executeSelectMany({ id: 2 })
    for await (const title of stream) streamed.push(title)
    expect(streamed).toEqual(['Amber', 'Birch', 'Cedar'])
    const first = await byAuthor.executeSelectKeysetPage({ id: 1 }, { size: 2 })
    expect((await byAuthor.executeSelectKeysetPage({ id: 1 }, { size: 2, after: first.nextCursor })).data).toEqual([
      'Cedar',
    ])
  })

  test('options apply to the copy that they give', async () => {
    const all = db.prepare({}, () => db.selectFrom(tBook).selectCountAll())
    expect(await reasonOf(() => all.withOptions({ signal: AbortSignal.abort() }).executeSelectOne({}))).toMatchObject({
      reason: 'SQL_TIMEOUT',
    })
    expect(await all.executeSelectOne({})).toBe(6)
  })
}

export const rawQueries: Cases = ({ db, reseed, stored }) => {
  afterEach(reseed)

  test('columns are found by name and converted, whatever their order', async () => {
    const query = db.rawQuery({ id: 'int', nickname: ['string', 'optional'], born: ['localDate', 'optional'] })
      .sql`select born, name, nickname, id from author where id < ${3} order by id`
    expect(await query.executeSelectMany()).toStrictEqual([
      { id: 1, nickname: 'Countess', born: day('1975-05-11') },
      { id: 2, born: day('1990-12-31') },
    ])
  })

  test('a column lends its type, and big integers are exact', async () => {
    const query = db.rawQuery({ copies: tBook.copies, inPrint: 'boolean' })
      .sql`select copies, in_print as inPrint from ${tBook} where copies > ${10n ** 18n}`
    expect(await query.executeSelectOne()).toEqual({ copies: 1000000000000000001n, inPrint: true })
  })

  test('text is a parameter, never SQL', async () => {
    const caption = "'; delete from shelf; --"
    const update = db.rawQuery().sql`update shelf set caption = ${caption}, room = ${null} where capacity >= ${20}`
    expect(update.query()).not.toContain('delete')
    expect(await update.execute()).toBe(2)
    expect(await stored('select caption, room from shelf')).toEqual([
      [caption, null],
      [caption, null],
    ])
  })

  test('a select can be embedded', async () => {
    const codes = db.selectFrom(tShelf).where(tShelf.capacity.greaterThan(25)).selectOneColumn(tShelf.code)
    expect(
      await db.rawQuery({ capacity: 'int' })
        .sql`select capacity from shelf where code in (${codes})`.executeSelectNoneOrOne(),
    ).toEqual({ capacity: 30 })
  })

  test('a missing column, an untyped value and a plain string are refused', async () => {
    expect(
      await reasonOf(() => db.rawQuery({ size: 'int' }).sql`select code from shelf`.executeSelectMany()),
    ).toMatchObject({ reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE', columnPath: 'size' })
    for (const value of [undefined, {}, [1]])
      expect(await reasonOf(() => db.rawQuery().sql`select ${value}`)).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    expect((await failureOf(() => db.rawQuery().sql('delete from shelf' as any))).message).toMatch(/template tag/)
  })
}
