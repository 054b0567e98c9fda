import { types } from 'node:util'
import oracledb, { type BindParameter, type BindParameters, type DbType } from 'oracledb'
import { describeValue } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { TypeFamily, ValueType } from '../../values/ValueType'
import type { DriverResult, DriverStatement } from '../core/Adapter'

/** The parameter that stands for a returned column. */
interface OutBind extends BindParameter {
  readonly as?: string
}

/** The most that SQL takes as VARCHAR2 and as RAW, and that an out bind holds. */
const MAX_TEXT = 4000
const MAX_BYTES = 2000
const MAX_RETURNED = 32_767

const { DB_TYPE_NUMBER: NUMBER, DB_TYPE_VARCHAR: VARCHAR, DB_TYPE_RAW: RAW, DB_TYPE_TIMESTAMP: TIMESTAMP } = oracledb

/** The type of a null or an out bind. The rest are text. */
const BY_FAMILY: Partial<Record<TypeFamily, DbType>> = {
  boolean: NUMBER,
  int: NUMBER,
  bigint: NUMBER,
  double: NUMBER,
  binary: RAW,
  localDate: oracledb.DB_TYPE_DATE,
  localTime: TIMESTAMP,
  localDateTime: TIMESTAMP,
  instant: oracledb.DB_TYPE_TIMESTAMP_TZ,
}

const EXACT_KINDS = new Set(['int', 'bigint', 'decimal', 'stringInt', 'stringDouble'])

/** Appends an out bind, and gives its placeholder. */
export function addOutBind(params: unknown[], name: string): string {
  return `:${params.push({ dir: oracledb.BIND_OUT, as: name }) - 1}`
}

/** Whether a number of this type must arrive as text, since the driver would round it to a double. */
export function needsEveryDigit(type: ValueType | undefined, { execution }: DriverStatement): boolean {
  return !!type && EXACT_KINDS.has(type.kind) && !execution!.conversions.isCustomized(type)
}

/** A statement's parameters, each with a type: an untyped one would inherit that of the cached statement. */
export function bindsOf(statement: DriverStatement): BindParameters {
  const { sql, params, execution } = statement
  const binds = params.map((value, index) => {
    const type = execution?.parameterTypes?.[index]
    return isOutBind(value) ? outBind(value, type, statement) : inBind(value, type)
  })
  // An array is bound in the order of the text, whatever the numbers, and a placeholder may repeat or come early.
  return (execution && /:0\b/.test(sql) ? { ...binds } : binds) as BindParameters
}

/** The rows in the out binds. A statement gives each an array of its column; a block gives one value each, row by row. */
export function returnedRows(outBinds: object, statement: DriverStatement): DriverResult {
  const { params, execution } = statement
  const positions = params.flatMap((value, index) => (isOutBind(value) ? index : []))
  const names = [...new Set(positions.map((position, index) => (params[position] as OutBind).as ?? String(index)))]
  const rows: unknown[][] = []
  let first = 0
  Object.values(outBinds).forEach((bound: unknown, index) => {
    const column = index % names.length
    const exact = needsEveryDigit(execution?.parameterTypes?.[positions[index]!], statement)
    if (column === 0) first = rows.length
    const values: unknown[] = Array.isArray(bound) ? bound : [bound]
    values.forEach((value, row) => {
      const cells = (rows[first + row] ??= [])
      // The server writes a half as `.5`, or as `,5` in some territories.
      cells[column] = exact && typeof value === 'string' ? value.replace(',', '.').replace(/^(-?)\./, '$10.') : value
    })
  })
  return { names, rows }
}

function isOutBind(value: unknown): value is OutBind {
  const direction = (value as OutBind | null | undefined)?.dir
  return direction === oracledb.BIND_OUT || direction === oracledb.BIND_INOUT
}

function outBind(bind: OutBind, declared: ValueType | undefined, statement: DriverStatement): BindParameter {
  if (needsEveryDigit(declared, statement)) return { dir: bind.dir, type: VARCHAR, maxSize: 200 }
  const { as: _name, ...own } = bind
  if (own.type || own.val !== undefined) return own
  const type = BY_FAMILY[declared?.family ?? 'custom'] ?? VARCHAR
  return type === VARCHAR || type === RAW ? { type, maxSize: MAX_RETURNED, ...own } : { type, ...own }
}

// An adapter may send anything for a column, so the declared type only chooses among those that suit the value.
function inBind(val: unknown, type: ValueType | undefined): unknown {
  const family = type?.family ?? 'custom'
  if (val === null || val === undefined) return { type: BY_FAMILY[family] ?? VARCHAR, val: null }
  if (typeof val === 'string') return textBind(val, family)
  if (typeof val === 'number' || typeof val === 'bigint') {
    // NUMBER has neither NaN nor infinities.
    return { type: typeof val === 'bigint' || Number.isFinite(val) ? NUMBER : oracledb.DB_TYPE_BINARY_DOUBLE, val }
  }
  if (typeof val === 'boolean' && family === 'boolean') return { type: NUMBER, val: Number(val) }
  if (types.isDate(val)) {
    // A DATE holds a time too, which would make two values of one day differ.
    if (family === 'localDate') return { type: BY_FAMILY.localDate, val: new Date(new Date(val).setHours(0, 0, 0, 0)) }
    return { type: family === 'instant' ? BY_FAMILY.instant : TIMESTAMP, val }
  }
  if (Buffer.isBuffer(val) || (family === 'binary' && ArrayBuffer.isView(val))) {
    const bytes = Buffer.from(val.buffer, val.byteOffset, val.byteLength)
    return { type: bytes.length > MAX_BYTES ? oracledb.DB_TYPE_BLOB : RAW, val: bytes }
  }
  // The program's own types may be anything that the driver knows: a vector, an object, a bind of its own making.
  if (family === 'custom' || type!.adapter || 'val' in Object(val)) return val
  throw new TsSqlProcessingError(
    { reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', value: val, typeName: type!.name },
    `Oracle cannot take ${describeValue(val)} as a parameter of type ${type!.name}. Convert it to text, a number, a Date or bytes`,
  )
}

function textBind(val: string, family: TypeFamily): BindParameter {
  const isNumeric = family === 'int' || family === 'bigint' || family === 'double' || family === 'decimal'
  const [, whole, fraction, exponent = 0] = (isNumeric && /^([-+]?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/i.exec(val)) || []
  if (whole && !fraction && !exponent && family !== 'decimal') return { type: NUMBER, val: BigInt(whole) }
  if (fraction && family === 'double' && whole!.length + fraction.length <= 15)
    return { type: NUMBER, val: Number(val) }
  // The server reads text with the session's decimal mark, so this form has none.
  if (fraction) return { type: VARCHAR, val: `${whole}${fraction}e${Number(exponent) - fraction.length}` }
  return { type: Buffer.byteLength(val) > MAX_TEXT ? oracledb.DB_TYPE_CLOB : VARCHAR, val }
}
