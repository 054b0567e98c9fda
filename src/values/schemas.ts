import type { ValueErrorReason } from '../errors/reasons'
import { valueError } from './valueErrors'
import type { StandardSchemaIssue, ValueType } from './ValueType'

/** What a `json` column's schema makes of a value. Null is the column's business, not the schema's. */
export function checkSchema(
  value: unknown,
  { schema, name, column }: ValueType,
  reason: ValueErrorReason['reason'],
): unknown {
  if (!schema || value === null || value === undefined) return value
  const result = schema['~standard'].validate(value)
  const subject = `the schema of ${column ?? 'a json column'}`
  if ('then' in result) {
    result.then(undefined, () => undefined)
    throw valueError(reason, value, name, `${subject} is asynchronous. Use one that answers at once`)
  }
  if (!result.issues) return result.value
  const issues = result.issues.slice(0, 3).map(describeIssue).join('; ')
  throw valueError(reason, value, name, `the value does not fit ${subject}: ${issues}`, result.issues)
}

function describeIssue({ message, path }: StandardSchemaIssue): string {
  const place = path?.map((step) => String(typeof step === 'object' ? step.key : step)).join('.')
  // Some libraries end their message with the value, which may be secret. The error's cause has the whole issue.
  const problem = message.replace(/[,:]?( but)? received .*/is, '')
  return place ? `${place}: ${problem}` : problem
}
