import { runInNewContext } from 'node:vm'
import { DATABASES, mocked, thrownBy } from './mocked'

const day = (text: string) => new Date(`${text}T10:00:00Z`)
const MOMENT = new Date(2020, 1, 29, 23, 5, 9, 40)
const INVALID_DATE = new Date(NaN)

interface Conversions {
  /** What a driver delivers, and what the program gets. */
  reads: [unknown, unknown][]
  unreadable: unknown[]
  /** Values that are sent as they are. */
  sends: unknown[]
  unsendable: unknown[]
}

// prettier-ignore
const TYPES: Record<string, Conversions> = {
  boolean: {
    reads: [[true, true], [false, false], [0, false], [2, true], [0n, false], [-1n, true], ['0', false], ['1', true]],
    unreadable: ['true', 'Y', '0.5', {}, NaN],
    sends: [true, false],
    unsendable: [1, 'true', {}],
  },
  int: {
    reads: [[7, 7], [7n, 7], ['-7', -7], ['7.0', 7], ['7.000', 7], ['9007199254740991', 2 ** 53 - 1]],
    unreadable: [1.5, '1.5', '7 ', '0x10', '1e3', NaN, Infinity, true, [7]],
    sends: [0, -7],
    unsendable: [1.5, '7', 7n, NaN, Infinity, true],
  },
  bigint: {
    reads: [[7n, 7n], [7, 7n], ['-7.0', -7n], ['18446744073709551617', 2n ** 64n + 1n]],
    unreadable: [1.5, '1.5', '0x10', ' ', true],
    sends: [0n, 2n ** 63n],
    unsendable: [7, '7'],
  },
  double: {
    reads: [[1.5, 1.5], [2n, 2], ['-1.5', -1.5], ['.5', 0.5], ['1e3', 1000], ['1.5E-3', 0.0015], ['NaN', NaN], ['-Infinity', -Infinity]],
    unreadable: ['1,5', '0x10', ' ', '1e', true, {}],
    sends: [1.5, 0, Infinity],
    unsendable: ['1.5', 1n],
  },
  stringInt: {
    reads: [[7, 7], ['7', '7'], [7n, 7], [2n ** 53n + 1n, '9007199254740993']],
    unreadable: [1.5, '1.5', 'seven'],
    sends: [7, '-9007199254740993'],
    unsendable: [1.5, '1.5', '1; drop table t', 7n],
  },
  stringDouble: {
    reads: [[1.5, 1.5], ['1.50', '1.50'], [2n ** 53n + 1n, '9007199254740993']],
    unreadable: ['one', true],
    sends: [1.5, '1.50'],
    unsendable: ['one', true],
  },
  string: { reads: [['a', 'a'], ['7', '7'], [' ', ' ']], unreadable: [7, true, {}], sends: ['a', ' '], unsendable: [7, {}, ['a'], MOMENT] },
  uuid: { reads: [['not checked', 'not checked']], unreadable: [7], sends: ['not checked'], unsendable: [7, {}] },
  localDate: {
    reads: [
      [MOMENT, day('2020-02-29')],
      [new Date(2020, 1, 29), day('2020-02-29')],
      ['2020-02-29', day('2020-02-29')],
      ['2020-02-29 23:59:59', day('2020-02-29')],
      ['2020-02-29T23:00:00-08:00', day('2020-02-29')],
      ['0033-04-03', day('0033-04-03')],
      ['0044-03-15 BC', day('-000043-03-15')],
    ],
    unreadable: ['2021-02-29', '2020-13-01', '0000-00-00', '12:00:00', 'infinity', 20200229, INVALID_DATE],
    sends: [MOMENT],
    unsendable: ['2020-02-29', 0, INVALID_DATE],
  },
  localTime: {
    reads: [
      [MOMENT, MOMENT],
      ['23:05:09', new Date(1970, 0, 1, 23, 5, 9)],
      ['23:05:09.04', new Date(1970, 0, 1, 23, 5, 9, 40)],
      ['23:05:09.999999', new Date(1970, 0, 1, 23, 5, 9, 999)],
      ['23:05:09+02', new Date('1970-01-01T21:05:09Z')],
    ],
    unreadable: ['25:00:00', '24:30:00', '12:60:00', '838:59:59', '2020-02-29', 5, INVALID_DATE],
    sends: [],
    unsendable: ['23:05:09', INVALID_DATE],
  },
  localDateTime: {
    reads: [
      [MOMENT, MOMENT],
      ['2020-02-29 23:05:09.04', MOMENT],
      ['2020-02-29T23:05:09.040', MOMENT],
      ['2020-02-29T23:05:09Z', new Date(Date.UTC(2020, 1, 29, 23, 5, 9))],
      ['2020-02-29 23:05:09+05:30', new Date(Date.UTC(2020, 1, 29, 17, 35, 9))],
      ['2020-02-29 23:05:09-08', new Date(Date.UTC(2020, 2, 1, 7, 5, 9))],
      ['0033-04-03 15:00:00', new Date('0033-04-03T15:00:00')],
      ['Sat, 29 Feb 2020 23:05:09 GMT', new Date(Date.UTC(2020, 1, 29, 23, 5, 9))],
    ],
    unreadable: ['2020-02-30 00:00:00', '0000-00-00 00:00:00', 'infinity', 'room 7', '12', 5, INVALID_DATE],
    sends: [MOMENT],
    unsendable: ['2020-02-29 23:05:09', Date.now(), INVALID_DATE],
  },
}

const { defaultTypeAdapter: standard } = mocked()

describe.each(Object.entries(TYPES))('%s', (typeName, { reads, unreadable, sends, unsendable }) => {
  test('is read', () => {
    expect(reads.map(([value]) => [value, standard.transformValueFromDB(value, typeName)])).toEqual(reads)
  })

  test.each(unreadable.map((value) => [value]))('is not read from %p', (value) => {
    const { errorReason } = thrownBy(() => standard.transformValueFromDB(value, typeName))
    expect(errorReason).toMatchObject({ reason: 'INVALID_VALUE_RECEIVED_FROM_DATABASE', typeName })
    expect(errorReason.value).toBe(value)
  })

  test('is sent only from its own type', () => {
    expect(sends.map((value) => standard.transformValueToDB(value, typeName))).toEqual(sends)
    for (const value of unsendable) {
      const { errorReason } = thrownBy(() => standard.transformValueToDB(value, typeName))
      expect(errorReason).toMatchObject({ reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', typeName })
      expect(errorReason.value).toBe(value)
    }
  })

  test.each(DATABASES)("on %s, undefined, null and '' are null in both directions", (database) => {
    const adapter = mocked(undefined, {}, database).defaultTypeAdapter
    for (const value of [undefined, null, '']) {
      expect(adapter.transformValueFromDB(value, typeName)).toBeNull()
      expect(adapter.transformValueToDB(value, typeName)).toBeNull()
    }
  })
})

test.each([
  ['int', '9007199254740992'],
  ['int', -(2n ** 53n)],
  ['int', 2 ** 53],
  ['bigint', 2 ** 53],
])('%s refuses %p, whose last digits may be lost', (typeName, value) => {
  expect(thrownBy(() => standard.transformValueFromDB(value, typeName)).errorReason).toEqual({
    reason: 'PRECISION_LOST_RECEIVING_VALUE_FROM_DATABASE',
    value,
    typeName,
  })
})

test("with allowEmptyString, '' is a string, and still no number", () => {
  const adapter = mocked(undefined, { allowEmptyString: true }).defaultTypeAdapter
  expect([adapter.transformValueFromDB('', 'string'), adapter.transformValueToDB('', 'string')]).toEqual(['', ''])
  expect(() => adapter.transformValueFromDB('', 'int')).toThrow('INVALID_VALUE_RECEIVED_FROM_DATABASE')
})

test.each(['Money', 'json', 'decimal', 'binary', 'instant', 'constructor'])(
  'a type called %s passes as it is',
  (name) => {
    const value = { any: 'thing' }
    expect(standard.transformValueFromDB(value, name)).toBe(value)
    expect(standard.transformValueToDB(value, name)).toBe(value)
  },
)

test('each database gets booleans and times in the form that it takes', () => {
  const sent = (database, value, type) => mocked(0, {}, database).defaultTypeAdapter.transformValueToDB(value, type)
  const asDate = new Date(1970, 0, 1, 23, 5, 9, 40)
  const text = '23:05:09.040'
  expect(DATABASES.map((database) => sent(database, MOMENT, 'localTime'))).toEqual([
    text,
    text,
    text,
    text,
    asDate,
    asDate,
  ])
  expect(DATABASES.map((database) => sent(database, true, 'boolean'))).toEqual([true, true, true, true, true, 1])
  expect(sent('postgreSql', new Date(2020, 0, 1, 8, 0), 'localTime')).toBe('08:00:00')
  expect(sent('sqlite', new Date(2020, 0, 1, 8, 0), 'localDateTime')).toBe('2020-01-01 08:00:00')
})

test("MySQL's bit(1), which arrives as a byte, is a boolean", () => {
  const adapter = mocked(0, {}, 'mySql').defaultTypeAdapter
  expect([0, 1].map((bit) => adapter.transformValueFromDB(Buffer.from([bit]), 'boolean'))).toEqual([false, true])
})

test('a Date of another realm is a Date', () => {
  expect(standard.transformValueToDB(runInNewContext('new Date(2020, 0, 1, 8, 30)'), 'localTime')).toBe('08:30:00')
})

test('an unknown SQLite format is refused with the list of formats', () => {
  const adapter = mocked(0, { getDateTimeFormat: () => 'ISO' }, 'sqlite').defaultTypeAdapter
  const error = thrownBy(() => adapter.transformValueToDB(MOMENT, 'localDate'))
  expect(error.errorReason).toEqual({ reason: 'INVALID_CONFIGURATION', name: 'getDateTimeFormat', value: 'ISO' })
  expect(error.message).toContain('Julian day as real number')
})

test('an unknown type is refused, with the way to declare one', () => {
  const error = thrownBy(() => mocked().const(1, 'integer' as 'int'))
  expect(error.errorReason).toEqual({ reason: 'UNKNOWN_DATA_TYPE', typeName: 'integer' })
  expect(error.message).toContain("'custom', 'integer'")
})

test('a message says what was expected, and never shows the value', () => {
  const { message } = thrownBy(() => standard.transformValueToDB('hunter2', 'int'))
  expect(message).toBe('INVALID_VALUE_TO_SEND_TO_DATABASE: got a string that is not a valid int. Give a whole number')
  expect(thrownBy(() => standard.transformValueFromDB('hunter2', 'int')).message).not.toContain('hunter2')
})
