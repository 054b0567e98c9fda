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

/** The parameters in forms that both drivers bind as they are. */
export function mySqlParameters({ params, execution }: DriverStatement): unknown[] {
  return params.map((value, index) => {
    if (typeof value !== 'object') return value ?? null
    if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    // A Date is bound with its time of day, and would equal no `date`.
    return value instanceof Date && execution?.parameterTypes?.[index]?.kind === 'localDate' ? localDay(value) : value
  })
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
