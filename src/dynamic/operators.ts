import { bigint, decimal, stringDouble, stringInt } from '../values/codecs/scalars'
import { binary, isBytes } from '../values/codecs/documents'
import { parseDateText, validDate } from '../values/dateText'
import type { TypeKind, ValueType } from '../values/ValueType'

/** What an operator compares a field with. */
export type Operand = 'flag' | 'value' | 'value or null' | 'list' | 'text' | 'elements'

type Operators = ReadonlyMap<string, Operand>

function extend(base: Operators | undefined, operand: Operand, names: readonly string[]): Operators {
  return new Map([...(base ?? []), ...names.map((name) => [name, operand] as const)])
}

const NULLABLE = extend(undefined, 'flag', ['isNull', 'isNotNull'])
const EQUALABLE = extend(
  extend(extend(NULLABLE, 'value', ['equals', 'notEquals']), 'value or null', ['is', 'isNot']),
  'list',
  ['in', 'notIn'],
)
const COMPARABLE = extend(EQUALABLE, 'value', [
  ...['lessThan', 'greaterThan', 'lessOrEqual', 'greaterOrEqual'],
  ...['lessOrEquals', 'greaterOrEquals', 'smaller', 'larger', 'smallAs', 'largeAs'],
])
const SEARCHES = [
  'like',
  'notLike',
  'startsWith',
  'notStartsWith',
  'endsWith',
  'notEndsWith',
  'contains',
  'notContains',
]
const TEXT = extend(COMPARABLE, 'text', [
  ...SEARCHES,
  ...[...SEARCHES, 'equals', 'notEquals'].map((name) => `${name}Insensitive`),
])
const ARRAY = extend(EQUALABLE, 'elements', ['contains', 'overlaps'])

const OPERATORS: Partial<Record<TypeKind, Operators>> = {
  boolean: EQUALABLE,
  binary: EQUALABLE,
  enum: EQUALABLE,
  custom: EQUALABLE,
  string: TEXT,
  uuid: TEXT,
  customUuid: TEXT,
  json: NULLABLE,
  aggregated: new Map(),
}

/** The built-in operators of a type, without their `IfValue` forms. Each is the value source's method of that name. */
export function operatorsOf(type: ValueType): Operators {
  return type.element ? ARRAY : (OPERATORS[type.kind] ?? COMPARABLE)
}

const SETTINGS = { allowEmptyString: true }

function ofType(type: string): (value: unknown) => unknown {
  return (value) => (typeof value === type ? value : undefined)
}

function date(utc: boolean): (value: unknown) => unknown {
  return (value) => (typeof value === 'string' ? parseDateText(value, 'dateTime', utc) : validDate(value))
}

// JSON has no dates, big integers or bytes, so those are also taken in the form that JSON can carry.
const VALUES: Partial<Record<TypeKind, (value: unknown) => unknown>> = {
  boolean: ofType('boolean'),
  int: (value) => (Number.isSafeInteger(value) ? value : undefined),
  bigint: (value) =>
    typeof value === 'bigint' || Number.isSafeInteger(value) || (typeof value === 'string' && value.length < 100)
      ? bigint.read(value, SETTINGS)
      : undefined,
  // PostgreSQL sorts NaN above every number, so `lessThan: NaN` would match every row.
  double: (value) => (typeof value === 'number' && !Number.isNaN(value) ? value : undefined),
  stringInt: (value) => stringInt.write(value, SETTINGS),
  stringDouble: (value) => stringDouble.write(value, SETTINGS),
  decimal: (value) => decimal.write(value, SETTINGS),
  string: ofType('string'),
  uuid: ofType('string'),
  localDate: date(false),
  localTime: (value) =>
    date(false)(value) ?? (typeof value === 'string' ? parseDateText(value, 'time', false) : undefined),
  localDateTime: date(false),
  instant: date(true),
  binary: (value) => (isBytes(value) ? value : binary.read(value, SETTINGS)),
  enum: (value) => (typeof value === 'object' ? undefined : value),
}

/** A filter's value as the type takes it; `undefined` if it is of another type. Custom types take anything. */
export function valueOfType(value: unknown, type: ValueType): unknown {
  if (value === null || typeof value === 'function' || typeof value === 'symbol') return undefined
  const convert = VALUES[type.kind]
  return convert ? convert(value) : value
}
