import type { ColumnNode, Node } from '../../../tree/nodes'
import { columnSql } from '../expressions/columns'
import { negated } from '../expressions/conditions'
import { storeAlike, storedBooleans } from '../expressions/customBooleans'
import { alone } from '../expressions/parameters'
import type { Spelling } from '../Syntax'
import { call, infix } from './spellings'

/** A test for equality. Two columns that store booleans alike are compared as they are stored. */
export function equality(operator: string): Spelling {
  const usual = infix(operator)
  return (r, operands, node) => {
    if (!storeAlike(operands[0], operands[1])) return usual(r, operands, node)
    return r.unenclosed(operands.map((column) => columnSql(r, column as ColumnNode)).join(` ${operator} `))
  }
}

function between(operator: string): Spelling {
  return (r, [x, low, high]) =>
    r.unenclosed(`${r.operand(x)} ${operator} ${r.operand(low)} and ${r.operand(high)}`, 'test')
}

/** Once its constants and neutral terms are gone, a junction may be a single parameter. */
function withCasts(node: Node): Node {
  return node.kind === 'and' || node.kind === 'or'
    ? { ...node, left: alone(node.left), right: alone(node.right) }
    : alone(node)
}

function nullTest(test: string): Spelling {
  return (r, [x]) => {
    const sql = storedBooleans(x) ? columnSql(r, x as ColumnNode) : r.operand(withCasts(x))
    return r.unenclosed(`${sql} ${test}`, 'test')
  }
}

export const COMPARISONS = {
  equals: equality('='),
  notEquals: equality('<>'),
  is: equality('is not distinct from'),
  isNot: equality('is distinct from'),
  lessThan: infix('<'),
  greaterThan: infix('>'),
  lessOrEqual: infix('<='),
  greaterOrEqual: infix('>='),
  between: between('between'),
  notBetween: between('not between'),
  isNull: nullTest('is null'),
  isNotNull: nullTest('is not null'),
  not: (r, [condition]) => negated(r, r.condition(condition)),
  valueWhenNull: call('coalesce'),
  comparable: (r, [x]) => r.value(x),
  nullIfValue: call('nullif'),
} satisfies Record<string, Spelling>
