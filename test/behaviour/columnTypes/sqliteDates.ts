import type { SqliteDateTimeFormat } from 'sqloom/connections/SqliteConfiguration'
import { type Cases, day } from '../support'
import { expectRoundTrip, idsWhere, read, slotTable, store } from './slots'

const MOMENT = new Date('2020-02-29T20:00:30.250Z')
const pad = (number: number) => String(number).padStart(2, '0')
const localDay = `${MOMENT.getFullYear()}-${pad(MOMENT.getMonth() + 1)}-${pad(MOMENT.getDate())}`
const localTime = `${pad(MOMENT.getHours())}:${pad(MOMENT.getMinutes())}:30.250`

/** What each format holds for MOMENT as a date-time and as a time, and for 29 February 2020 as a date. */
const STORED: [SqliteDateTimeFormat, dateTime: unknown, time: unknown, date: unknown][] = [
  ['localdate as text', `${localDay} ${localTime}`, localTime, '2020-02-29'],
  ['localdate as text using T separator', `${localDay}T${localTime}`, localTime, '2020-02-29'],
  ['UTC as text', '2020-02-29 20:00:30.250', '20:00:30.250', '2020-02-29'],
  ['UTC as text using T separator', '2020-02-29T20:00:30.250', '20:00:30.250', '2020-02-29'],
  ['UTC as text using Z timezone', '2020-02-29 20:00:30.250Z', '20:00:30.250Z', '2020-02-29'],
  ['UTC as text using T separator and Z timezone', '2020-02-29T20:00:30.250Z', '20:00:30.250Z', '2020-02-29'],
  [
    'Julian day as real number',
    expect.closeTo(2_458_908.5 + 72_030.25 / 86_400, 8),
    expect.closeTo(72_030.25 / 86_400, 8),
    2_458_908.5,
  ],
  ['Unix time seconds as integer', 1_583_006_430, 72_030, 1_582_934_400],
  ['Unix time milliseconds as integer', 1_583_006_430_250, 72_030_250, 1_582_934_400_000],
]

export const sqliteDates: Cases = ({ connect, database, target, stored }) => {
  if (target.database !== 'sqlite') return
  const [moments, times, days] = ['localDateTime', 'localTime', 'localDate'].map((type) => slotTable('untyped', type))
  const inFormat = (format: SqliteDateTimeFormat, settings?: object) =>
    connect({ getDateTimeFormat: () => format, ...settings })
  const firstStored = async () => (await stored('select held from untyped where id = 1'))[0][0]

  beforeAll(() => database.script('create table untyped (id integer primary key, held)'))
  beforeEach(() => database.script('delete from untyped'))

  describe.each(STORED)('%s', (format, dateTime, time, date) => {
    const lost = format.includes('time seconds') ? 250 : 0
    const isLocal = format.startsWith('localdate')

    test('a date-time', async () => {
      const db = inFormat(format)
      const earlier = new Date('1969-07-20T20:17:40Z')
      await expectRoundTrip(db, moments, [MOMENT, earlier], [new Date(+MOMENT - lost), earlier])
      expect(await firstStored()).toEqual(dateTime)
      expect(await idsWhere(db, moments, moments.held.lessThan(new Date(2000, 0)))).toEqual([2])
      expect((await read(db, moments, moments.held.getHours()))[0]).toBe(isLocal ? MOMENT.getHours() : 20)
      expect(await read(db, moments, moments.held.getSeconds())).toEqual([30, 40, null])
    })

    test('a moved or truncated date equals the same one sent as a value', async () => {
      const db = inFormat(format)
      const moment = new Date(2020, 0, 31, 12, 30, 15)
      await store(db, moments, [moment])
      const later = moments.held.plus(90, 'minute')
      expect(await read(db, moments, later)).toEqual([new Date(2020, 0, 31, 14, 0, 15)])
      expect(await idsWhere(db, moments, later.equals(new Date(2020, 0, 31, 14, 0, 15)))).toEqual([1])
      const minute = moments.held.truncateTo('minute')
      expect(await idsWhere(db, moments, minute.equals(new Date(2020, 0, 31, 12, 30)))).toEqual([1])

      await database.script('delete from untyped')
      await store(db, days, [day('2020-01-31')])
      expect(await idsWhere(db, days, days.held.plus(1, 'month').equals(day('2020-02-29')))).toEqual([1])
    })

    test('a time', async () => {
      const db = inFormat(format)
      const expected = new Date(isLocal ? `1970-01-01T${localTime}` : 72_030_250 - lost)
      await store(db, times, [MOMENT])
      expect(await firstStored()).toEqual(time)
      expect(await read(db, times)).toEqual([expected])
      expect(await idsWhere(db, times, times.held.equals(expected))).toEqual([1])
      expect(await read(db, times, times.held.getSeconds())).toEqual([30])
    })

    test('a date', async () => {
      const db = inFormat(format)
      const sent = [new Date(2020, 1, 29, 23, 30), new Date(1969, 6, 20)]
      await expectRoundTrip(db, days, sent, [day('2020-02-29'), day('1969-07-20')])
      expect(await firstStored()).toEqual(date)
      expect(await read(db, days, days.held.getDate())).toEqual([29, 20, null])
    })
  })

  test('each of the three types can have its own format', async () => {
    const db = connect({ getDateTimeFormat: (type) => (type === 'date' ? 'Julian day as real number' : 'UTC as text') })
    await store(db, days, [day('2020-02-29')])
    await db
      .insertInto(moments)
      .values({ id: 2, held: MOMENT } as any)
      .executeInsert()
    expect(await stored('select held from untyped order by id')).toEqual([[2_458_908.5], ['2020-02-29 20:00:30.250']])
  })

  const utcNoon = new Date('2020-02-29T12:00:00Z')
  const noon = "'2020-02-29 12:00:00'"
  test.each<[string, SqliteDateTimeFormat, object, Date]>([
    ["'2020-02-29T14:00:00+02:00'", 'localdate as text', {}, utcNoon],
    [`julianday(${noon}) + 0.25`, 'localdate as text', {}, new Date('2020-02-29T18:00:00Z')],
    ['1582977600', 'localdate as text', {}, utcNoon],
    ["'1582977600'", 'UTC as text', {}, utcNoon],
    ['1582977600000', 'localdate as text', { unexpectedUnixDateTimeAreMilliseconds: true }, utcNoon],
    [`julianday(${noon})`, 'localdate as text', { treatUnexpectedIntegerDateTimeAsJulian: true }, utcNoon],
    [noon, 'Unix time seconds as integer', {}, new Date(2020, 1, 29, 12)],
    [noon, 'Unix time seconds as integer', { treatUnexpectedStringDateTimeAsUTC: true }, utcNoon],
  ])('%s is understood under %s with %j', async (sql, format, settings, expected) => {
    await database.script(`insert into untyped values (1, ${sql})`)
    expect(await read(inFormat(format, settings), moments)).toEqual([expected])
  })
}
