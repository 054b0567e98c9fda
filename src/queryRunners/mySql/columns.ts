import type { ValueType } from '../../values/ValueType'
import type { DriverStatement } from '../core/Adapter'
import { columnTypes } from '../core/rows'

/** What a driver passes to a `typeCast` function. */
export type TypeCast<FIELD> = (field: FIELD, next: () => unknown) => unknown

/** A result column, as far as both drivers describe it alike. */
export interface Field {
  readonly name: string
  /** The protocol's number for the column's type. */
  readonly columnType?: number | undefined
  readonly flags: number | string[]
}

const FLOAT = 4
const BIT = 16
const VAR_STRING = 253
const GEOMETRY = 255
const SET_FLAG = 2048

/** What is put right even where the program expects the driver's usual value. */
const ALWAYS: Record<number, ((value: any) => unknown) | undefined> = {
  [FLOAT]: shortestFloat,
  [GEOMETRY]: shapeOrNull,
}

/** The columns that get the driver's usual value: all, none, or those with these names. */
export function usualColumns(
  { execution }: DriverStatement,
  isAlwaysExact?: (type: ValueType) => boolean,
): 'all' | 'none' | ReadonlySet<string> {
  if (!execution?.columns) return 'all'
  const { nodes, aliases } = execution.columns
  let names: Set<string> | undefined
  for (let index = 0; index < nodes.length; index++) {
    const { type } = nodes[index]
    if (execution.conversions.isCustomized(type) && !isAlwaysExact?.(type)) (names ??= new Set()).add(aliases[index])
  }
  return !names ? 'none' : names.size === nodes.length ? 'all' : names
}

/** Evens out, in place, what the drivers and their two protocols do differently. */
export function settleColumns(
  rows: unknown[][],
  fields: readonly Field[],
  statement: DriverStatement,
  zone = '',
): void {
  if (!rows.length) return
  const types = columnTypes(
    statement,
    fields.map((field) => field.name),
  )
  fields.forEach((field, column) => {
    const type = types[column]
    const isDeclared = type && !statement.execution!.conversions.isCustomized(type)
    const settle = ALWAYS[field.columnType!] ?? (isDeclared && settler(type, field, zone))
    if (settle) for (const row of rows) if (row[column] !== null) row[column] = settle(row[column])
  })
}

function settler(
  { family }: ValueType,
  { columnType, flags }: Field,
  zone: string,
): ((value: any) => unknown) | undefined {
  if (family === 'binary') return undefined
  if (columnType === BIT)
    return (bits) => (Buffer.isBuffer(bits) ? BigInt(`0x0${bits.toString('hex')}`).toString() : bits)
  if ((flags as number) & SET_FLAG) return String
  // mariadb binds a null as a string, which on MySQL 5.7 makes bytes of the number beside it.
  const isNumberAsText = columnType === VAR_STRING && /^(int|bigint|double|decimal)$/.test(family)
  if (family === 'json' || family === 'aggregated' || isNumberAsText)
    return (text) => (Buffer.isBuffer(text) ? text.toString() : text)
  if (family === 'localDateTime' && zone)
    return (text) => (typeof text === 'string' && text.length > 10 ? text + zone : text)
  return undefined
}

/** A prepared statement gives the FLOAT 1.1 as 1.100000023841858. */
function shortestFloat(value: unknown): unknown {
  if (typeof value !== 'number') return value
  for (let digits = 6; digits < 10; digits++) {
    const shorter = Number(value.toPrecision(digits))
    if (Math.fround(shorter) === value) return shorter
  }
  return value
}

/** mariadb gives a null geometry as an object with nothing but its type. */
function shapeOrNull(shape: object): object | null {
  return (shape as { type?: unknown }).type && Object.keys(shape).length === 1 ? null : shape
}
