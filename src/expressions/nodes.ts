import { describeValue, invalidArgument } from '../errors/refusals'
import {
  NODE,
  nodeOf,
  type Cell,
  type KeywordNode,
  type Node,
  type OperationNode,
  type Optionality,
  type ParameterNode,
} from '../tree/nodes'
import type { Operator } from '../tree/operators'
import { TYPES, type ValueType } from '../values/ValueType'

const WEAKNESS: Record<Optionality, number> = {
  required: 0,
  requiredInOptionalObject: 1,
  originallyRequired: 2,
  optional: 3,
}

/** The optionality of an operation on both. */
export function weakest(a: Optionality, b: Optionality): Optionality {
  return a === b || WEAKNESS[a] > WEAKNESS[b] ? a : b
}

/** The optionality of an operation on all of them. */
export function weakestOf(nodes: readonly Node[]): Optionality {
  let optionality: Optionality = 'required'
  for (const node of nodes) optionality = weakest(optionality, node.optionality)
  return optionality
}

export function keyword(kind: KeywordNode['kind'], type: ValueType = TYPES.boolean): KeywordNode {
  return { kind, type, optionality: kind === 'null' ? 'optional' : 'required' }
}

export const NEUTRAL: Node = keyword('neutral')

export function parameter(value: unknown, type: ValueType): ParameterNode {
  const optionality = value === null || value === undefined ? 'optional' : 'required'
  return { kind: 'parameter', type, optionality, value, declared: false }
}

/** The node for an argument: a value source's own, or a parameter of the given type. */
export function operand(value: unknown, type: ValueType): Node {
  const node = nodeOf(value)
  if (node === undefined) return parameter(value, type)
  // A prepared statement's value is converted like a plain one: by the adapter of what it meets.
  const adopts = node.kind === 'placeholder' && !node.type.adapter && node.type.kind === type.kind
  return adopts ? { ...node, type } : node
}

/** A value for a list or a row of the given type. */
export function cellOf(value: unknown, type: ValueType): Cell {
  return nodeOf(value)?.kind === 'placeholder' ? { [NODE]: operand(value, type) } : value
}

export function operation(
  operator: Operator,
  type: ValueType,
  operands: readonly Node[],
  optionality: Optionality = weakestOf(operands),
): OperationNode {
  return { kind: 'operation', type, optionality, operator, operands }
}

/** Joins two conditions. A missing or neutral side drops out. */
export function junction(kind: 'and' | 'or', left: Node | undefined, right: Node): Node {
  if (left === undefined || left.kind === 'neutral') return right
  if (right.kind === 'neutral') return left
  return { kind, type: TYPES.boolean, optionality: weakest(left.optionality, right.optionality), left, right }
}

/** `node`, unless one of the values that it was made from is missing. */
export function ifValues(values: readonly unknown[], node: () => Node, otherwise: Node): Node {
  if (values.some(isAbsent)) return otherwise
  const allowed = node()
  if (!values.includes('')) return allowed
  return { kind: 'ifEmptyString', type: allowed.type, optionality: allowed.optionality, allowed, otherwise }
}

function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || (Array.isArray(value) && value.length === 0)
}

/** Whether the `IfValue` methods take this for a value. */
export function hasValue(value: unknown, allowEmptyString: boolean): boolean {
  return !isAbsent(value) && (allowEmptyString || value !== '')
}

/** The node of an argument that has to be a value source. */
export function requireNode(value: unknown, functionName: string): Node {
  const node = nodeOf(value)
  if (node) return node
  throw invalidArgument(
    functionName,
    `takes a value source, but got ${describeValue(value)}. Wrap a plain value in const(value, type)`,
  )
}

/** The node of an argument that has to be a condition. A missing one must never pass for "no filter". */
export function requireCondition(value: unknown, functionName: string): Node {
  const node = nodeOf(value)
  if (node?.type.family === 'boolean') return node
  const got = node ? `a value of type ${node.type.kind}` : describeValue(value)
  throw invalidArgument(functionName, `takes a condition, but got ${got}. To skip one, use an IfValue method`)
}

/** An argument that has to be one of a few words, since it ends up in the SQL. */
export function requireOneOf<WORD extends string>(value: unknown, words: readonly WORD[], functionName: string): WORD {
  if (words.includes(value as WORD)) return value as WORD
  throw invalidArgument(functionName, `takes one of: ${words.join(', ')}`)
}
