import type { ValueType } from '../../values/ValueType'
import type { DriverStatement } from '../core/Adapter'
import { columnTypes } from '../core/rows'

/** Turns the server's text for a value into a JavaScript value. */
export type Parser = (text: string) => unknown

/** How a driver reads values when left to itself. */
export interface UsualParsers {
  parser(oid: number, column: number): Parser | undefined
  /** Whether the driver also writes the timestamps, so that its idea of their zone must hold when they are read. */
  readonly ownsTimestamps?: boolean
}

const TIMESTAMP = 1114

export const keepText: Parser = (text) => text

const parseBoolean: Parser = (text) => text[0] === 't'

/** What the declared types' readers cannot take as text, or take faster as a number. */
const BY_OID: Record<number, Parser> = {
  16: parseBoolean,
  17: parseBytes,
  21: parseInteger,
  23: parseInteger,
  700: parseFloat,
  701: parseFloat,
}

/**
 * Converts rows of the server's text in place. Declared types keep every digit, whatever parsers the driver has;
 * the columns that the program converts itself get the driver's usual value.
 */
export function parseColumns(
  rows: unknown[][],
  oids: readonly number[],
  names: readonly string[],
  statement: DriverStatement,
  usual: UsualParsers,
): void {
  if (!rows.length) return
  const types = columnTypes(statement, names)
  for (let column = 0; column < oids.length; column++) {
    const type = types[column]
    const oid = oids[column]
    const parse =
      type && !statement.execution!.conversions.isCustomized(type)
        ? declaredParser(type, oid, column, usual)
        : customizedParser(type, usual.parser(oid, column), usual)
    if (!parse) continue
    for (const row of rows) if (row[column] !== null) row[column] = parse(row[column] as string)
  }
}

function declaredParser(type: ValueType, oid: number, column: number, usual: UsualParsers): Parser | undefined {
  const { family, element } = type
  if (element) return (text) => parseArray(text, element.family === 'boolean' ? parseBoolean : keepText)
  if (family === 'string' || family === 'decimal' || family === 'json') return undefined
  if (family !== 'localDateTime' || oid !== TIMESTAMP || !usual.ownsTimestamps) return BY_OID[oid]
  const parse = usual.parser(oid, column)
  return parse && readsAnotherZone(parse) ? parse : undefined
}

/** Some drivers read a day or a zoneless timestamp as UTC, but a local type means the local one. */
function customizedParser(
  type: ValueType | undefined,
  parse: Parser | undefined,
  usual: UsualParsers,
): Parser | undefined {
  const isLocal = type?.family === 'localDate' || (type?.family === 'localDateTime' && !usual.ownsTimestamps)
  if (!parse || !isLocal) return parse
  return (text) => {
    const value = parse(text)
    const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?: ([\d:.]+))?$/.exec(text) ?? []
    return day && value instanceof Date ? new Date(`${day}T${time}`) : value
  }
}

const zonedParsers = new WeakMap<Parser, boolean>()

function readsAnotherZone(parse: Parser): boolean {
  let answer = zonedParsers.get(parse)
  if (answer === undefined) {
    answer = [0, 6].some((month) => {
      const date = parse(`2020-0${month + 1}-01 00:00:00`)
      return date instanceof Date && +date !== +new Date(2020, month)
    })
    zonedParsers.set(parse, answer)
  }
  return answer
}

/** The server's text is only digits and a sign, and `Number` takes several times longer. */
function parseInteger(text: string): number {
  const isNegative = text.charCodeAt(0) === 45
  let value = 0
  for (let index = +isNegative; index < text.length; index++) value = value * 10 + text.charCodeAt(index) - 48
  return isNegative ? -value : value
}

/** Reads both forms that `bytea_output` can choose. */
function parseBytes(text: string): Uint8Array {
  if (!text.startsWith('\\x')) {
    const bytes = text.match(/\\\d{3}|\\\\|[^]/g) ?? []
    return Uint8Array.from(bytes, (byte) => (byte.length > 2 ? parseInt(byte.slice(1), 8) : byte.charCodeAt(0)))
  }
  if (typeof Buffer === 'function') return Buffer.from(text.slice(2), 'hex')
  return new Uint8Array(text.length / 2 - 1).map((_, i) => parseInt(text.slice(2 * i + 2, 2 * i + 4), 16))
}

/** Text that is no array is left as it is, for the type's reader to refuse. */
function parseArray(text: string, parseElement: Parser): unknown {
  const start = text[0] === '[' ? text.indexOf('=') + 1 : 0
  if (text[start] !== '{') return text
  const open: unknown[][] = [[]]
  for (const [token, quoted] of text.slice(start).matchAll(/"([^"\\]*(?:\\[^][^"\\]*)*)"|[{}]|[^{},]+/g)) {
    if (token === '{') open.push([])
    else {
      const element = quoted?.replace(/\\([^])/g, '$1') ?? token
      const value = token === '}' ? open.pop() : token === 'NULL' ? null : parseElement(element)
      open[open.length - 1]?.push(value)
    }
  }
  return open[0]?.[0] ?? text
}
