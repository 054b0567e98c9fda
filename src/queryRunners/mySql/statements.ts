import { types } from 'node:util'
import { describeValue } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { DriverResult, DriverStatement } from '../core/Adapter'

/** The server's answer to a write. */
export interface WriteHeader {
  readonly affectedRows: number
  readonly insertId?: number | bigint | string
  /** Such as `Rows matched: 1  Changed: 0  Warnings: 0`. Only mysql2 passes it on. */
  readonly info?: string
}

/** The bit of the server's status that says a transaction is open. */
export const IN_TRANSACTION = 1

/** Whether to send plain text, which can hold several statements and some that cannot be prepared. */
export function isScript({ expects, params }: DriverStatement): boolean {
  return expects === 'nothing' && !params.length
}

/**
 * The parameters in forms that both drivers bind as they are. An object goes as its JSON text, unless the driver has a
 * meaning of its own for it: left to them, mariadb hangs on a cycle and mysql2 picks a type that MySQL 5.7 refuses.
 */
export function mySqlParameters(
  { params, execution }: DriverStatement,
  isDriversOwn: (value: object) => boolean,
): unknown[] {
  return params.map((value, index) => {
    if (value === null || value === undefined) return null
    if (typeof value !== 'object')
      return typeof value === 'function' || typeof value === 'symbol' ? jsonText(value, index) : value
    if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    // A Date is bound with its time of day, and would equal no `date`.
    if (types.isDate(value)) return execution?.parameterTypes?.[index]?.family === 'localDate' ? localDay(value) : value
    if (types.isAnyArrayBuffer(value)) return Buffer.from(value)
    return isDriversOwn(value) ? value : jsonText(value, index)
  })
}

function jsonText(value: unknown, index: number): string {
  let cause: unknown
  try {
    const text: string | undefined = JSON.stringify(value)
    if (text !== undefined) return text
  } catch (error) {
    cause = error
  }
  throw new TsSqlProcessingError(
    { reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', value, typeName: typeof value },
    `parameter ${index + 1} is ${describeValue(value)} that JSON cannot hold. Convert it to text in a type adapter`,
    cause,
  )
}

function localDay(date: Date): string {
  const pad = (part: number, length: number): string => String(part).padStart(length, '0')
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1, 2)}-${pad(date.getDate(), 2)}`
}

/** Counts each row once, as other engines do: the server counts a row twice when an upsert changes it. */
export function writeResult(
  { affectedRows, insertId, info = '' }: WriteHeader,
  { execution }: DriverStatement,
): DriverResult {
  const [, matched, records] = /^(?:Rows matched: (\d+)|Records: (\d+))/.exec(info) ?? []
  const listed = execution?.insertedRows ?? Number(records ?? Infinity)
  return {
    count: matched ? Number(matched) : Math.min(affectedRows, listed),
    lastId: Number(insertId) ? insertId : undefined,
  }
}
