import { invalidArgument } from '../../../errors/refusals'
import type { CaseNode, Node } from '../../../tree/nodes'
import type { Renderer } from '../Renderer'
import { aliasClause, tableName } from '../select/labels'
import { EMBEDDED, SUBQUERY } from '../select/Placement'
import { aggregateSql } from './aggregates'
import { columnSql } from './columns'
import { isCondition, junctionSql } from './conditions'
import { customBooleanSql, storedBooleans } from './customBooleans'
import { fragmentSql } from './fragments'
import { inListSql } from './lists'
import { alone, asText, isNullParameter, parameterSql } from './parameters'
import { repeatedSql } from './repeated'

/** What a node stands for on this connection. */
export function resolve(r: Renderer, node: Node): Node {
  while (node.kind === 'ifEmptyString') node = r.settings.allowEmptyString ? node.allowed : node.otherwise
  if (node.kind === 'disallowed') throw node.error
  return node
}

export function valueSql(r: Renderer, unresolved: Node): string {
  const node = resolve(r, unresolved)
  if (node.type.family !== 'boolean') return spell(r, node)
  const { values, conditions, bits } = r.syntax.booleans
  if (node.kind === 'true' || node.kind === 'false') return values[node.kind === 'true' ? 1 : 0]
  if (storedBooleans(node)) return customBooleanSql(r, node, 'value')
  if (!isCondition(node)) return spell(r, node)

  const first = spell(r, node)
  if (first === '') {
    throw invalidArgument('An IfValue condition', 'got no value, so it cannot be one. End it with trueWhenNoValue()')
  }
  if (!bits) return first
  if (conditions.includes(first)) return values[conditions.indexOf(first)]
  const binding = r.bindingOf(first)
  const unused = [first]
  const sql = bits.asValue(r, () => unused.pop() ?? spell(r, node), node.optionality !== 'required')
  return binding && binding !== 'test' ? r.unenclosed(sql) : sql
}

export function conditionSql(r: Renderer, unresolved: Node): string {
  const node = resolve(r, unresolved)
  if (storedBooleans(node)) return customBooleanSql(r, node, 'condition')
  const sql = spell(r, node)
  return r.syntax.booleans.bits && !isCondition(node) ? `(${r.enclose(sql)} = 1)` : sql
}

function spell(r: Renderer, node: Node): string {
  if (node.kind === 'column') return columnSql(r, node)
  const repeated = r.scope?.repeated
  return repeated ? repeatedSql(r, repeated, node, spellByKind) : spellByKind(r, node)
}

function spellByKind(r: Renderer, node: Node): string {
  const { syntax } = r
  switch (node.kind) {
    case 'operation':
      return syntax.operations[node.operator](r, syntax.castOperands(node), node)
    case 'parameter':
    case 'placeholder':
      return parameterSql(r, node)
    case 'and':
    case 'or':
      return junctionSql(r, node)
    case 'true':
    case 'false':
      return syntax.booleans.conditions[node.kind === 'true' ? 1 : 0]
    case 'neutral':
      return ''
    case 'whenNeutral':
      return r.condition(node.condition) || r.condition(node.fallback)
    case 'null':
      return syntax.nullValue(r, node.type)
    case 'default':
      return syntax.lacksDefaultKeyword ? r.lacks('default(). Leave the column out') : 'default'
    case 'inList':
      return inListSql(r, node)
    case 'inQuery': {
      const operand = r.operand(node.operand)
      return r.unenclosed(`${operand}${node.negated ? ' not' : ''} in (${syntax.inQuery(r, node.query)})`, 'test')
    }
    case 'exists':
      return `exists(${r.query(r.read(node.query), SUBQUERY)})`
    case 'notExists':
      return r.unenclosed(`not exists(${r.query(r.read(node.query), SUBQUERY)})`, 'test')
    case 'inlineValue':
      return `(${r.query(r.read(node.query), SUBQUERY)})`
    case 'inlineArray':
    case 'inlineObject':
      return syntax.json.inline(r, node)
    case 'arrayAggregate':
      return syntax.json.array(r, node.projection, node.distinct)
    case 'jsonPath':
      return syntax.json.path(r, node)
    case 'aggregate':
      return aggregateSql(r, node)
    case 'window':
      return syntax.window(r, node)
    case 'case':
      return caseSql(r, node)
    case 'collate':
      return r.unenclosed(syntax.collate(r, r.operand(asText(r, node.operand)), node.collation))
    case 'dateAdd':
      return syntax.dateAdd(r, node)
    case 'dateTruncate':
      return syntax.dateTruncate(r, node)
    case 'nextValue':
    case 'currentValue':
      r.readOnly = false
      return syntax.sequence(r, node)
    case 'fragment':
      return fragmentSql(r, node)
    case 'statement':
      return r.statement(r.read(node.statement), r.host ? EMBEDDED : SUBQUERY)
    case 'sourceName':
      return tableName(r, node.source)
    case 'sourceAlias':
      return aliasClause(r, node.source).trimStart()
    default:
      return r.value(node)
  }
}

function caseSql(r: Renderer, { branches, otherwise }: CaseNode): string {
  const result = (node: Node): string =>
    r.value(node.type.family !== 'string' || isNullParameter(node) ? alone(node) : node)
  const never = r.syntax.booleans.conditions[0]
  const whens = branches.map((branch) => ` when ${r.condition(branch.when) || never} then ${result(branch.result)}`)
  return `case${whens.join('')}${otherwise ? ` else ${result(otherwise)}` : ''} end`
}
