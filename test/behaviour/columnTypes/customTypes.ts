import type { TestConnection } from '../../support'
import { type Cases, day, extended } from '../support'
import { expectRoundTrip, idsWhere, read, store, useSlots } from './slots'

class Wrapped {
  constructor(readonly inner: unknown) {}
}
const wrap = (...values: unknown[]) => values.map((value) => new Wrapped(value))

/** The program's name for each type, and the built-in type that it wraps. */
const BASES = {
  Email: 'string',
  Version: 'string',
  Cents: 'int',
  Ratio: 'double',
  Key: 'uuid',
  Birthday: 'localDate',
  Alarm: 'localTime',
  Stamp: 'localDateTime',
  json: 'string',
  decimal: 'string',
  binary: 'string',
}

export const customTypes: Cases = (bookshop) => {
  const { target, stored, database } = bookshop
  const slot = useSlots(bookshop, 'custom', ['string', 'int', 'double', 'uuid', 'date', 'time', 'dateTime'])
  let db: TestConnection

  beforeAll(() => {
    db = extended(
      bookshop,
      (Base) =>
        class extends Base {
          uuidStrategy = ['mySql', 'sqlite', 'oracle'].includes(target.database) ? 'string' : 'uuid'
          protected transformValueFromDB(value: unknown, type: string) {
            const converted = super.transformValueFromDB(value, BASES[type] ?? type)
            return BASES[type] && converted !== null ? new Wrapped(converted) : converted
          }
          protected transformValueToDB(value: unknown, type: string) {
            return super.transformValueToDB(value instanceof Wrapped ? value.inner : value, BASES[type] ?? type)
          }
        },
    )
  })

  test('an enum needs no conversion', () =>
    expectRoundTrip(bookshop.db, slot('string', 'enum', 'Mood'), ['calm', 'lively']))

  test('an enum of numbers needs none either', () => expectRoundTrip(bookshop.db, slot('int', 'enum', 'Level'), [0, 2]))

  test("custom, by the connection's transform methods", async () => {
    await expectRoundTrip(db, slot('string', 'custom', 'Email'), wrap('a@example.com', 'b@example.com'))
    expect(await stored('select held from custom_string where id = 1')).toEqual([['a@example.com']])
  })

  test('customComparable has an order', async () => {
    const versions = slot('string', 'customComparable', 'Version')
    await expectRoundTrip(db, versions, wrap('1.0', '2.0', '3.0'))
    expect(await idsWhere(db, versions, versions.held.greaterThan(new Wrapped('1.5')))).toEqual([2, 3])
    expect(await db.selectFrom(versions).selectOneColumn(db.max(versions.held)).executeSelectOne()).toEqual(
      new Wrapped('3.0'),
    )
  })

  test('customInt keeps its type through arithmetic and sums', async () => {
    const cents = slot('int', 'customInt', 'Cents')
    await expectRoundTrip(db, cents, wrap(150, -25))
    expect(await read(db, cents, cents.held.add(new Wrapped(5)).abs())).toEqual([...wrap(155, 20), null])
    expect(await db.selectFrom(cents).selectOneColumn(db.sum(cents.held)).executeSelectOne()).toEqual(new Wrapped(125))
  })

  test('customDouble keeps its type through arithmetic', async () => {
    const ratios = slot('double', 'customDouble', 'Ratio')
    await expectRoundTrip(db, ratios, wrap(0.5, 2.25))
    expect(await read(db, ratios, ratios.held.divide(new Wrapped(0.25)))).toEqual([...wrap(2, 9), null])
  })

  test('customUuid', async () => {
    const keys = slot('uuid', 'customUuid', 'Key')
    const values = wrap('11111111-2222-4333-8444-555555555555', '99999999-2222-4333-8444-555555555555')
    await expectRoundTrip(db, keys, values)
    expect(await idsWhere(db, keys, keys.held.asString().startsWith('999'))).toEqual([2])
  })

  test('customLocalDate', async () => {
    const birthdays = slot('date', 'customLocalDate', 'Birthday')
    await expectRoundTrip(db, birthdays, wrap(day('1975-05-11'), day('2000-01-01')))
    expect(await read(db, birthdays, birthdays.held.getFullYear())).toEqual([1975, 2000, null])
  })

  test('customLocalTime', async () => {
    const alarms = slot('time', 'customLocalTime', 'Alarm')
    await expectRoundTrip(db, alarms, wrap(new Date(1970, 0, 1, 6, 30), new Date(1970, 0, 1, 23, 5, 1, 500)))
    expect(await read(db, alarms, alarms.held.getHours())).toEqual([6, 23, null])
  })

  test('customLocalDateTime', async () => {
    const stamps = slot('dateTime', 'customLocalDateTime', 'Stamp')
    await expectRoundTrip(db, stamps, wrap(new Date(2020, 1, 29, 20), new Date(2021, 6, 4, 0, 0, 1, 500)))
    expect(await read(db, stamps, stamps.held.getDate())).toEqual([29, 4, null])
  })

  test.each(['json', 'decimal', 'binary'])("a custom type called %s is the program's own", async (name) => {
    const table = slot('string', 'custom', name)
    await store(db, table, wrap('not that at all'))
    expect(await read(db, table)).toEqual(wrap('not that at all'))
    expect(await read(bookshop.db, table)).toEqual(['not that at all'])
  })

  test('built-in types are unaffected by the overrides', async () => {
    await expectRoundTrip(db, slot('date', 'localDate'), [day('1975-05-11'), day('2000-01-01')])
    await expectRoundTrip(db, slot('dateTime', 'localDateTime'), [new Date(2020, 1, 29, 20), new Date(2021, 6, 4)])
    await expectRoundTrip(db, slot('double', 'double'), [0.5, 3])
  })

  if (target.database === 'postgreSql') {
    test("an enum of PostgreSQL's own, and an array of it", async () => {
      await database.script(
        "create type custom_mood as enum ('calm', 'very, lively')",
        'create table custom_native (id integer, held custom_mood)',
        "create table custom_natives as select 1 as id, array['very, lively', 'calm']::custom_mood[] as held",
      )
      await expectRoundTrip(bookshop.db, slot('native', 'enum', 'custom_mood'), ['calm', 'very, lively'])
      expect(await read(bookshop.db, slot('natives', 'string[]'))).toEqual([['very, lively', 'calm']])
    })
  }
}
