import { nodeOf, type Node } from './nodes'
import type { Source } from './sources'
import { RECORD, type StatementRef } from './statements'

/** Adds to `into` the expressions directly below a node. Those of a subquery are not among them. */
export function addChildren(node: Node, into: Node[]): void {
  const add = (child: Node | undefined): unknown => child && into.push(child)
  switch (node.kind) {
    case 'operation':
      return node.operands.forEach(add)
    case 'fragment':
      return node.parts.forEach(add)
    case 'arrayAggregate':
      return node.projection.nodes.forEach(add)
    case 'and':
    case 'or':
      return [node.left, node.right].forEach(add)
    case 'ifEmptyString':
      return [node.allowed, node.otherwise].forEach(add)
    case 'whenNeutral':
      return [node.condition, node.fallback].forEach(add)
    case 'aggregate':
      return [node.operand, node.filter].forEach(add)
    case 'dateAdd':
      return [node.operand, node.amount].forEach(add)
    case 'case':
      return [...node.branches.flatMap(({ when, result }) => [when, result]), node.otherwise].forEach(add)
    case 'inList':
      add(node.operand)
      return node.cells.forEach((cell) => add(nodeOf(cell)))
    case 'window':
      if (node.call.kind === 'call') node.call.operands.forEach(add)
      else add(node.call)
      node.partitionBy.forEach(add)
      return node.orderBy.forEach(({ by }) => typeof by !== 'string' && add(by))
    default:
      if ('operand' in node) add(node.operand)
  }
}

/** Whether any part of the expressions passes a test. The parts of their subqueries do not count. */
export function contains(roots: readonly Node[], test: (node: Node) => boolean): boolean {
  const pending = [...roots]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true
    addChildren(node, pending)
  }
  return false
}

/** The statement that a node embeds, if any. */
export function embeddedStatement(node: Node): StatementRef | undefined {
  return 'query' in node ? node.query : node.kind === 'statement' ? node.statement : undefined
}

/** The tables of its own statement that an expression reads. A subquery counts with the outer tables it declares. */
export function sourcesOf(root: Node): Source[] {
  const sources: Source[] = []
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'column') sources.push(node.source)
    const statement = embeddedStatement(node)
    if (statement) sources.push(...outerSources(statement))
    addChildren(node, pending)
  }
  return sources
}

/** The tables of enclosing statements that a query says it reads. */
export function outerSources(statement: StatementRef): readonly Source[] {
  const sources: Source[] = []
  let record = statement[RECORD]
  for (; record.kind === 'compound'; record = record.left[RECORD]) sources.push(...outerSources(record.right))
  return record.kind === 'select' ? sources.concat(record.outer) : sources
}
