import { types } from 'node:util'
import { describeValue } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { TypeFamily, ValueType } from '../../values/ValueType'
import type { DriverStatement } from '../core/Adapter'

/** A parameter's type, under the name that mssql and tedious share. */
export interface ParameterType {
  readonly name:
    | 'Bit'
    | 'Int'
    | 'BigInt'
    | 'Float'
    | 'VarChar'
    | 'NVarChar'
    | 'VarBinary'
    | 'UniqueIdentifier'
    | 'Date'
    | 'Time'
    | 'DateTime2'
    | 'DateTimeOffset'
  readonly length?: number
  readonly scale?: number
}

/** A value as the driver takes it. Its name is its position. */
export type Parameter = readonly [type: ParameterType, value: unknown]

/** What decides a parameter's form, beyond its own type. */
export interface ParameterSettings {
  /** The connection's option of this name: the driver then writes the UTC fields of a Date. */
  readonly useUTC: boolean
  readonly asciiAsVarChar: boolean
}

// Lengths and scales are fixed, since the server compiles one plan for each distinct declaration.
const MAX = 65_535
const BIT: ParameterType = { name: 'Bit' }
const INT: ParameterType = { name: 'Int' }
const BIGINT: ParameterType = { name: 'BigInt' }
const FLOAT: ParameterType = { name: 'Float' }
const UUID: ParameterType = { name: 'UniqueIdentifier' }
const ASCII: ParameterType = { name: 'VarChar', length: 4000 }
const TEXT: ParameterType = { name: 'NVarChar', length: 4000 }
const LONG_TEXT: ParameterType = { name: 'NVarChar', length: MAX }
const BYTES: ParameterType = { name: 'VarBinary', length: 8000 }
const LONG_BYTES: ParameterType = { name: 'VarBinary', length: MAX }
const DATE_TIME: ParameterType = { name: 'DateTime2', scale: 7 }

const TEMPORAL: Partial<Record<TypeFamily, ParameterType>> = {
  localDate: { name: 'Date' },
  localTime: { name: 'Time', scale: 7 },
  localDateTime: DATE_TIME,
  instant: { name: 'DateTimeOffset', scale: 7 },
}

/** The type of a null. The rest are text, decimals too, because the drivers' codec rounds them. */
const BY_FAMILY: Partial<Record<TypeFamily, ParameterType>> = {
  ...TEMPORAL,
  boolean: BIT,
  int: INT,
  bigint: BIGINT,
  double: FLOAT,
  uuid: UUID,
  binary: BYTES,
}

const UUID_TEXT = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** A statement's parameters, each with a type. */
export function typeParameters({ params, execution }: DriverStatement, settings: ParameterSettings): Parameter[] {
  return params.map((value, index) => typeParameter(value, execution?.parameterTypes?.[index], settings))
}

/** The type as T-SQL declares it. */
export function declarationOf({ name, length, scale }: ParameterType): string {
  const size = length === MAX ? 'max' : (length ?? scale)
  return name.toLowerCase() + (size ? `(${size})` : '')
}

// An adapter may send anything for a column, so the declared type only chooses among those that suit the value.
function typeParameter(value: unknown, type: ValueType | undefined, settings: ParameterSettings): Parameter {
  const family = type?.family ?? 'custom'
  if (value === null || value === undefined) return [BY_FAMILY[family] ?? TEXT, null]
  if (typeof value === 'string') return typeText(value, family, settings)
  if (typeof value === 'boolean') return [BIT, value]
  if (typeof value === 'bigint') return typeInteger(value)
  if (typeof value === 'number' && Number.isFinite(value)) {
    if (family === 'double' || !Number.isSafeInteger(value)) return [FLOAT, value]
    return [family !== 'bigint' && value === (value | 0) ? INT : BIGINT, value]
  }
  if (types.isDate(value)) return [TEMPORAL[family] ?? DATE_TIME, dateToSend(value, type, settings)]
  if (ArrayBuffer.isView(value)) {
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    return [bytes.length > BYTES.length! ? LONG_BYTES : BYTES, bytes]
  }
  throw new TsSqlProcessingError(
    { reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', value, typeName: type?.name ?? typeof value },
    typeof value === 'number'
      ? 'SQL Server has no NaN or Infinity. Send a finite number, or null'
      : `SQL Server cannot take ${describeValue(value)} as a parameter. Convert it to text, a number, a Date or bytes`,
  )
}

function typeInteger(value: bigint): Parameter {
  return BigInt.asIntN(64, value) === value ? [BIGINT, value] : [TEXT, String(value)]
}

function typeText(text: string, family: TypeFamily, settings: ParameterSettings): Parameter {
  if (text.length > TEXT.length!) return [LONG_TEXT, text]
  if (family === 'uuid' && UUID_TEXT.test(text)) return [UUID, text]
  if ((family === 'int' || family === 'bigint') && /^-?\d+$/.test(text)) return typeInteger(BigInt(text))
  // A float holds any 15 digits. More stay text, which a decimal column takes exactly.
  if (family === 'double' && /^-?(\d{1,15}|(?=.{3,16}$)\d+\.\d+)$/.test(text)) return [FLOAT, Number(text)]
  return [settings.asciiAsVarChar && /^[ -~\t\r\n]*$/.test(text) ? ASCII : TEXT, text]
}

function dateToSend(date: Date, type: ValueType | undefined, { useUTC }: ParameterSettings): Date {
  // The driver would store the offset of this process's zone with the moment.
  if (type?.kind === 'instant') return Object.assign(new Date(date), { getTimezoneOffset: () => 0 })
  if (type?.family !== 'localDate' || !useUTC) return new Date(date)
  const day = new Date(0)
  day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate())
  return day
}
