import { describeValue } from '../errors/refusals'
import type { SqliteDateTimeFormat, SqliteDateTimeFormatType } from './SqliteDateTimeFormat'
import { declaredName, valueError } from './valueErrors'

/** The connection's settings that shape values. The object is the connection itself, so read them on use. */
export interface MarshallingSettings {
  readonly allowEmptyString: boolean
  readonly treatUnexpectedIntegerDateTimeAsJulian?: boolean
  readonly treatUnexpectedStringDateTimeAsUTC?: boolean
  readonly unexpectedUnixDateTimeAreMilliseconds?: boolean
  getDateTimeFormat?(type: SqliteDateTimeFormatType): SqliteDateTimeFormat
}

/** Converts a value that is not null. It gives `undefined` for one that is not of the type. */
export type Convert = (value: unknown, settings: MarshallingSettings) => unknown

/** One type's conversions. */
export interface Codec {
  readonly read: Convert
  readonly write: Convert
  /** What `write` takes, for error messages. */
  readonly expects: string
  /** Whether `''` means something in this type, and so never stands for null. */
  readonly keepsEmptyString?: boolean
}

/** One database's default conversions. It has no state, so all connections share it. */
export interface Marshaller {
  /** The codec for a type's name. A type of the program's own gets one that changes nothing. */
  codec(typeName: string): Codec
  fromDatabase(value: unknown, typeName: string, settings: MarshallingSettings): unknown
  toDatabase(value: unknown, typeName: string, settings: MarshallingSettings): unknown
}

const UNCHANGED: Codec = { read: (value) => value, write: (value) => value, expects: 'anything' }

/** A marshaller from its codecs, by type name. */
export function createMarshaller(codecs: Readonly<Record<string, Codec>>): Marshaller {
  const byName = new Map(Object.entries(codecs))
  const codec = (typeName: string): Codec => byName.get(typeName) ?? UNCHANGED
  return {
    codec,
    fromDatabase: (value, typeName, settings) => read(codec(typeName), value, typeName, settings),
    toDatabase: (value, typeName, settings) => write(codec(typeName), value, typeName, settings),
  }
}

function isNull(codec: Codec, value: unknown, settings: MarshallingSettings): boolean {
  if (typeof value !== 'string') return value === null || value === undefined
  return value === '' && !settings.allowEmptyString && !codec.keepsEmptyString
}

/** The program's value for what a driver delivered. */
export function read(codec: Codec, value: unknown, typeName: string, settings: MarshallingSettings): unknown {
  if (isNull(codec, value, settings)) return null
  const result = codec.read(value, settings)
  if (result !== undefined) return result
  throw valueError(
    'INVALID_VALUE_RECEIVED_FROM_DATABASE',
    value,
    typeName,
    `the database gave ${describeValue(value)} that is not a valid ${declaredName(typeName)}. Check the declared type`,
  )
}

/** The parameter to send for a program's value. */
export function write(codec: Codec, value: unknown, typeName: string, settings: MarshallingSettings): unknown {
  if (isNull(codec, value, settings)) return null
  const result = codec.write(value, settings)
  if (result !== undefined) return result
  throw valueError(
    'INVALID_VALUE_TO_SEND_TO_DATABASE',
    value,
    typeName,
    `got ${describeValue(value)} that is not a valid ${declaredName(typeName)}. Give ${codec.expects}`,
  )
}
