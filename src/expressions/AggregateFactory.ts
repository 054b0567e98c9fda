import { invalidArgument } from '../errors/refusals'
import type { Node } from '../tree/nodes'
import type { WindowFunction } from '../tree/operators'
import type { Projection } from '../tree/projection'
import { TYPES } from '../values/ValueType'
import { addMethods } from './addMethods'
import { aggregate, COUNT_ALL } from './aggregates'
import type { optionality, source, typeName, valueKind, valueType } from './brands'
import { valueSource } from './Expression'
import { windowed } from './methods/windows'
import { operand, parameter, requireNode, weakest } from './nodes'
import type { AnyValueSource, Optionality, Retyped, ValueOfType, Weakest } from './operands'
import { project, projectOne } from './projections'
import type { Columns, Decider, NullableObjectOf, ObjectOf, Projected, SourcesIn, WholeTable } from './rows'
import type { AggregateMark, NotOn, OnlyOn } from './scope'
import { ValueFactory } from './ValueFactory'
import type {
  AggregatedArrayValueSource,
  AggregatedArrayValueSourceProjectableAsNullable,
  NumberValueSource,
  StringValueSource,
  ValueKind,
} from './values'
import type { Aggregated, WindowDefinition, WindowFunctionCall } from './windows'

/** A value source of one of the given kinds. */
export interface ValueOfKind<KIND extends ValueKind> extends AnyValueSource {
  readonly [valueKind]: KIND
}

/** A value source that can be added up. */
export type AnyNumber = ValueOfKind<'number' | 'stringNumber' | 'bigint' | 'decimal' | 'customInt' | 'customDouble'>

/** A value source that has an order. */
export type AnyComparable = ValueOfKind<
  Exclude<ValueKind, 'boolean' | 'binary' | 'json' | 'array' | 'equalable' | 'aggregatedArray' | 'inlineObject'>
>

/** A required number that reads no table. */
export type PlainNumber = NumberValueSource<never, 'required'>

/** The average of a value. That of a `bigint` has a fraction, so it is a `double`. */
export type Average<VALUE extends AnyNumber> = VALUE[typeof valueKind] extends 'bigint'
  ? Aggregated<PlainNumber, VALUE[typeof source], 'optional'>
  : Aggregated<VALUE, never, 'optional'>

/** Gathers a group's rows into an array of objects. */
export type ArrayAggregator = <COLUMNS extends Columns | WholeTable>(columns: COLUMNS) => ArrayOf<Projected<COLUMNS>>

/** An array of objects. Each element exists by the same rules as an inner object. */
export type ArrayOf<COLUMNS> = AggregatedArrayValueSourceProjectableAsNullable<
  SourcesIn<COLUMNS> | AggregateMark,
  ObjectOf<COLUMNS, Decider<COLUMNS>>[],
  NullableObjectOf<COLUMNS, Decider<COLUMNS>>[]
>

/** Gathers a group's values into an array. */
export type ColumnAggregator = <VALUE extends AnyValueSource>(
  value: VALUE,
) => AggregatedArrayValueSource<VALUE[typeof source] | AggregateMark, VALUE[typeof valueType][], 'required'>

/** Joins a group's strings. */
export type StringAggregator<SEPARATOR extends unknown[]> = <SOURCE>(
  value: ValueOfType<string, 'string', SOURCE>,
  ...separator: SEPARATOR
) => Aggregated<StringValueSource<NoInfer<SOURCE>, 'optional'>, never, 'optional'>

/** An array aggregate that drops duplicates. */
export type DistinctArray<DB, MEMBER> = OnlyOn<
  DB,
  'postgreSql' | 'sqlite' | 'mariaDB',
  'Only PostgreSQL, SQLite and MariaDB aggregate distinct arrays',
  MEMBER
>

/** The value in another row of the window. */
export interface Neighbour {
  <VALUE extends AnyValueSource>(
    value: VALUE,
    offset?: number,
  ): WindowFunctionCall<Retyped<VALUE, VALUE[typeof source], 'optional'>>
  <VALUE extends AnyValueSource, S = never, O extends Optionality = 'required'>(
    value: VALUE,
    offset: number,
    fallback:
      | NoInfer<VALUE[typeof valueType]>
      | ValueOfType<NoInfer<VALUE[typeof valueType]>, NoInfer<VALUE[typeof typeName]>, S, O>,
  ): WindowFunctionCall<Retyped<VALUE, VALUE[typeof source] | NoInfer<S>, Weakest[VALUE[typeof optionality]][O]>>
}

/** A value in one row of the frame, which may be empty. */
export type FrameValue<VALUE extends AnyValueSource> = WindowFunctionCall<
  Retyped<VALUE, VALUE[typeof source], 'optional'>
>

const RANK = { type: TYPES.int, optionality: 'required' } as const
const FRACTION = { type: TYPES.double, optionality: 'required' } as const

function windowCall<CALL>(name: WindowFunction, result: Pick<Node, 'type' | 'optionality'>, ...operands: Node[]): CALL {
  const over = (window?: WindowDefinition): unknown =>
    valueSource(windowed({ kind: 'call', name, operands }, result, window))
  return { over } as CALL
}

function wholeNumber(value: unknown, least: number, functionName: string): Node {
  if (Number.isSafeInteger(value) && (value as number) >= least) return parameter(value, TYPES.int)
  throw invalidArgument(functionName, `takes a whole number from ${least} up`)
}

function frameValue<CALL>(name: WindowFunction, value: unknown, ...operands: Node[]): CALL {
  const node = requireNode(value, name)
  return windowCall(name, { type: node.type, optionality: 'optional' }, node, ...operands)
}

function neighbour(name: 'lag' | 'lead'): (value: unknown, offset?: number, fallback?: unknown) => unknown {
  return (value, offset, fallback) => {
    if (offset === undefined && fallback === undefined) return frameValue(name, value)
    const distance = wholeNumber(offset ?? 1, 0, name)
    if (fallback === undefined) return frameValue(name, value, distance)
    const node = requireNode(value, name)
    const otherwise = operand(fallback, node.type)
    return windowCall(
      name,
      { type: node.type, optionality: weakest(node.optionality, otherwise.optionality) },
      node,
      distance,
      otherwise,
    )
  }
}

/** The part of a connection that makes aggregates and window functions. */
export abstract class AggregateFactory<DB> extends ValueFactory<DB> {
  /** The group's strings, joined by a separator; by default a comma. */
  declare stringConcat: StringAggregator<[separator?: string]>
  /** `stringConcat` of the distinct strings. SQLite takes no separator. */
  declare stringConcatDistinct: NotOn<
    DB,
    'sqlServer',
    'SQL Server has no string_agg(distinct …)',
    StringAggregator<[DB] extends [`sqlite:${string}`] ? [] : [separator?: string]>
  >
  /** The group's rows as an array of objects. A left join that found nothing gives `[]`. */
  declare aggregateAsArray: ArrayAggregator
  /** The group's values as an array, without the nulls. */
  declare aggregateAsArrayOfOneColumn: ColumnAggregator
  /** `aggregateAsArray` of the distinct rows. */
  declare aggregateAsArrayDistinct: DistinctArray<DB, ArrayAggregator>
  /** `aggregateAsArrayOfOneColumn` of the distinct values. */
  declare aggregateAsArrayOfOneColumnDistinct: DistinctArray<DB, ColumnAggregator>
  /** The value `offset` rows earlier in the window (1 by default), or the fallback. */
  declare lag: Neighbour
  /** The value `offset` rows later in the window (1 by default), or the fallback. */
  declare lead: Neighbour

  /** `count(*)`. */
  countAll(): Aggregated<PlainNumber, never, 'required'> {
    return valueSource({ ...COUNT_ALL })
  }

  /** The number of values that are not null. */
  count<SOURCE>(value: AnyValueSource<SOURCE>): Aggregated<PlainNumber, NoInfer<SOURCE>, 'required'> {
    return valueSource(aggregate('count', value))
  }

  /** The number of distinct values that are not null. */
  countDistinct<SOURCE>(value: AnyValueSource<SOURCE>): Aggregated<PlainNumber, NoInfer<SOURCE>, 'required'> {
    return valueSource(aggregate('count', value, true))
  }

  /** The greatest value. */
  max<VALUE extends AnyComparable>(value: VALUE): Aggregated<VALUE, never, 'optional'> {
    return valueSource(aggregate('max', value))
  }

  /** The least value. */
  min<VALUE extends AnyComparable>(value: VALUE): Aggregated<VALUE, never, 'optional'> {
    return valueSource(aggregate('min', value))
  }

  /** The sum. Over no rows it is null, not 0. */
  sum<VALUE extends AnyNumber>(value: VALUE): Aggregated<VALUE, never, 'optional'> {
    return valueSource(aggregate('sum', value))
  }

  /** The sum of the distinct values. */
  sumDistinct<VALUE extends AnyNumber>(value: VALUE): Aggregated<VALUE, never, 'optional'> {
    return valueSource(aggregate('sum', value, true))
  }

  /** The mean, which keeps its fraction even for integers. */
  average<VALUE extends AnyNumber>(value: VALUE): Average<VALUE> {
    return valueSource(aggregate('average', value))
  }

  /** The mean of the distinct values. */
  averageDistinct<VALUE extends AnyNumber>(value: VALUE): Average<VALUE> {
    return valueSource(aggregate('average', value, true))
  }

  /** The row's number in its window, from 1. */
  rowNumber(): WindowFunctionCall<PlainNumber> {
    return windowCall('rowNumber', RANK)
  }

  /** The row's rank in its window, with gaps after ties. */
  rank(): WindowFunctionCall<PlainNumber> {
    return windowCall('rank', RANK)
  }

  /** The row's rank in its window, without gaps. */
  denseRank(): WindowFunctionCall<PlainNumber> {
    return windowCall('denseRank', RANK)
  }

  /** The row's rank as a fraction, from 0 to 1. */
  percentRank(): WindowFunctionCall<PlainNumber> {
    return windowCall('percentRank', FRACTION)
  }

  /** The share of the window's rows that come no later than this one. */
  cumeDist(): WindowFunctionCall<PlainNumber> {
    return windowCall('cumeDist', FRACTION)
  }

  /** Which of that many near-equal groups the row falls in, from 1. */
  ntile(groups: number): WindowFunctionCall<PlainNumber> {
    return windowCall('ntile', RANK, wholeNumber(groups, 1, 'ntile'))
  }

  /** The value in the frame's first row. */
  firstValue<VALUE extends AnyValueSource>(value: VALUE): FrameValue<VALUE> {
    return frameValue('firstValue', value)
  }

  /** The value in the frame's last row. An ordered window's frame ends at the current row unless told otherwise. */
  lastValue<VALUE extends AnyValueSource>(value: VALUE): FrameValue<VALUE> {
    return frameValue('lastValue', value)
  }

  /** The value in the frame's nth row, from 1. */
  nthValue<VALUE extends AnyValueSource>(value: VALUE, n: number): FrameValue<VALUE> {
    return frameValue('nthValue', value, wholeNumber(n, 1, 'nthValue'))
  }
}

function arrayOf(projection: Projection, distinct: boolean): unknown {
  return valueSource({ kind: 'arrayAggregate', type: TYPES.aggregated, optionality: 'required', projection, distinct })
}

addMethods(AggregateFactory, {
  stringConcat: (value: unknown, separator: unknown) => valueSource(aggregate('stringConcat', value, false, separator)),
  stringConcatDistinct: (value: unknown, separator: unknown) =>
    valueSource(aggregate('stringConcat', value, true, separator)),
  aggregateAsArray: (columns: unknown) => arrayOf(project(columns, 'aggregateAsArray'), false),
  aggregateAsArrayDistinct: (columns: unknown) => arrayOf(project(columns, 'aggregateAsArrayDistinct'), true),
  aggregateAsArrayOfOneColumn: (value: unknown) => arrayOf(projectOne(value, 'aggregateAsArrayOfOneColumn'), false),
  aggregateAsArrayOfOneColumnDistinct: (value: unknown) =>
    arrayOf(projectOne(value, 'aggregateAsArrayOfOneColumnDistinct'), true),
  lag: neighbour('lag'),
  lead: neighbour('lead'),
})
