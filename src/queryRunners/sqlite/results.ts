import type { ValueType } from '../../values/ValueType'
import type { DriverStatement } from '../core/Adapter'

/** Whether a value of this type can be an integer that a number would round, with no error to say so. */
export function needsEveryDigit({ family, kind }: ValueType): boolean {
  return family === 'bigint' || family === 'decimal' || family === 'json' || kind.startsWith('custom')
}

/** A bigint as a number, where that loses nothing. */
export function narrow(value: unknown): unknown {
  if (typeof value !== 'bigint') return value
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : value
}

export function narrowRows(rows: unknown[][]): void {
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      if (typeof row[column] === 'bigint') row[column] = narrow(row[column])
    }
  }
}

/** Whether a statement's count can be trusted. One such as `create index` leaves that of the last write in place. */
export function setsCount({ sql, execution }: DriverStatement): boolean {
  return execution?.byName === false || /^(insert|update|delete) /i.test(sql)
}
