import type { ValueErrorReason } from '../errors/reasons'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { ValueType } from '../values/ValueType'
import { valueError } from '../values/valueErrors'

type ValueFailure = TsSqlProcessingError & { readonly errorReason: ValueErrorReason }

function isValueFailure(error: unknown): error is ValueFailure {
  return error instanceof TsSqlProcessingError && error.errorReason.reason.endsWith('_FROM_DATABASE')
}

/** The error for a required column that gave null. `received` is what the driver delivered. */
export function missingValue(received: unknown, type: ValueType): TsSqlProcessingError {
  const message =
    received === ''
      ? 'a required value is an empty string, which counts as null. Set strict (or allowEmptyString) on the connection'
      : 'a required value is null or missing. Declare the column as optional, or use valueWhenNull'
  return valueError('MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE', received, type.name, message)
}

/** Puts one more step before the path of a conversion error, on its way out of the row. */
export function within(step: string | number, error: unknown): unknown {
  if (isValueFailure(error)) {
    const { columnPath } = error.errorReason
    error.errorReason.columnPath = columnPath === undefined ? String(step) : `${step}.${columnPath}`
  }
  return error
}

/** A conversion error that says where it happened. The errors of the program's own adapters pass unchanged. */
export function locate(error: unknown, rowIndex: number | undefined): unknown {
  if (!isValueFailure(error)) return error
  const { errorReason, message, cause } = error
  const place = `at ${errorReason.columnPath}${rowIndex === undefined ? '' : ` in row ${rowIndex}`}`
  return new TsSqlProcessingError(
    rowIndex === undefined ? errorReason : { ...errorReason, rowIndex },
    `${place}, ${message.slice(`${errorReason.reason}: `.length)}`,
    cause,
  )
}
