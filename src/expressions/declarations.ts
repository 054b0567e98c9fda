import { invalidArgument } from '../errors/refusals'
import type { TypeAdapter } from '../values/TypeAdapter'
import { declareType, isCustomKind, type StandardSchema, type ValueType } from '../values/ValueType'
import type { optionality, valueType } from './brands'
import type { FragmentArgument, FragmentExpression } from './fragments'
import type { AnyValueSource, Optionality, Retyped } from './operands'
import type { BareValue } from './rows'
import type { AggregateMark } from './scope'
import type { ColumnTypeOn, ValueKind, ValueSourceOf, ValueSourceOfType } from './values'

/** A database sequence. */
export interface Sequence<VALUE> {
  /** Advances the sequence, and gives its new value. */
  nextValue(): VALUE
  /** The value that the sequence last gave. */
  currentValue(): VALUE
}

/** The arguments of each method that declares a type, around those that name the type. */
export interface DeclarationArguments<TYPE extends unknown[], VALUE extends AnyValueSource, PLAIN, OPTIONAL> {
  column: [name: string, ...TYPE, adapter?: TypeAdapter]
  sequenceKey: [name: string, sequenceName: string, ...TYPE, adapter?: TypeAdapter]
  unnamedColumn: [...TYPE, adapter?: TypeAdapter]
  virtualColumn: [
    ...TYPE,
    define: (fragment: FragmentExpression<Retyped<VALUE, never, VALUE[typeof optionality]>>) => AnyValueSource,
    adapter?: TypeAdapter,
  ]
  const: [value: PLAIN, ...TYPE, adapter?: TypeAdapter]
  optionalConst: [value: PLAIN | null | undefined, ...TYPE, adapter?: TypeAdapter]
  sequence: [name: string, ...TYPE, adapter?: TypeAdapter]
  fragment: [...TYPE, required: OPTIONAL, adapter?: TypeAdapter]
  arg: [...TYPE, required: OPTIONAL, adapter?: TypeAdapter]
  valueArg: [...TYPE, required: OPTIONAL, adapter?: TypeAdapter]
  function: [name: string, params: readonly AnyValueSource<never>[], ...TYPE, required: OPTIONAL, adapter?: TypeAdapter]
}

/** What each of those methods gives. */
export interface DeclarationResult<VALUE extends AnyValueSource> {
  column: VALUE
  sequenceKey: VALUE
  unnamedColumn: VALUE
  virtualColumn: VALUE
  const: VALUE
  optionalConst: VALUE
  sequence: Sequence<VALUE>
  fragment: FragmentExpression<VALUE>
  arg: FragmentArgument<VALUE, 'value or value source'>
  valueArg: FragmentArgument<VALUE, 'value'>
  function: Promise<BareValue<VALUE>>
}

/** A method that declares a type. */
export type DeclarationUse = keyof DeclarationResult<never>

/** The overload for one custom kind. Its type arguments are given by hand, so the kind cannot be inferred. */
export type CustomDeclaration<
  USE extends DeclarationUse,
  TYPE,
  KIND extends ValueKind,
  SOURCE,
  OPTIONAL extends Optionality,
  ROLE,
> = <T, NAME = T>(
  ...args: DeclarationArguments<
    [type: TYPE, typeName: string],
    ValueSourceOf<SOURCE, OPTIONAL, T, NAME, ROLE>[KIND],
    T,
    OPTIONAL
  >[USE]
) => DeclarationResult<ValueSourceOf<SOURCE, OPTIONAL, T, NAME, ROLE>[KIND]>[USE]

/** The overloads for `json` and the custom kinds. */
export interface GenericDeclarations<USE extends DeclarationUse, SOURCE, OPTIONAL extends Optionality, ROLE>
  extends
    CustomDeclaration<USE, 'customComparable', 'comparable', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customInt', 'customInt', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customDouble', 'customDouble', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customUuid', 'customUuid', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customLocalDate', 'customLocalDate', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customLocalTime', 'customLocalTime', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'customLocalDateTime', 'customLocalDateTime', SOURCE, OPTIONAL, ROLE>,
    CustomDeclaration<USE, 'enum' | 'custom', 'equalable', SOURCE, OPTIONAL, ROLE> {
  <T = unknown>(
    ...args: DeclarationArguments<
      [type: 'json'],
      ValueSourceOf<SOURCE, OPTIONAL, T, never, ROLE>['json'],
      T,
      OPTIONAL
    >[USE]
  ): DeclarationResult<ValueSourceOf<SOURCE, OPTIONAL, T, never, ROLE>['json']>[USE]
  <T>(
    ...args: DeclarationArguments<
      [type: 'json', options: { readonly schema: StandardSchema<T> }],
      ValueSourceOf<SOURCE, OPTIONAL, T, never, ROLE>['json'],
      T,
      OPTIONAL
    >[USE]
  ): DeclarationResult<ValueSourceOf<SOURCE, OPTIONAL, T, never, ROLE>['json']>[USE]
}

/**
 * Every overload of a method that declares a type. The second type parameter keeps `<any>`, which is meant for
 * `json`, from matching the overload for the built-in types.
 */
export interface Declaration<
  USE extends DeclarationUse,
  DB,
  SOURCE,
  OPTIONAL extends Optionality,
  ROLE = unknown,
> extends GenericDeclarations<USE, SOURCE, OPTIONAL, ROLE> {
  <TYPE extends ColumnTypeOn<DB>, _NEVER_GIVEN>(
    ...args: DeclarationArguments<
      [type: TYPE],
      ValueSourceOfType<SOURCE, OPTIONAL, ROLE>[TYPE],
      ValueSourceOfType<never, 'required'>[TYPE][typeof valueType],
      OPTIONAL
    >[USE]
  ): DeclarationResult<ValueSourceOfType<SOURCE, OPTIONAL, ROLE>[TYPE]>[USE]
}

/** `Declaration<'column'>`, with its commonest overload spelled out: a schema calls it thousands of times. */
export interface ColumnDeclaration<DB, SOURCE, OPTIONAL extends Optionality, ROLE> extends GenericDeclarations<
  'column',
  SOURCE,
  OPTIONAL,
  ROLE
> {
  <TYPE extends ColumnTypeOn<DB>, _NEVER_GIVEN>(
    name: string,
    type: TYPE,
    adapter?: TypeAdapter,
  ): ValueSourceOfType<SOURCE, OPTIONAL, ROLE>[TYPE]
}

/** A declaration that takes `'required'` or `'optional'` after the type. */
export type DeclarationWithOptionality<
  USE extends DeclarationUse,
  DB,
  SOURCE extends AggregateMark = never,
> = Declaration<USE, DB, SOURCE, 'required'> & Declaration<USE, DB, SOURCE, 'optional'>

/** A declaration's type, and the argument between the type and the adapter if it has one. */
export interface Declared {
  readonly type: ValueType
  readonly extra: unknown
}

/** Reads `kind, [typeName | { schema }], [extra], [adapter]`. */
export function readDeclaration(args: readonly unknown[], hasExtra = false): Declared {
  const kind = args[0] as string
  const isCustom = isCustomKind(kind)
  if (isCustom && typeof args[1] !== 'string')
    throw invalidArgument(`'${kind}'`, 'must be followed by a name for the type')
  const schema = kind === 'json' ? (args[1] as { schema?: StandardSchema } | undefined)?.schema : undefined
  const next = isCustom || schema ? 2 : 1
  const adapter = args[hasExtra ? next + 1 : next] as TypeAdapter | undefined
  return {
    type: declareType(kind, isCustom ? (args[1] as string) : undefined, adapter, schema),
    extra: hasExtra ? args[next] : undefined,
  }
}

/** Reads `kind, [typeName], 'required' | 'optional', [adapter]`. */
export function readDeclarationWithOptionality(args: readonly unknown[]): {
  type: ValueType
  optionality: Optionality
} {
  const { type, extra } = readDeclaration(args, true)
  return { type, optionality: extra === 'required' ? 'required' : 'optional' }
}
