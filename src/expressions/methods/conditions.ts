import { describeValue, invalidArgument } from '../../errors/refusals'
import { nodeOf, type Node } from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import { TYPES } from '../../values/ValueType'
import { cellOf, junction, keyword, NEUTRAL, operand, operation, parameter, requireCondition, weakest } from '../nodes'
import { queryOf } from '../subqueries'
import { methodsFor, withIfValue, type UnaryMethod } from './NodeMethod'

/** A test of the receiver against a value of its own type. */
export function comparison(operator: Operator): UnaryMethod {
  return (self, value) => {
    const other = operand(value, self.type)
    return operation(operator, TYPES.boolean, [self, other], weakest(self.optionality, other.optionality))
  }
}

function nullSafeComparison(operator: Operator): UnaryMethod {
  return (self, value) => operation(operator, TYPES.boolean, [self, operand(value, self.type)], 'required')
}

function membership(name: 'in' | 'notIn'): UnaryMethod {
  return (self, values) => {
    const test = { type: TYPES.boolean, optionality: self.optionality, operand: self, negated: name === 'notIn' }
    if (Array.isArray(values)) {
      const cells = Array.from(values, (value) => cellOf(value, self.type))
      const mayBeNull = cells.some((cell) => (nodeOf(cell)?.optionality ?? 'required') !== 'required')
      return { kind: 'inList', ...test, optionality: mayBeNull ? 'optional' : self.optionality, cells }
    }
    const query = queryOf(values)
    if (query) return { kind: 'inQuery', ...test, query }
    throw invalidArgument(name, `takes an array or a select, but got ${describeValue(values)}`)
  }
}

function conditionOf(value: unknown, functionName: string): Node {
  return typeof value === 'boolean' ? parameter(value, TYPES.boolean) : requireCondition(value, functionName)
}

function whenNeutral(condition: Node, fallback: Node): Node {
  const optionality = weakest(condition.optionality, fallback.optionality)
  return { kind: 'whenNeutral', type: TYPES.boolean, optionality, condition, fallback }
}

const ORDER_TESTS = methodsFor(['lessThan', 'greaterThan', 'lessOrEqual', 'greaterOrEqual'], comparison)
const LIST_TESTS = methodsFor(['in', 'notIn'], membership)

/** Comparisons, and the logic that joins them. */
export const CONDITION_METHODS = {
  ...withIfValue({
    ...methodsFor(['equals', 'notEquals'], comparison),
    ...methodsFor(['is', 'isNot'], nullSafeComparison),
    ...LIST_TESTS,
    ...ORDER_TESTS,
    smaller: ORDER_TESTS.lessThan,
    larger: ORDER_TESTS.greaterThan,
    smallAs: ORDER_TESTS.lessOrEqual,
    largeAs: ORDER_TESTS.greaterOrEqual,
    lessOrEquals: ORDER_TESTS.lessOrEqual,
    greaterOrEquals: ORDER_TESTS.greaterOrEqual,
  }),
  inN: (self: Node, ...values: unknown[]): Node => LIST_TESTS.in(self, values),
  notInN: (self: Node, ...values: unknown[]): Node => LIST_TESTS.notIn(self, values),
  ...methodsFor(
    ['between', 'notBetween'],
    (operator) => (self: Node, low: unknown, high: unknown) =>
      operation(operator, TYPES.boolean, [self, operand(low, self.type), operand(high, self.type)]),
  ),
  ...methodsFor(
    ['isNull', 'isNotNull'],
    (operator) => (self: Node) => operation(operator, TYPES.boolean, [self], 'required'),
  ),

  ...methodsFor(
    ['and', 'or'],
    (kind) => (self: Node, value: unknown) => junction(kind, self, conditionOf(value, kind)),
  ),
  negate: (self: Node): Node => (self.kind === 'neutral' ? self : operation('not', TYPES.boolean, [self])),
  onlyWhen: (self: Node, when: boolean): Node => (when ? self : NEUTRAL),
  ignoreWhen: (self: Node, when: boolean): Node => (when ? NEUTRAL : self),
  trueWhenNoValue: (self: Node): Node => whenNeutral(self, keyword('true')),
  falseWhenNoValue: (self: Node): Node => whenNeutral(self, keyword('false')),
  valueWhenNoValue: (self: Node, fallback: unknown): Node =>
    whenNeutral(
      self,
      typeof fallback === 'boolean' ? keyword(`${fallback}`) : requireCondition(fallback, 'valueWhenNoValue'),
    ),
}
