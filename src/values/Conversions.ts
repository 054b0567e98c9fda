import { double, int, string } from './codecs/scalars'
import { read, write, type Marshaller, type MarshallingSettings } from './Marshaller'
import { checkSchema } from './schemas'
import { CustomBooleanTypeAdapter, ForceTypeCast, type DefaultTypeAdapter, type TypeAdapter } from './TypeAdapter'
import { isCustomKind, type ValueType } from './ValueType'

/** Turns what a driver delivered into the program's value. Null, in any of its forms, becomes `null`. */
export type Reader = (value: unknown) => unknown

/** How one connection converts values: a type's adapter first, then the connection's transform methods. */
export interface Conversions {
  /** Whether the program has taken over reading this type, and so expects the driver's usual value. */
  isCustomized(type: ValueType): boolean
  reader(type: ValueType): Reader
  /** The parameter to send for a value. A value of the wrong type is refused. */
  toDatabase(value: unknown, type: ValueType): unknown
  /** `toDatabase` for many values of one type, if nothing but the type's own codec has a say in them or in their SQL. */
  plainWriter(type: ValueType): ((value: unknown) => unknown) | undefined
  /** The SQL for a parameter: the placeholder itself, or a cast of it. */
  placeholder(placeholder: string, type: ValueType, forceTypeCast: boolean, valueSent: unknown): string
}

/** Which of the connection's transform methods the program overrides. */
export interface Overrides {
  readonly fromDatabase: boolean
  readonly toDatabase: boolean
  readonly placeholder: boolean
}

type Connection = DefaultTypeAdapter & MarshallingSettings

function leavesReadingAlone({ transformValueFromDB }: TypeAdapter): boolean {
  return (
    transformValueFromDB === ForceTypeCast.prototype.transformValueFromDB ||
    transformValueFromDB === CustomBooleanTypeAdapter.prototype.transformValueFromDB
  )
}

class ConnectionConversions implements Conversions {
  constructor(
    private readonly connection: Connection,
    private readonly marshaller: Marshaller,
    private readonly overridden: Overrides,
  ) {}

  isCustomized({ kind, name, adapter }: ValueType): boolean {
    if (isCustomKind(kind)) return true
    // A driver's usual value would lose digits of these, or confuse a JSON string with its text.
    if (kind === 'bigint' || name.startsWith('sqloom:')) return false
    return this.overridden.fromDatabase || (adapter !== undefined && !leavesReadingAlone(adapter))
  }

  reader(type: ValueType): Reader {
    const convert = this.uncheckedReader(type)
    if (!type.schema) return convert
    return (value) => checkSchema(convert(value), type, 'INVALID_VALUE_RECEIVED_FROM_DATABASE')
  }

  toDatabase(value: unknown, type: ValueType): unknown {
    const { connection } = this
    if (type.schema) value = checkSchema(value, type, 'INVALID_VALUE_TO_SEND_TO_DATABASE')
    if (type.adapter) return type.adapter.transformValueToDB(value, type.name, connection) ?? null
    if (this.overridden.toDatabase) return connection.transformValueToDB(value, type.name) ?? null
    return this.marshaller.toDatabase(value, type.name, connection)
  }

  plainWriter({ adapter, schema, name }: ValueType): ((value: unknown) => unknown) | undefined {
    const { connection, overridden } = this
    if (adapter || schema || overridden.toDatabase || overridden.placeholder) return undefined
    const codec = this.marshaller.codec(name)
    return (value) => write(codec, value, name, connection)
  }

  placeholder(placeholder: string, { adapter, name }: ValueType, forceTypeCast: boolean, valueSent: unknown): string {
    const { connection } = this
    if (adapter?.transformPlaceholder) {
      return adapter.transformPlaceholder(placeholder, name, forceTypeCast, valueSent, connection)
    }
    return connection.transformPlaceholder(placeholder, name, forceTypeCast, valueSent)
  }

  private uncheckedReader({ adapter, name }: ValueType): Reader {
    const { connection } = this
    if (adapter) return (value) => adapter.transformValueFromDB(value, name, connection) ?? null
    if (this.overridden.fromDatabase) return (value) => connection.transformValueFromDB(value, name) ?? null
    const codec = this.marshaller.codec(name)
    const convert: Reader = (value) => read(codec, value, name, connection)
    // Most cells arrive in their final form, and rows are many.
    if (codec === int) return (value) => (Number.isSafeInteger(value) ? value : convert(value))
    if (codec === string) return (value) => (typeof value === 'string' && value !== '' ? value : convert(value))
    if (codec === double) return (value) => (typeof value === 'number' ? value : convert(value))
    return convert
  }
}

/** The conversions of one connection. Its settings are read on use, so its constructor may call this. */
export function createConversions(connection: Connection, marshaller: Marshaller, overridden: Overrides): Conversions {
  return new ConnectionConversions(connection, marshaller, overridden)
}
