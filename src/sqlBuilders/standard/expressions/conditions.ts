import type { JunctionNode, Node } from '../../../tree/nodes'
import type { Binding, Renderer } from '../Renderer'

/** What a fragment could hold that binds more loosely than `and`. */
export const MAY_BE_OR = /\bx?or\b|\|\|/i

const VALUE_OPERATORS = new Set(['valueWhenNull', 'nullIfValue', 'cast', 'prior'])
const VALUE_KINDS = new Set([
  'column',
  'parameter',
  'placeholder',
  'null',
  'default',
  'inlineValue',
  'aggregate',
  'window',
  'case',
  'jsonPath',
])

/** Whether a boolean is a condition to SQL, rather than a value. SQL Server and Oracle keep the two apart. */
export function isCondition(node: Node): boolean {
  return !(node.kind === 'operation' ? VALUE_OPERATORS.has(node.operator) : VALUE_KINDS.has(node.kind))
}

/** ` where …` and the like, or nothing for a condition that is missing or neutral. */
export function clauseSql(r: Renderer, keyword: string, condition: Node | undefined): string {
  const sql = condition && r.condition(condition)
  return sql ? keyword + sql : ''
}

/** The opposite of a condition that was written last. */
export function negated(r: Renderer, sql: string): string {
  const [never, always] = r.syntax.booleans.conditions
  if (sql === '') return sql
  return sql === always ? never : sql === never ? always : r.unenclosed(`not ${r.enclose(sql, 'test')}`, 'test')
}

/** A chain of `and` or of `or`, without its neutral terms and the constants that change nothing. */
export function junctionSql(r: Renderer, junction: JunctionNode): string {
  const { kind } = junction
  const other = kind === 'and' ? 'or' : 'and'
  const identity = r.syntax.booleans.conditions[kind === 'and' ? 1 : 0]
  const terms: string[] = []
  let only = ''
  let onlyBinding: Binding | undefined

  const pending: Node[] = [junction]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === kind) {
      pending.push(node.right, node.left)
      continue
    }
    const sql = r.condition(node)
    if (sql === '' || (sql === identity && terms.length > 0)) continue
    only = sql
    onlyBinding = r.bindingOf(sql)
    const isLooser = onlyBinding === 'fragment' ? kind === 'and' && MAY_BE_OR.test(sql) : onlyBinding === other
    if (sql !== identity) terms.push(isLooser ? `(${sql})` : sql)
  }
  if (terms.length > 1) return r.unenclosed(joinTerms(terms, kind, r.syntax.longestJunction), kind)
  return onlyBinding ? r.unenclosed(only, onlyBinding) : only
}

function joinTerms(terms: readonly string[], kind: 'and' | 'or', longest = Infinity): string {
  const separator = kind === 'and' ? ' and ' : ' or '
  if (terms.length === 2) return terms[0] + separator + terms[1]
  if (terms.length <= longest) return terms.join(separator)
  const groups: string[] = []
  const size = Math.ceil(Math.sqrt(terms.length))
  for (let start = 0; start < terms.length; start += size)
    groups.push(`(${terms.slice(start, start + size).join(separator)})`)
  return groups.join(separator)
}
