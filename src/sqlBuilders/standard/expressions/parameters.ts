import { nodeOf, type Cell, type Node, type ParameterNode, type PlaceholderNode } from '../../../tree/nodes'
import { UNSET } from '../../../tree/statements'
import { TYPES, type ValueType } from '../../../values/ValueType'
import type { Renderer } from '../Renderer'

/** `alone` marks a parameter that has nothing beside it to take its type from. */
type Parameter = (ParameterNode | PlaceholderNode) & { readonly alone?: true }

export function isParameter(node: Node): node is Parameter {
  return node.kind === 'parameter' || node.kind === 'placeholder'
}

export function isNullParameter(node: Node): boolean {
  return node.kind === 'parameter' && (node.value ?? null) === null
}

/** Whether a parameter is an empty text that this connection sends as null. */
export function isEmptyAsNull(r: Renderer, node: Node): boolean {
  return node.kind === 'parameter' && node.value === '' && r.environment.conversions.toDatabase('', node.type) === null
}

/** The node, marked for a cast if it is a parameter, or a junction of which only a parameter is written. */
export function alone(node: Node): Node {
  let term = node
  while (term.kind === 'and' || term.kind === 'or') {
    if (dropsOut(term.right, term.kind)) term = term.left
    else if (dropsOut(term.left, term.kind)) term = term.right
    else return node
  }
  return isParameter(term) ? ({ ...term, alone: true } as Parameter) : node
}

function dropsOut(term: Node, junction: 'and' | 'or'): boolean {
  if (term.kind === 'inList') return term.cells.length === 0 && term.negated === (junction === 'and')
  return term.kind === 'neutral' || term.kind === (junction === 'and' ? 'true' : 'false')
}

/** The value of a plain numeric argument, which is known while the SQL is written. */
export function plainNumber(node: Node): number | undefined {
  return node.kind === 'parameter' && !node.declared && typeof node.value === 'number' ? node.value : undefined
}

/** A whole number for a place where engines want a literal. */
export function countSql(r: Renderer, node: Node): string {
  return node.kind === 'parameter' && Number.isSafeInteger(node.value) ? String(node.value) : r.value(node)
}

/** Appends a parameter as it is, and gives its placeholder. */
export function send(r: Renderer, sent: unknown, type: ValueType = TYPES.string): string {
  const { params, environment } = r
  r.parameterTypes[params.length] = type
  return environment.addParam ? environment.addParam(params, sent) : r.syntax.placeholder(params.push(sent))
}

function bindSent(r: Renderer, sent: unknown, type: ValueType, isAlone: boolean): string {
  const { syntax } = r
  const sql = r.environment.conversions.placeholder(send(r, sent, type), type, isAlone, sent)
  if (type.family === 'uuid') return encodeUuid(r, sql)
  return syntax.castParameter ? syntax.castParameter(sql, type, sent, isAlone) : sql
}

/** Converts a program's value, and binds it. */
export function bind(r: Renderer, value: unknown, type: ValueType): string {
  return bindSent(r, r.environment.conversions.toDatabase(value, type), type, false)
}

/** A parameter. `escape` changes its text after the conversion, now or at each execution. */
export function parameterSql(r: Renderer, node: Parameter, escape?: (text: string) => string): string {
  const { conversions } = r.environment
  const { type } = node
  if (node.kind === 'parameter') {
    return bindSent(r, escaped(conversions.toDatabase(node.value, type), escape), type, node.alone === true)
  }
  const index = r.params.length
  ;(r.slots ??= []).push({
    index,
    name: node.name,
    bind: (value) => escaped(conversions.toDatabase(value, type), escape),
  })
  return bindSent(r, undefined, type, node.alone === true)
}

function escaped(sent: unknown, escape: ((text: string) => string) | undefined): unknown {
  return escape && typeof sent === 'string' ? escape(sent) : sent
}

/** An item of a list or a row. */
export function cellSql(r: Renderer, cell: Cell, type: ValueType): string {
  const node = nodeOf(cell)
  return node ? r.value(node) : bind(r, cell === UNSET ? null : cell, type)
}

/** The node for an item of a list or a row. */
export function cellNode(cell: Cell, type: ValueType): Node {
  const value = cell === UNSET ? null : cell
  const optionality = value === null || value === undefined ? 'optional' : 'required'
  return nodeOf(cell) ?? { kind: 'parameter', type, optionality, value, declared: false }
}

export function encodeUuid(r: Renderer, sql: string): string {
  const functions = r.syntax.uuidFunctions?.(r.settings)
  return functions ? `${functions[0]}(${sql})` : sql
}

export function decodeUuid(r: Renderer, sql: string): string {
  const functions = r.syntax.uuidFunctions?.(r.settings)
  return functions ? `${functions[1]}(${sql})` : sql
}

/** A string for a place where the engine takes nothing but text. */
export function asText(r: Renderer, node: Node): Node {
  return r.syntax.asText?.(node) ?? node
}
