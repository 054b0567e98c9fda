import { TsSqlProcessingError } from '../../errors/TsSqlError'
import { dateText, dateTimeText, localDayAsUtc, parseDateText, timeText, validDate } from '../dateText'
import type { Codec, MarshallingSettings } from '../Marshaller'
import type { SqliteDateTimeFormat, SqliteDateTimeFormatType } from '../SqliteDateTimeFormat'
import { calendarDay, instantAsUtcText, localDate } from './dates'
import { double } from './scalars'

const DAY = 86_400_000
const JULIAN_EPOCH = 2_440_587.5

type Unit = 'julian' | 'seconds' | 'milliseconds'

/** A number's unit, or else how text is written. */
export interface Format {
  readonly unit?: Unit
  readonly utc?: boolean
  readonly separator?: 'T'
  readonly zone?: 'Z'
}

const FORMATS = new Map<SqliteDateTimeFormat, Format>([
  ['localdate as text', {}],
  ['localdate as text using T separator', { separator: 'T' }],
  ['UTC as text', { utc: true }],
  ['UTC as text using T separator', { utc: true, separator: 'T' }],
  ['UTC as text using Z timezone', { utc: true, zone: 'Z' }],
  ['UTC as text using T separator and Z timezone', { utc: true, separator: 'T', zone: 'Z' }],
  ['Julian day as real number', { unit: 'julian' }],
  ['Unix time seconds as integer', { unit: 'seconds' }],
  ['Unix time milliseconds as integer', { unit: 'milliseconds' }],
])

/** The connection's format for a type. */
export function formatOf(type: SqliteDateTimeFormatType, settings: MarshallingSettings): Format {
  const name = settings.getDateTimeFormat?.(type) ?? 'localdate as text'
  const format = FORMATS.get(name)
  if (format) return format
  throw new TsSqlProcessingError(
    { reason: 'INVALID_CONFIGURATION', name: 'getDateTimeFormat', value: name },
    `getDateTimeFormat has to give one of: ${[...FORMATS.keys()].join(', ')}`,
  )
}

function sinceMidnight(milliseconds: number): number {
  return ((milliseconds % DAY) + DAY) % DAY
}

function toText(date: Date, type: SqliteDateTimeFormatType, { utc, separator, zone }: Format): string {
  if (type === 'date') return dateText(date)
  return (type === 'time' ? timeText(date, utc) : dateTimeText(date, utc, separator)) + (zone ?? '')
}

function toNumber(date: Date, type: SqliteDateTimeFormatType, unit: Unit): number {
  const time = type === 'date' ? localDayAsUtc(date) : type === 'time' ? sinceMidnight(date.getTime()) : date.getTime()
  if (unit !== 'julian') return unit === 'seconds' ? Math.floor(time / 1000) : time
  // A time is rounded as SQLite's own `julianday(t) - julianday('1970-01-01')` is, so that the two are equal.
  return time / DAY + JULIAN_EPOCH - (type === 'time' ? JULIAN_EPOCH : 0)
}

/** The unit of a number that is found where text was expected. */
function guessUnit(number: number, settings: MarshallingSettings): Unit {
  if (!Number.isInteger(number) || settings.treatUnexpectedIntegerDateTimeAsJulian) return 'julian'
  return settings.unexpectedUnixDateTimeAreMilliseconds ? 'milliseconds' : 'seconds'
}

function fromNumber(number: number, type: SqliteDateTimeFormatType, unit: Unit): Date | undefined {
  const days = type === 'time' ? number : number - JULIAN_EPOCH
  const time = Math.round(unit === 'julian' ? days * DAY : unit === 'seconds' ? number * 1000 : number)
  return validDate(type === 'date' ? calendarDay(time - sinceMidnight(time)) : new Date(time))
}

/** Writes the connection's format, and reads any of them, since a column holds whatever was put in it. */
export function sqliteDateCodec(type: SqliteDateTimeFormatType): Codec {
  return {
    read(value, settings) {
      const { unit, utc } = formatOf(type, settings)
      const number = double.read(value, settings) as number | undefined
      if (number !== undefined) return fromNumber(number, type, unit ?? guessUnit(number, settings))
      if (type === 'date') return localDate.read(value, settings)
      if (typeof value !== 'string') return validDate(value)
      return parseDateText(value, type, Boolean(unit ? settings.treatUnexpectedStringDateTimeAsUTC : utc))
    },
    write(value, settings) {
      const date = validDate(value)
      const format = formatOf(type, settings)
      return date && (format.unit ? toNumber(date, type, format.unit) : toText(date, type, format))
    },
    expects: localDate.expects,
  }
}

/** An instant is always written as UTC text, whatever the connection's format. */
export const sqliteInstant: Codec = {
  ...instantAsUtcText,
  read(value, settings) {
    const number = double.read(value, settings) as number | undefined
    if (number === undefined) return instantAsUtcText.read(value, settings)
    return fromNumber(number, 'dateTime', guessUnit(number, settings))
  },
}
