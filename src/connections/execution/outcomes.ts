import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { StatementType } from '../../queryRunners/QueryRunner'
import type { Decoder } from '../../results/decode'
import type { Call } from '../../statements/Executor'

/** Throws if a write touched fewer or more rows than the program allowed. */
export function checkRowCount(count: number, { min, max }: Call): void {
  if (typeof min === 'number' && count < min) {
    throw new TsSqlProcessingError(
      { reason: 'MINIMUM_ROWS_NOT_REACHED', count, min },
      `the statement affected ${count} rows, and at least ${min} were expected`,
    )
  }
  if (typeof max === 'number' && count > max) {
    throw new TsSqlProcessingError(
      { reason: 'MAXIMUM_ROWS_EXCEEDED', count, max },
      `the statement affected ${count} rows, and at most ${max} were expected. Only a transaction would undo it`,
    )
  }
}

function noResult(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'NO_RESULT' },
    'No result returned by the database. If that is expected, use the NoneOrOne method',
  )
}

/** What the program gets for what the runner gave. `decoder` is there whenever the statement has columns. */
export function readResult(
  call: Call,
  type: StatementType,
  decoder: Decoder | undefined,
  result: unknown,
  positional: boolean,
): unknown {
  if (call.compiled.statement.kind === 'explain') return planText(result as object[])
  if (type === 'executeProcedure') return undefined
  if (!decoder || type === 'insert' || type === 'update' || type === 'delete') {
    checkRowCount(result as number, call)
    return result
  }
  if (call.outcome === 'many' || type === 'insertReturningMultipleLastInsertedId') {
    checkRowCount((result as unknown[]).length, call)
    return decoder.rows(result as unknown[], positional)
  }

  // A bare null is a row whose one value is null, but an id of null means that nothing was inserted.
  const nullIsValue = type === 'executeFunction' || type.endsWith('OneColumnOneRow')
  const found = result !== undefined && (result !== null || nullIsValue)
  checkRowCount(found ? 1 : 0, call)
  if (found) return decoder.row(result, positional)
  if (mayFindNothing(call)) return null
  throw noResult()
}

function mayFindNothing({ outcome, compiled: { statement } }: Call): boolean {
  if (outcome === 'plain' && statement.kind === 'insert') return statement.onConflict?.update.columns.length === 0
  return outcome === 'noneOrOne'
}

/** The outcome of a write that had nothing to write, and so was never sent. */
export function resultOfNothing(call: Call, type: StatementType): unknown {
  checkRowCount(0, call)
  if (call.outcome === 'one' && call.compiled.statement.kind === 'update') {
    throw new TsSqlProcessingError(
      { reason: 'NO_COLUMN_SETS' },
      'the update sets no column, so it has no row to return',
    )
  }
  return fromRows([], call, type) ?? (call.outcome === 'plain' ? 0 : null)
}

/** The outcome that decoded rows amount to; `undefined` if the call asked for a count, or found no row. */
export function fromRows(rows: unknown[], { outcome }: Call, type: StatementType): unknown {
  if (outcome === 'many' || type === 'insertReturningMultipleLastInsertedId') return rows
  if (rows.length > 1) {
    throw new TsSqlProcessingError(
      { reason: 'MORE_THAN_ONE_ROW', count: rows.length },
      `expected one row, and got ${rows.length}`,
    )
  }
  if (outcome === 'one' && rows.length === 0) throw noResult()
  return rows[0]
}

/** A plan's rows as lines. Where the database answers with a table, its header comes first. */
function planText(rows: readonly object[]): string {
  const header = Object.keys(rows[0] ?? {})
  const cell = (value: unknown): string =>
    typeof value === 'object' && value !== null ? JSON.stringify(value, null, 2) : String(value ?? '')
  const lines = rows.map((row) => Object.values(row).map(cell).join('\t'))
  return (header.length > 1 ? [header.join('\t'), ...lines] : lines).join('\n')
}
