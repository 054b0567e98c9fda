import type { ValueErrorReason } from '../errors/reasons'
import { TsSqlProcessingError } from '../errors/TsSqlError'

/** The error for a value that cannot be converted. The value goes in the reason, never in the message. */
export function valueError(
  reason: ValueErrorReason['reason'],
  value: unknown,
  typeName: string,
  message: string,
  cause?: unknown,
): TsSqlProcessingError {
  return new TsSqlProcessingError({ reason, value, typeName }, message, cause)
}

/** A type as the program declares it: without the prefix that adapters see. */
export function declaredName(typeName: string): string {
  return typeName.replace('sqloom:', '')
}
