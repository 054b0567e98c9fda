import type { Node, OperationNode } from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import { listedValues } from './expressions/lists'
import { alone, isParameter } from './expressions/parameters'
import { windowSql } from './expressions/windows'
import { COMPARISONS } from './operations/comparisons'
import { CURRENT_DATES } from './operations/dates'
import { NUMBERS } from './operations/numbers'
import { lacking, spellingsOf } from './operations/spellings'
import { STRINGS } from './operations/strings'
import { LIKE, TEXT_TESTS } from './operations/textTests'
import { joinSql } from './select/from'
import { tableSql } from './select/labels'
import { limitSql, lockSql } from './select/paging'
import { SUBQUERY } from './select/Placement'
import type { Spelling, Syntax } from './Syntax'
import { tuples } from './writes/updateEach'

/** A text between two `sign`s, with those inside it doubled. */
export function quoted(text: string, sign: string): string {
  return sign + text.replaceAll(sign, sign + sign) + sign
}

/** The operands, with a cast on the first if it meets another parameter, so that neither shows the engine a type. */
export function castLoneOperand({ operands }: OperationNode): readonly Node[] {
  const first = operands[0]
  if (first === undefined || !isParameter(first) || first.type.family === 'string') return operands
  const others = operands.slice(1)
  return others.length === 0 || others.some(startsWithParameter) ? [alone(first), ...others] : operands
}

function startsWithParameter(node: Node): boolean {
  const continuesChain = node.kind === 'operation' && (node.operator === 'add' || node.operator === 'multiply')
  return continuesChain ? startsWithParameter(node.operands[0]) : isParameter(node)
}

/** The spellings that most databases share. */
export const OPERATIONS = {
  ...COMPARISONS,
  ...TEXT_TESTS,
  ...STRINGS,
  ...NUMBERS,
  ...CURRENT_DATES,
  ...spellingsOf(['arrayContains', 'arrayOverlaps', 'arrayLength'], () => lacking('arrays')),
  prior: lacking('connectBy'),
} satisfies Partial<Record<Operator, Spelling>>

/** What most databases share. The compiler holds each dialect to the rest. */
export const STANDARD = {
  quote: (name) => quoted(name, '"'),
  plainName: /^[\p{L}_][\p{L}\p{N}_$]*$/u,
  foldsAlias: () => false,
  aliasPrefix: ' as ',

  maxParameters: () => 65_535,
  maxInsertRows: Infinity,
  placeholder: () => '?',
  numbersPlaceholders: false,
  transformPlaceholder: (placeholder) => placeholder,
  text: (value) => quoted(value, "'"),
  nullValue: () => 'null',
  delivered: (sql) => sql,

  castOperands: castLoneOperand,
  collate: (r, sql, name) => `${sql} collate ${/^\w+$/.test(name) ? name : r.syntax.quote(name)}`,
  booleans: { values: ['false', 'true'], conditions: ['false', 'true'] },
  like: LIKE,
  asDouble: (_, sql) => `cast(${sql} as float)`,
  inList: listedValues,
  inQuery: (r, query) => r.query(r.read(query), SUBQUERY),
  hasAggregateFilter: () => false,
  window: (r, node) => windowSql(r, node),
  sequence: (r) => r.lacks('sequences'),

  noTable: () => '',
  table: tableSql,
  join: joinSql,
  groupingKey: (r, node) => r.value(node),
  paging: (r, query) => limitSql(r, query),
  lock: lockSql,
  compoundOperator: (_, operator) => operator,
  intersectBindsTighter: true,
  groupedArm: (_, arm) => `(${arm()})`,
  hasWith: () => true,
  recursiveKeyword: 'recursive ',
  listsViewColumns: false,
  valuesView: (r, name, columns, rows) =>
    `${name}(${columns}) as (values ${tuples(rows.map((row) => [r.values(row)]))})`,

  procedure: (r, name, operands) => `call ${name}(${r.values(operands)})`,
} satisfies Partial<Syntax>
