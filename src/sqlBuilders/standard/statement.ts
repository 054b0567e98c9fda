import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { RoutineCall, Statement } from '../../tree/statements'
import type { Renderer } from './Renderer'
import { deliveredSql } from './select/columns'
import { countSql } from './select/count'
import type { Placement } from './select/Placement'

/** Any statement. A write that has nothing to write gives `''`. */
export function statementSql(r: Renderer, statement: Statement, place: Placement): string {
  if (statement.kind === 'select' || statement.kind === 'compound') return r.query(statement, place)
  if (statement.kind === 'count') return countSql(r, statement)
  const { syntax } = r
  if (statement.kind === 'explain') {
    const sql = r.statement(statement.statement, place)
    return sql && syntax.explain(r, statement.analyze) + sql
  }

  r.readOnly = false
  switch (statement.kind) {
    case 'insert':
      return statement.query || statement.values.rows.length > 0
        ? syntax.insert(r, statement, place)
        : nothing(r, place)
    case 'update': {
      // It is written in any case, since a missing where is refused even with nothing to set.
      const sql = syntax.update(r, statement, place)
      return statement.values.columns.length > 0 ? sql : nothing(r, place)
    }
    case 'delete':
      return syntax.delete(r, statement, place)
    case 'updateEach':
      return syntax.updateEach(r, statement)
    case 'raw':
      return r.value(statement.fragment)
    default:
      return routineSql(r, statement)
  }
}

function nothing(r: Renderer, { role }: Placement): string {
  if (role !== 'outermost') {
    throw new TsSqlProcessingError(
      { reason: 'NO_COLUMN_SETS' },
      'a write inside another statement has nothing to write',
    )
  }
  r.params.length = 0
  r.slots = undefined
  return ''
}

function routineSql(r: Renderer, { name, operands, projection }: RoutineCall): string {
  const routine = r.names.table(name)
  if (!projection) return r.syntax.procedure(r, routine, operands)
  const call = deliveredSql(r, `${routine}(${r.values(operands)})`, projection.nodes[0].type)
  return `select ${call}${r.syntax.noTable(r, false)}`
}
