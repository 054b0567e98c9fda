import { describeValue } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'

/**
 * The parameters as SQLite's own kinds of value, with every whole number a bigint, since some drivers bind a number as
 * REAL. Any other object is refused: drivers take it for named parameters, spread it, or bind it as null.
 */
export function sqliteParameters(params: readonly unknown[]): unknown[] {
  const values = new Array<unknown>(params.length)
  for (let index = 0; index < params.length; index++) values[index] = sqliteValue(params[index], index)
  return values
}

export function sqliteValue(value: unknown, index: number): unknown {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value
  if (typeof value === 'string') return value
  if (value === null || value === undefined) return null
  if (typeof value === 'boolean') return value ? 1n : 0n
  if (ArrayBuffer.isView(value) || (typeof value === 'bigint' && BigInt.asIntN(64, value) === value)) return value
  if (value instanceof ArrayBuffer) return new Uint8Array(value)

  const problem =
    typeof value === 'bigint'
      ? 'is an integer of more than 64 bits, which SQLite cannot store'
      : `is ${describeValue(value)}, which SQLite cannot store. Convert it to text, a number or bytes in a type adapter`
  throw new TsSqlProcessingError(
    { reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', value, typeName: typeof value },
    `parameter ${index + 1} ${problem}`,
  )
}
