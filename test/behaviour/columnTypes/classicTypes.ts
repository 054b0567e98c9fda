import { type Cases, insertRows, reasonOf } from '../support'
import { expectAggregated, expectRoundTrip, idsWhere, read, store, useSlots } from './slots'

export const classicTypes: Cases = (bookshop) => {
  const { db, connect, database, target, testWith, stored } = bookshop
  const slot = useSlots(bookshop, 'classic', ['boolean', 'int', 'bigint', 'double', 'string'])

  test('boolean', () => expectRoundTrip(db, slot('boolean', 'boolean'), [true, false]))

  test('int', () => expectRoundTrip(db, slot('int', 'int'), [0, -1, 2_147_483_647, -2_147_483_648]))

  test('int, over a column of 64 bits', () =>
    expectRoundTrip(db, slot('bigint', 'int'), [Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, 2 ** 31]))

  test('bigint keeps every digit, in an aggregated array too', () =>
    expectRoundTrip(db, slot('bigint', 'bigint'), [
      1000000000000000001n,
      1000000000000000000n,
      219701380107997184n,
      2n ** 63n - 1n,
      -(2n ** 63n),
      0n,
    ]))

  test('double', () => expectRoundTrip(db, slot('double', 'double'), [0.1, -2.5, 3, 1e300, 1.5e-7]))

  test('a double of 17 digits keeps them all', async () => {
    const doubles = slot('double', 'double')
    await store(db, doubles, [0.1 + 0.2, 0.3])
    expect(await read(db, doubles)).toEqual([0.1 + 0.2, 0.3])
    expect(await idsWhere(db, doubles, doubles.held.equals(0.3))).toEqual([2])
    // An older SQLite writes 15 digits into JSON.
    if (target.database === 'sqlite' && target.version < 3_053_000) return
    await expectAggregated(db, doubles, [0.1 + 0.2, 0.3])
  })

  test('string', () =>
    expectRoundTrip(db, slot('string', 'string'), [
      "O'Neil",
      'a "b" \\ %_ ? $1 :0 @0',
      'line\nbreak\ttab',
      'Åse 日本 🎵',
      '[0]',
      '{"a": 1}',
      'null',
      '007',
      '2020-02-29',
    ]))

  test('stringInt takes numbers and digits, and loses none', async () => {
    const numbers = slot('bigint', 'stringInt')
    await store(db, numbers, [7, '1000000000000000001', '1000000000000000000'])
    expect((await read(db, numbers)).map(String)).toEqual(['7', '1000000000000000001', '1000000000000000000'])
    expect(await idsWhere(db, numbers, numbers.held.equals('1000000000000000001'))).toEqual([2])
  })

  test('stringDouble takes numbers and digits', async () => {
    const numbers = slot('double', 'stringDouble')
    await store(db, numbers, [1.5, '2.25'])
    expect((await read(db, numbers)).map(Number)).toEqual([1.5, 2.25])
    expect(await idsWhere(db, numbers, numbers.held.greaterThan('2'))).toEqual([2])
  })

  test('an int that a number cannot hold is refused, not rounded', async () => {
    await database.script(
      insertRows(target.database, 'classic_bigint', 'id, held', [
        [1, 1],
        [2, 9007199254740993n],
      ]),
    )
    expect(await reasonOf(() => read(db, slot('bigint', 'int')))).toMatchObject({
      reason: 'PRECISION_LOST_RECEIVING_VALUE_FROM_DATABASE',
      rowIndex: 1,
    })
  })

  test('a column of another type than declared is refused', async () => {
    await store(db, slot('string', 'string'), ['seven'])
    for (const typeName of ['int', 'bigint', 'double', 'boolean', 'localDate', 'localTime', 'localDateTime']) {
      expect(await reasonOf(() => read(db, slot('string', typeName)))).toMatchObject({
        reason: 'INVALID_VALUE_RECEIVED_FROM_DATABASE',
        value: 'seven',
        typeName,
      })
    }
  })

  test('a value of the wrong type stores nothing, not even the rows before it', async () => {
    for (const wrong of [{ toString: () => 'a' }, ['a'], 1]) {
      expect(await reasonOf(() => store(db, slot('string', 'string'), ['fine', wrong]))).toMatchObject({
        reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE',
        typeName: 'string',
      })
    }
    expect(await stored('select id from classic_string')).toEqual([])
  })

  testWith('emptyStrings')("'' is null in both directions, unless it is allowed", async () => {
    const texts = slot('string', 'string')
    const strict = connect({ strict: true })
    await store(db, texts, [''])
    await strict
      .insertInto(texts)
      .values({ id: 2, held: '' } as any)
      .executeInsert()
    expect(await stored('select held from classic_string order by id')).toEqual([[null], ['']])
    expect(await read(db, texts)).toEqual([null, null])
    expect(await read(strict, texts)).toEqual([null, ''])
  })
}
