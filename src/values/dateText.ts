// Dates as the text that engines read and write. `Date.parse` will not do: it misreads early years and
// bare offsets, accepts 30 February, and differs between runtimes.

/** Whether a value is a Date, of this realm or of another, such as the one outside Jest's sandbox. */
export function isDate(value: unknown): value is Date {
  return (
    value instanceof Date || (typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]')
  )
}

/** The value, if it is a Date that holds a time. */
export function validDate(value: unknown): Date | undefined {
  return isDate(value) && !Number.isNaN(value.getTime()) ? value : undefined
}

function pad(number: number, length = 2): string {
  return String(number).padStart(length, '0')
}

/** `YYYY-MM-DD`, in the process's time zone unless `utc`. */
export function dateText(date: Date, utc = false): string {
  const year = utc ? date.getUTCFullYear() : date.getFullYear()
  const monthAndDay = utc
    ? `${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`
    : `${pad(date.getMonth() + 1)}-${pad(date.getDate())}`
  return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${monthAndDay}`
}

/** `HH:MM:SS`, with `.mmm` if that is not zero. */
export function timeText(date: Date, utc = false): string {
  const text = utc
    ? `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`
    : `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}`
  const milliseconds = date.getUTCMilliseconds()
  return milliseconds === 0 ? text : `${text}.${pad(milliseconds, 3)}`
}

/** `YYYY-MM-DD HH:MM:SS[.mmm]`. */
export function dateTimeText(date: Date, utc = false, separator = ' '): string {
  return dateText(date, utc) + separator + timeText(date, utc)
}

/** `YYYY-MM-DD HH:MM:SS.mmm` in UTC. Its width is fixed, so as text it sorts and compares like the moment. */
export function instantText(date: Date): string {
  return dateTimeText(date, true) + (date.getUTCMilliseconds() === 0 ? '.000' : '')
}

const DATE_TIME =
  /^(?:([+-]?\d{4,6})-(\d\d)-(\d\d)[T ]?)?(?:(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,3})\d*)?)?)? ?(?:(Z)|([+-])(\d\d):?(\d\d)?:?(\d\d)?)?( ?BC)?$/

/** Which half of a text counts. The time half lies on 1970-01-01, and the date half at midnight UTC. */
export type DatePart = 'date' | 'time' | 'dateTime'

/** Reads an engine's text. A zone in it wins; otherwise it is in the process's time zone, unless `utc`. */
export function parseDateText(text: string, part: DatePart, utc: boolean): Date | undefined {
  const found = DATE_TIME.exec(text)
  if (!found || found[part === 'time' ? 4 : 1] === undefined) return undefined
  const field = (group: number): number => (found[group] === undefined ? 0 : +found[group])

  const dated = part !== 'time'
  const year = !dated ? 1970 : found[13] ? 1 - field(1) : field(1)
  const month = dated ? field(2) - 1 : 0
  const day = dated ? field(3) : 1
  const [hour, minute, second] = [field(4), field(5), field(6)]
  if (month < 0 || month > 11 || day < 1 || minute > 59 || second > 59) return undefined
  if (hour > (minute + second === 0 ? 24 : 23)) return undefined
  if (day > 28 && new Date(utcMidnight(year, month, day)).getUTCDate() !== day) return undefined
  if (part === 'date') return new Date(utcMidnight(year, month, day))

  const millisecond = found[7] === undefined ? 0 : +found[7].padEnd(3, '0')
  if (utc || found[8] || found[9]) {
    const offset = (found[9] === '-' ? -1 : 1) * (field(10) * 3600 + field(11) * 60 + field(12))
    return new Date(utcMidnight(year, month, day) + (hour * 3600 + minute * 60 + second - offset) * 1000 + millisecond)
  }
  const date = new Date(year, month, day, hour, minute, second, millisecond)
  if (year >= 0 && year < 100) {
    date.setFullYear(year, month, day)
    date.setHours(hour, minute, second, millisecond)
  }
  return date
}

/** `Date.UTC`, which would take the years 0 to 99 for 1900 to 1999. */
export function utcMidnight(year: number, month: number, day: number): number {
  return year >= 0 && year < 100 ? new Date(0).setUTCFullYear(year, month, day) : Date.UTC(year, month, day)
}

/** The start of a Date's local day, as if that day were in UTC. */
export function localDayAsUtc(date: Date): number {
  return utcMidnight(date.getFullYear(), date.getMonth(), date.getDate())
}
