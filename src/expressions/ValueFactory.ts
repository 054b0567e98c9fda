import type { Optionality } from '../tree/nodes'
import type { NiladicOperator } from '../tree/operators'
import { TYPES, type ValueType } from '../values/ValueType'
import { addMethods } from './addMethods'
import type { database, source } from './brands'
import { CaseBuilder, type CaseStartedBy, type EvidentValue, type ValueSourceFor } from './cases'
import {
  readDeclaration,
  readDeclarationWithOptionality,
  type Declaration,
  type DeclarationWithOptionality,
} from './declarations'
import { valueSource } from './Expression'
import {
  rawFragment,
  reusableFragment,
  typedFragment,
  type ArgumentDeclaration,
  type FragmentArgument,
  type FragmentBuilder,
  type FragmentBuilderIfValue,
  type FragmentBuilderMaybeOptional,
} from './fragments'
import { keyword, NEUTRAL, operation, parameter } from './nodes'
import type { AnyValueSource, Condition, Default, RawFragment, Subquery, ValueOfType } from './operands'
import type { AggregateMark, InScope, NotOn } from './scope'
import { requireQuery } from './subqueries'
import type {
  AlwaysIfValueSource,
  BooleanValueSource,
  IfValueSource,
  LocalDateTimeValueSource,
  LocalDateValueSource,
  LocalTimeValueSource,
  NumberValueSource,
} from './values'

/** What a raw fragment can embed: value sources, other fragments, and whole statements. */
export type RawFragmentPart = AnyValueSource | Condition | RawFragment | { query(): string; params(): unknown[] }

function niladic<VALUE>(operator: NiladicOperator, type: ValueType): VALUE {
  return valueSource(operation(operator, type, []))
}

/** The part of a connection that makes constants, functions and fragments. */
export abstract class ValueFactory<DB> {
  declare readonly [database]: DB

  /** Whether `''` is a value. Otherwise it is sent and read as null, and the `IfValue` methods skip it. Default: `strict`. */
  declare protected allowEmptyString: boolean

  /** A value as a value source of the given type. It travels as a parameter. */
  declare const: Declaration<'const', DB, never, 'required'>
  /** As `const`, for a value that may be null. */
  declare optionalConst: Declaration<'optionalConst', DB, never, 'optional'>
  /**
   * SQL of the program's own, as a value of the given type.
   * @example db.fragmentWithType('string', 'required').sql`initcap(${tArtist.name})`
   */
  declare fragmentWithType: DeclarationWithOptionality<'fragment', DB>
  /** As `fragmentWithType`, for SQL that is an aggregate. */
  declare aggregateFragmentWithType: DeclarationWithOptionality<'fragment', DB, AggregateMark>
  /** Declares an argument of a reusable fragment that takes a plain value or a value source. */
  declare protected arg: DeclarationWithOptionality<'arg', DB>
  /** Declares an argument of a reusable fragment that takes only a plain value. */
  declare protected valueArg: DeclarationWithOptionality<'valueArg', DB>
  /** Maps a sequence of the database. */
  declare protected sequence: NotOn<
    DB,
    'mySql' | 'sqlite',
    'MySQL and SQLite have no sequences',
    Declaration<'sequence', DB, never, 'required'>
  >
  /** A column's default, as the value to set it to. */
  declare default: NotOn<DB, 'sqlite', 'SQLite has no default keyword. Leave the column out', () => Default>

  /** The constant true. */
  true(): BooleanValueSource<never, 'required'> {
    return valueSource(keyword('true'))
  }

  /** The constant false. */
  false(): BooleanValueSource<never, 'required'> {
    return valueSource(keyword('false'))
  }

  /** The number π. */
  pi(): NumberValueSource<never, 'required'> {
    return niladic('pi', TYPES.double)
  }

  /** A random number from 0 up to, but not including, 1. */
  random(): NumberValueSource<never, 'required'> {
    return niladic('random', TYPES.double)
  }

  /** Today, by the database's clock. */
  currentDate(): LocalDateValueSource<never, 'required'> {
    return niladic('currentDate', TYPES.localDate)
  }

  /** The time of day, by the database's clock. */
  currentTime(): LocalTimeValueSource<never, 'required'> {
    return niladic('currentTime', TYPES.localTime)
  }

  /** The date and time, by the database's clock. */
  currentDateTime(): LocalDateTimeValueSource<never, 'required'> {
    return niladic('currentDateTime', TYPES.localDateTime)
  }

  /** Another name for `currentDateTime`. */
  currentTimestamp(): LocalDateTimeValueSource<never, 'required'> {
    return niladic('currentTimestamp', TYPES.localDateTime)
  }

  /** Whether a select has any row. */
  exists<OUTER>(select: Subquery<OUTER>): BooleanValueSource<NoInfer<OUTER>, 'required'> {
    return valueSource({
      kind: 'exists',
      type: TYPES.boolean,
      optionality: 'required',
      query: requireQuery(select, 'exists'),
    })
  }

  /** Whether a select has no row. */
  notExists<OUTER>(select: Subquery<OUTER>): BooleanValueSource<NoInfer<OUTER>, 'required'> {
    return valueSource({
      kind: 'notExists',
      type: TYPES.boolean,
      optionality: 'required',
      query: requireQuery(select, 'notExists'),
    })
  }

  /**
   * Starts a `case` with its first branch.
   * @example db.caseWhen(tTrack.ms.lessThan(60_000), 'short').otherwise('long')
   */
  caseWhen<SOURCE, RESULT extends EvidentValue | AnyValueSource>(
    condition: ValueOfType<boolean, 'boolean', SOURCE>,
    result: RESULT,
  ): CaseStartedBy<Extract<ValueSourceFor<RESULT>, AnyValueSource>, NoInfer<SOURCE>>
  caseWhen(condition: unknown, result: unknown): unknown {
    return new CaseBuilder([[condition, result]])
  }

  /** The neutral condition, which is what an `IfValue` method gives for no value. */
  noValueBoolean(): IfValueSource<never, 'required'> {
    return valueSource(NEUTRAL)
  }

  /** A neutral condition on these tables that keeps its type as it grows, for a variable to be reassigned. */
  dynamicBooleanExpressionUsing<TABLES extends { readonly [source]: unknown }[]>(
    ..._tables: TABLES
  ): AlwaysIfValueSource<InScope<TABLES[number][typeof source]>> {
    return valueSource(NEUTRAL)
  }

  /** A template tag for SQL that has no type, for `customizeQuery`, `orderBy` and table customisations. */
  rawFragment(sql: TemplateStringsArray, ...parts: RawFragmentPart[]): RawFragment {
    return valueSource(rawFragment(sql, parts, 'rawFragment'))
  }

  /** Starts a reusable fragment, whose arguments are declared with `arg` and `valueArg`. */
  protected buildFragmentWithArgs<ARGS extends FragmentArgument[]>(...args: ARGS): FragmentBuilder<ARGS> {
    return reusableFragment(args, { kind: 'plain' })
  }

  /** As `buildFragmentWithArgs`, for a result that is optional if any argument is. */
  protected buildFragmentWithMaybeOptionalArgs<ARGS extends FragmentArgument[]>(
    ...args: ARGS
  ): FragmentBuilderMaybeOptional<ARGS> {
    return reusableFragment(args, { kind: 'maybeOptional' })
  }

  /** As `buildFragmentWithArgs`, for a condition that is neutral when an optional `valueArg` has no value. */
  protected buildFragmentWithArgsIfValue<ARGS extends FragmentArgument[]>(...args: ARGS): FragmentBuilderIfValue<ARGS> {
    return reusableFragment(args, { kind: 'ifValue', allowsEmptyString: () => this.allowEmptyString })
  }

  /** As `buildFragmentWithArgs`, for SQL that is an aggregate. */
  protected buildAggregateFragmentWithArgs<ARGS extends FragmentArgument[]>(
    ...args: ARGS
  ): FragmentBuilder<ARGS, AggregateMark> {
    return this.buildFragmentWithArgs(...args)
  }

  /** As `buildFragmentWithMaybeOptionalArgs`, for SQL that is an aggregate. */
  protected buildAggregateFragmentWithMaybeOptionalArgs<ARGS extends FragmentArgument[]>(
    ...args: ARGS
  ): FragmentBuilderMaybeOptional<ARGS, AggregateMark> {
    return this.buildFragmentWithMaybeOptionalArgs(...args)
  }

  /** As `buildFragmentWithArgsIfValue`, for SQL that is an aggregate. */
  protected buildAggregateFragmentWithArgsIfValue<ARGS extends FragmentArgument[]>(
    ...args: ARGS
  ): FragmentBuilderIfValue<ARGS, AggregateMark> {
    return this.buildFragmentWithArgsIfValue(...args)
  }
}

function constant(optionality: Optionality): (value: unknown, ...declaration: unknown[]) => unknown {
  return (value, ...declaration) =>
    valueSource({ ...parameter(value, readDeclaration(declaration).type), optionality, declared: true })
}

function fragmentWithType(...declaration: unknown[]): unknown {
  const { type, optionality } = readDeclarationWithOptionality(declaration)
  return typedFragment(type, optionality)
}

function argument(plainOnly: boolean): (...declaration: unknown[]) => ArgumentDeclaration {
  return (...declaration) => ({ ...readDeclarationWithOptionality(declaration), plainOnly })
}

addMethods(ValueFactory, {
  const: constant('required'),
  optionalConst: constant('optional'),
  fragmentWithType,
  aggregateFragmentWithType: fragmentWithType,
  arg: argument(false),
  valueArg: argument(true),
  default: (): unknown => valueSource(keyword('default')),
  sequence(sequence: string, ...declaration: unknown[]): unknown {
    const value = { type: readDeclaration(declaration).type, optionality: 'required', sequence } as const
    return {
      nextValue: (): unknown => valueSource({ kind: 'nextValue', ...value }),
      currentValue: (): unknown => valueSource({ kind: 'currentValue', ...value }),
    }
  },
})
