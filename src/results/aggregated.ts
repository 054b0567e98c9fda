import { describeValue, unsupportedQuery } from '../errors/refusals'
import type { ArrayAggregateNode, ColumnNode, Node, SubqueryNode } from '../tree/nodes'
import type { Projection } from '../tree/projection'
import { RECORD, type Statement } from '../tree/statements'
import type { Reader } from '../values/Conversions'
import { valueError } from '../values/valueErrors'
import { within } from './failures'
import { parseLosslessly } from './losslessJson'
import type { RowPlan } from './RowPlan'

type Origin = ArrayAggregateNode | SubqueryNode

function projectionOf(statement: Statement): Projection | undefined {
  return 'projection' in statement ? statement.projection : 'returning' in statement ? statement.returning : undefined
}

/** Follows a value back to the node that aggregated it. There is none for a value that is switched off. */
function originOf(node: Node): Origin | undefined {
  switch (node.kind) {
    case 'arrayAggregate':
    case 'inlineArray':
    case 'inlineObject':
      return node
    case 'null':
      return undefined
    case 'disallowed':
      return originOf(node.operand)
    case 'inlineValue':
      return originIn(node.query[RECORD], 'result')
    case 'column':
      return originIn(statementBehind(node), node.name)
    default:
      throw untraceable()
  }
}

function statementBehind({ source: { definition, lateral } }: ColumnNode): Statement {
  const query = definition && definition.kind !== 'values' ? definition.query : lateral
  if (!query) throw untraceable()
  return query[RECORD]
}

function originIn(statement: Statement, alias: string): Origin | undefined {
  const projection = projectionOf(statement)
  const node = projection?.nodes[projection.oneColumn ? 0 : projection.aliases.indexOf(alias)]
  if (!node) throw untraceable()
  return originOf(node)
}

function untraceable(): Error {
  return unsupportedQuery('an aggregated array or an inline object can be selected only as it is, not in an expression')
}

function checked(value: unknown, typeName: string, expected: 'an array' | 'an object'): unknown {
  if (describeValue(value) === expected) return value
  const message = `the database gave ${describeValue(value)} where JSON for ${expected} was expected`
  throw valueError('INVALID_JSON_RECEIVED_FROM_DATABASE', value, typeName, message)
}

/** Reads an aggregated array or an inline object, from JSON text or from what a driver has parsed already. */
export function aggregatedReader(
  node: Node,
  planRows: (projection: Projection, droppable: boolean) => RowPlan,
): Reader {
  const origin = originOf(node)
  const nothing = (): unknown => (node.optionality === 'required' && origin?.kind !== 'inlineObject' ? [] : null)
  if (!origin) return nothing

  const typeName = node.type.name
  const projection = origin.kind === 'arrayAggregate' ? origin.projection : origin.query[RECORD].projection
  const plan = planRows(projection, origin.kind === 'arrayAggregate' || projection.oneColumn)
  const parse = (value: unknown): unknown =>
    typeof value !== 'string' ? (value ?? null) : value === '' ? null : parseLosslessly(value, typeName)
  const decode = (element: unknown): unknown => {
    if (projection.oneColumn) return plan.decode(element, false)
    // MariaDB and SQLite forget that a value is JSON once it has passed through a subquery.
    const row = parse(element)
    return row === null ? null : plan.decode(checked(row, typeName, 'an object'), false)
  }
  if (origin.kind === 'inlineObject') return decode

  return (value) => {
    const parsed = parse(value)
    if (parsed === null) return nothing()
    const elements = checked(parsed, typeName, 'an array') as unknown[]
    const results: unknown[] = []
    for (let index = 0; index < elements.length; index++) {
      try {
        const result = decode(elements[index])
        if (result !== null) results.push(result)
      } catch (error) {
        throw within(index, error)
      }
    }
    return results.length > 0 ? results : nothing()
  }
}
