import { describeValue, invalidArgument } from '../errors/refusals'
import { nodeOf, type CaseNode } from '../tree/nodes'
import { TYPES, type ValueType } from '../values/ValueType'
import type { optionality, source, typeName, valueType } from './brands'
import { valueSource } from './Expression'
import { typeThatHolds } from './methods/numbers'
import { operand, requireCondition, weakestOf } from './nodes'
import type { AnyValueSource, Optionality, Retyped, ValueOfType, Weakest } from './operands'
import type { ValueSourceOfType } from './values'

/** A plain value whose SQL type is evident. A `Date` counts as a `localDateTime`. */
export type EvidentValue = string | number | bigint | boolean | Date

/** The value source that a plain value stands for. */
export type ValueSourceFor<VALUE, TYPES = ValueSourceOfType<never, 'required'>> = VALUE extends AnyValueSource
  ? VALUE
  : TYPES[keyof TYPES &
      (VALUE extends string
        ? 'string'
        : VALUE extends number
          ? 'double'
          : VALUE extends bigint
            ? 'bigint'
            : VALUE extends boolean
              ? 'boolean'
              : 'localDateTime')]

/** A `case` that awaits more branches or its end. Its first result, `FIRST`, sets the type of the others. */
export interface CaseExpression<FIRST extends AnyValueSource, SOURCE, OPTIONAL extends Optionality> {
  /** One more branch. The first whose condition holds gives the value. */
  when<C, S = never, O extends Optionality = 'required'>(
    condition: ValueOfType<boolean, 'boolean', C>,
    result: FIRST[typeof valueType] | ValueOfType<FIRST[typeof valueType], FIRST[typeof typeName], S, O>,
  ): CaseExpression<FIRST, SOURCE | NoInfer<C | S>, Weakest[OPTIONAL][O]>
  /** Ends it with the value for the rows that meet no condition. */
  otherwise<S = never, O extends Optionality = 'required'>(
    result: FIRST[typeof valueType] | ValueOfType<FIRST[typeof valueType], FIRST[typeof typeName], S, O>,
  ): Retyped<FIRST, SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>
  /** Ends it with null for the rows that meet no condition. */
  end(): Retyped<FIRST, SOURCE, 'optional'>
}

/** A `case` after its first branch. */
export type CaseStartedBy<FIRST extends AnyValueSource, SOURCE> = CaseExpression<
  FIRST,
  SOURCE | FIRST[typeof source],
  FIRST[typeof optionality]
>

/** The SQL type of a plain value that has no column beside it. */
export function evidentType(value: unknown): ValueType | undefined {
  if (typeof value === 'number') return typeThatHolds(TYPES.int, value)
  if (typeof value === 'string') return TYPES.string
  if (typeof value === 'bigint') return TYPES.bigint
  if (typeof value === 'boolean') return TYPES.boolean
  return Object.prototype.toString.call(value) === '[object Date]' ? TYPES.localDateTime : undefined
}

/** The object behind `CaseExpression`. Like a value source, it never changes. */
export class CaseBuilder {
  constructor(private readonly branches: readonly (readonly [condition: unknown, result: unknown])[]) {}

  when(condition: unknown, result: unknown): CaseBuilder {
    return new CaseBuilder([...this.branches, [condition, result]])
  }

  otherwise(result: unknown): unknown {
    return valueSource(this.close([result]))
  }

  end(): unknown {
    return valueSource({ ...this.close([]), optionality: 'optional' })
  }

  private close(fallback: readonly unknown[]): CaseNode {
    const values = [...this.branches.map(([, result]) => result), ...fallback]
    const first = values.map(nodeOf).find(Boolean)?.type ?? evidentType(values[0])
    if (!first) {
      throw invalidArgument('caseWhen', `cannot tell the type of ${describeValue(values[0])}. Use const(value, type)`)
    }
    const type = values.reduce(typeThatHolds, first)
    const results = values.map((value) => operand(value, type))
    const branches = this.branches.map(([when], i) => ({
      when: requireCondition(when, 'caseWhen'),
      result: results[i],
    }))
    return { kind: 'case', type, optionality: weakestOf(results), branches, otherwise: results[branches.length] }
  }
}
