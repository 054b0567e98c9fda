import type { FrameBound, Node, WindowNode } from '../../../tree/nodes'
import type { Renderer } from '../Renderer'
import { orderTerms } from '../select/orderBy'
import { aggregateSql } from './aggregates'
import { alone, countSql } from './parameters'

/** A window function. `anyOrder` is for the engines that want an ordering even where the program gave none. */
export function windowSql(r: Renderer, node: WindowNode, anyOrder = ''): string {
  return `${callSql(r, node)} ${overSql(r, node, anyOrder)}`
}

function callSql(r: Renderer, { call }: WindowNode): string {
  if (call.kind === 'aggregate') return aggregateSql(r, call)
  const name = call.name.replace(/[A-Z]/, (capital) => `_${capital.toLowerCase()}`)
  const countIndex = call.name === 'ntile' ? 0 : 1
  const operandSql = (operand: Node, i: number): string =>
    i === countIndex ? countSql(r, operand) : r.value(i ? operand : alone(operand))
  return `${name}(${call.operands.map(operandSql).join(', ')})`
}

/** `over (…)`. */
export function overSql(r: Renderer, { call, partitionBy, orderBy, frame }: WindowNode, anyOrder = ''): string {
  const needsOrder = anyOrder && (call.kind === 'call' || frame)
  // A function that looks at a row's place takes no frame.
  const isFramed = frame && (call.kind === 'aggregate' || call.name.endsWith('Value'))
  const clauses = [
    partitionBy.length > 0 && `partition by ${r.values(partitionBy)}`,
    orderBy.length > 0 ? `order by ${orderTerms(r, orderBy)}` : needsOrder && `order by ${anyOrder}`,
    isFramed && `${frame.unit} between ${boundSql(frame.start, 'preceding')} and ${boundSql(frame.end, 'following')}`,
  ]
  return `over (${clauses.filter(Boolean).join(' ')})`
}

function boundSql(bound: FrameBound, side: 'preceding' | 'following'): string {
  if (bound === 'unbounded') return `unbounded ${side}`
  return bound === 0 ? 'current row' : bound < 0 ? `${-bound} preceding` : `${bound} following`
}
