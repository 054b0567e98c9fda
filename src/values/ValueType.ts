import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { TypeAdapter } from './TypeAdapter'

const CLASSIC_KINDS = [
  'boolean',
  'int',
  'bigint',
  'double',
  'stringInt',
  'stringDouble',
  'string',
  'uuid',
  'localDate',
  'localTime',
  'localDateTime',
] as const

/** Programs already have custom types with these names, so adapters see them with a prefix. */
const PREFIXED_KINDS = ['decimal', 'instant', 'binary', 'json'] as const

export const ELEMENT_KINDS = [
  'boolean',
  'int',
  'bigint',
  'double',
  'decimal',
  'string',
  'uuid',
  'localDate',
  'localTime',
  'localDateTime',
  'instant',
] as const

/** Each custom kind, with the built-in kind whose SQL it shares. */
const CUSTOM_FAMILIES = {
  enum: 'custom',
  custom: 'custom',
  customComparable: 'custom',
  customInt: 'int',
  customDouble: 'double',
  customUuid: 'uuid',
  customLocalDate: 'localDate',
  customLocalTime: 'localTime',
  customLocalDateTime: 'localDateTime',
} as const

type ScalarKind = (typeof CLASSIC_KINDS)[number] | (typeof PREFIXED_KINDS)[number]

/** What a PostgreSQL array can hold. */
export type ElementKind = (typeof ELEMENT_KINDS)[number]

/** A type that sqloom converts by itself. */
export type BuiltInKind = ScalarKind | `${ElementKind}[]`

/** A type that carries the program's own name, and that the program converts. */
export type CustomKind = keyof typeof CUSTOM_FAMILIES

/** A type as it is declared. `aggregated` is the JSON of an aggregated array or an inline object. */
export type TypeKind = BuiltInKind | CustomKind | 'aggregated'

/** How SQL treats a type. `stringInt` is a bigint to SQL, and `stringDouble` a double. */
export type TypeFamily = Exclude<ScalarKind, 'stringInt' | 'stringDouble'> | 'array' | 'custom' | 'aggregated'

/** The part of Standard Schema that sqloom uses. Zod and Valibot schemas have it. */
export interface StandardSchema<OUTPUT = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardSchemaResult<OUTPUT> | Promise<StandardSchemaResult<OUTPUT>>
    readonly types?: { readonly output: OUTPUT } | undefined
  }
}

/** The outcome of checking a value against a schema. */
export type StandardSchemaResult<OUTPUT> =
  { readonly value: OUTPUT; readonly issues?: undefined } | { readonly issues: readonly StandardSchemaIssue[] }

/** One reason why a value does not fit a schema. */
export interface StandardSchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** The type of a column or an expression. */
export interface ValueType {
  readonly kind: TypeKind
  readonly family: TypeFamily
  /** What adapters and the connection's transform methods get as `type`. */
  readonly name: string
  readonly adapter: TypeAdapter | undefined
  /** Checks a `json` value in both directions. */
  readonly schema: StandardSchema | undefined
  /** The column that declares the schema, for its errors. */
  readonly column?: string
  /** What an array holds. */
  readonly element: ValueType | undefined
}

function define(kind: TypeKind, family: TypeFamily, name: string, element?: ValueType): ValueType {
  return { kind, family, name, adapter: undefined, schema: undefined, element }
}

function defineBuiltInTypes(): Record<BuiltInKind | 'aggregated', ValueType> {
  const types = {} as Record<BuiltInKind | 'aggregated', ValueType>
  for (const kind of CLASSIC_KINDS) {
    types[kind] = define(kind, kind === 'stringInt' ? 'bigint' : kind === 'stringDouble' ? 'double' : kind, kind)
  }
  for (const kind of PREFIXED_KINDS) types[kind] = define(kind, kind, `sqloom:${kind}`)
  for (const kind of ELEMENT_KINDS) types[`${kind}[]`] = define(`${kind}[]`, 'array', `sqloom:${kind}[]`, types[kind])
  types.aggregated = define('aggregated', 'aggregated', 'aggregatedArray')
  return types
}

/** The built-in types, without adapters. */
export const TYPES: Readonly<Record<BuiltInKind | 'aggregated', ValueType>> = defineBuiltInTypes()

/** Whether a declaration of this kind is followed by the program's name for the type. */
export function isCustomKind(kind: unknown): kind is CustomKind {
  return Object.hasOwn(CUSTOM_FAMILIES, kind as string)
}

/** The type that a declaration names. */
export function declareType(kind: string, name?: string, adapter?: TypeAdapter, schema?: StandardSchema): ValueType {
  if (isCustomKind(kind)) return { ...define(kind, CUSTOM_FAMILIES[kind], name ?? kind), adapter }
  if (!Object.hasOwn(TYPES, kind) || kind === 'aggregated') {
    throw new TsSqlProcessingError(
      { reason: 'UNKNOWN_DATA_TYPE', typeName: kind },
      `there is no column type '${kind}'. For a type of your own, write 'custom', '${kind}'`,
    )
  }
  const type = TYPES[kind as BuiltInKind]
  return adapter || schema ? { ...type, adapter, schema } : type
}
