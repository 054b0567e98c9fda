import { ForceTypeCast, type TypeAdapter } from 'sqloom/TypeAdapter'
import { type Cases, extended, failureOf } from '../support'
import { expectRoundTrip, idsWhere, read, store, useSlots } from './slots'

/** The program has euros, and the column cents. */
const euros: TypeAdapter = {
  transformValueFromDB(value, type, next) {
    const cents = next.transformValueFromDB(value, type) as number | null
    return cents === null ? null : cents / 100
  },
  transformValueToDB: (value, _, next) => next.transformValueToDB(value === null ? null : Number(value) * 100, 'int'),
}

/** The column has -1 where the program has nothing. */
const minusOneIsNull: TypeAdapter = {
  transformValueFromDB: (value, type, next) => (Number(value) === -1 ? null : next.transformValueFromDB(value, type)),
  transformValueToDB: (value, type, next) => next.transformValueToDB(value ?? -1, type),
}

export const adapters: Cases = (bookshop) => {
  const { db, target, stored, testWith } = bookshop
  const slot = useSlots(bookshop, 'adapted', ['int', 'string'])
  const prices = slot('int', 'double', euros)
  const storedInts = async () => (await stored('select held from adapted_int order by id')).flat()

  test('an adapter converts what is stored, read and compared', async () => {
    await expectRoundTrip(db, prices, [1.5, 20])
    expect(await storedInts()).toEqual([150, 2000, null])
    expect(await idsWhere(db, prices, prices.held.between(1, 2))).toEqual([1])
  })

  test('it follows the column through updates, aliases, operations and aggregates', async () => {
    await store(db, prices, [1.5, 20])
    await db
      .update(prices)
      .set({ held: 2.5 } as any)
      .where(prices.held.equals(1.5))
      .executeUpdate()
    expect(await storedInts()).toEqual([250, 2000])
    const other: any = prices.as('other')
    expect(await read(db, other)).toEqual([2.5, 20])
    expect(await read(db, prices, prices.held.add(1))).toEqual([3.5, 21])
    expect(await db.selectFrom(prices).selectOneColumn(db.sum(prices.held)).executeSelectOne()).toBe(22.5)
  })

  testWith('with')('it follows the column out of a with clause', async () => {
    await store(db, prices, [1.5, 20])
    const view: any = db.selectFrom(prices).select({ id: prices.id, held: prices.held }).forUseInQueryAs('priced')
    expect(await read(db, view)).toEqual([1.5, 20])
    expect(await idsWhere(db, view, view.held.equals(20))).toEqual([2])
  })

  testWith('insertReturning')('it converts what a write returns', async () => {
    const insert = db.insertInto(prices).values({ id: 1, held: 0.25 } as any)
    expect(await insert.returningOneColumn(prices.held).executeInsertOne()).toBe(0.25)
  })

  test('it sees nulls, in both directions', async () => {
    const counts = slot('int', 'int', minusOneIsNull)
    await store(db, counts, [null, 4, undefined])
    expect(await storedInts()).toEqual([-1, 4, -1])
    expect(await read(db, counts)).toEqual([null, 4, null])
  })

  test("its next is the connection's override, which it wraps", async () => {
    const tagging = (tag: string) => (value: unknown, type: string) => (type === 'string' ? `${value}${tag}` : value)
    const overriding = extended(
      bookshop,
      (Base) =>
        class extends Base {
          protected transformValueToDB(value: unknown, type: string) {
            return tagging('>connection')(super.transformValueToDB(value, type), type)
          }
          protected transformValueFromDB(value: unknown, type: string) {
            return tagging('<connection')(super.transformValueFromDB(value, type), type)
          }
        },
    )
    const texts = slot('string', 'string', {
      transformValueToDB: (value, type, next) => next.transformValueToDB(`${value}>adapter`, type),
      transformValueFromDB: (value, type, next) => `${next.transformValueFromDB(value, type)}<adapter`,
    } satisfies TypeAdapter)
    await store(overriding, texts, ['x'])
    expect(await read(overriding, texts)).toEqual(['x>adapter>connection<connection<adapter'])
  })

  test('transformPlaceholder wraps the parameter in SQL, and sees the converted value', async () => {
    const seen: unknown[] = []
    const doubled = slot('int', 'double', {
      ...euros,
      transformPlaceholder(placeholder, _type, _force, sent, next) {
        seen.push(sent)
        return `2 * ${next.transformPlaceholder(placeholder, 'int', true, sent)}`
      },
    } satisfies TypeAdapter)
    await store(db, doubled, [1.5, 2])
    expect(await storedInts()).toEqual([300, 400])
    expect(await idsWhere(db, doubled, doubled.held.in([2]))).toEqual([2])
    expect(seen).toEqual([150, 200, 200])
  })

  test("the connection's transformPlaceholder applies to every parameter of a type", async () => {
    const shouting = extended(
      bookshop,
      (Base) =>
        class extends Base {
          protected transformPlaceholder(placeholder: string, type: string, force: boolean, sent: unknown) {
            const standard = super.transformPlaceholder(placeholder, type, force, sent)
            return type === 'string' ? `upper(${standard})` : standard
          }
        },
    )
    await store(shouting, slot('string', 'string'), ['quiet'])
    expect(await stored('select id, held from adapted_string')).toEqual([[1, 'QUIET']])
  })

  test("an adapter's own error is not lost", async () => {
    const error = new Error('Not a price')
    const failing: TypeAdapter = {
      ...euros,
      transformValueFromDB() {
        throw error
      },
    }
    await store(db, prices, [1])
    const failure = await failureOf(() => read(db, slot('int', 'double', failing)))
    expect([failure, failure.cause]).toContain(error)
  })

  test('ForceTypeCast gives a parameter a type where nothing else would', async () => {
    const cast = new ForceTypeCast()
    const values = [
      db.const(7, 'int', cast),
      db.const(2n ** 62n + 1n, 'bigint', cast),
      db.const(true, 'boolean', cast),
      db.const(1.5, 'double', cast),
    ]
    const [int, big, flag, double] = values.map((value) => db.fragmentWithType('string', 'required').sql`${value}`)
    const query = db.selectFromNoTable().select({ int, big, flag, double }).query()
    expect(query.match(/::\w+/g) ?? []).toEqual(
      target.database === 'postgreSql' ? ['::int4', '::int8', '::bool', '::float8'] : [],
    )
    const sum = db.fragmentWithType('int', 'required').sql`${values[0]} + ${values[0]}`
    expect(await db.selectFromNoTable().select({ sum, big: values[1] }).executeSelectOne()).toEqual({
      sum: 14,
      big: 2n ** 62n + 1n,
    })
  })
}
