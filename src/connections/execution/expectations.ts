import { COUNT_ALL } from '../../expressions/aggregates'
import { projectNode } from '../../expressions/projections'
import type { StatementType } from '../../queryRunners/QueryRunner'
import type { Outcome } from '../../statements/Executor'
import type { Projection } from '../../tree/projection'
import { RECORD, type Statement } from '../../tree/statements'

const COUNT = projectNode(COUNT_ALL)

/** The query types that give rows, as [one row, many rows, one value, many values]. */
const ROW_TYPES = {
  select: ['selectOneRow', 'selectManyRows', 'selectOneColumnOneRow', 'selectOneColumnManyRows'],
  insert: returningTypes('insert'),
  update: returningTypes('update'),
  delete: returningTypes('delete'),
} satisfies Record<string, readonly StatementType[]>

function returningTypes(verb: 'insert' | 'update' | 'delete'): StatementType[] {
  return (['OneRow', 'ManyRows', 'OneColumnOneRow', 'OneColumnManyRows'] as const).map(
    (rows) => `${verb}Returning${rows}` as const,
  )
}

/** The columns that a statement gives, if any. */
export function projectionOf(statement: Statement): Projection | undefined {
  switch (statement.kind) {
    case 'insert':
      return statement.lastInsertedId ? projectNode(statement.lastInsertedId) : statement.returning
    case 'update':
    case 'delete':
      return statement.returning
    case 'count':
      return COUNT
    case 'updateEach':
    case 'explain':
      return undefined
    default:
      return statement.projection
  }
}

/** The runner method that gives this outcome of a statement. */
export function queryTypeOf(statement: Statement, outcome: Outcome, projection: Projection | undefined): StatementType {
  const { kind } = statement
  if (outcome !== 'plain') {
    const types = kind === 'insert' || kind === 'update' || kind === 'delete' ? ROW_TYPES[kind] : ROW_TYPES.select
    return types[(projection?.oneColumn ? 2 : 0) + (outcome === 'many' ? 1 : 0)]
  }
  switch (statement.kind) {
    case 'insert':
      if (!statement.lastInsertedId) return 'insert'
      return statement.manyRows ? 'insertReturningMultipleLastInsertedId' : 'insertReturningLastInsertedId'
    case 'delete':
      return 'delete'
    case 'procedure':
      return 'executeProcedure'
    case 'function':
      return 'executeFunction'
    case 'explain':
      return 'selectManyRows'
    default:
      return 'update'
  }
}

/** Whether the program's own SQL may have put the columns in other places. */
export function hasForeignColumns(statement: Statement): boolean {
  if (statement.kind === 'select')
    return Boolean(statement.customization?.beforeColumns ?? statement.customization?.afterKeyword)
  if (statement.kind === 'compound') return hasForeignColumns(statement.left[RECORD])
  return statement.kind === 'raw'
}
