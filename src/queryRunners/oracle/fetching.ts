import oracledb, { type ExecuteOptions } from 'oracledb'
import type { DriverStatement } from '../core/Adapter'
import { columnTypes } from '../core/rows'
import { needsEveryDigit } from './binds'

type FetchTypeHandler = NonNullable<ExecuteOptions['fetchTypeHandler']>

/** The options of one call. They override the driver's global settings, which could cut the rows short or reshape them. */
export function executeOptions(statement: DriverStatement): ExecuteOptions {
  return {
    autoCommit: !statement.inTransaction,
    outFormat: oracledb.OUT_FORMAT_ARRAY,
    maxRows: 0,
    fetchTypeHandler: fetchTypeHandler(statement),
  }
}

function fetchTypeHandler(statement: DriverStatement): FetchTypeHandler {
  const { execution } = statement
  const nodes = execution?.columns?.nodes ?? []
  let calls = 0
  return (column, ...rest) => {
    // The driver asks about each column in turn, and starts again if the statement is described anew.
    const type = execution?.byName ? columnTypes(statement, [column.name])[0] : nodes[calls++ % nodes.length]?.type
    const { dbType } = column
    if (dbType === oracledb.DB_TYPE_NUMBER && needsEveryDigit(type, statement)) return { type: oracledb.STRING }
    const isOurs = type && type.family !== 'custom' && !execution!.conversions.isCustomized(type)
    if (isOurs && dbType === oracledb.DB_TYPE_JSON) return { type: oracledb.STRING }
    const programs = isOurs ? undefined : oracledb.fetchTypeHandler?.(column, ...rest)
    if (programs) return programs
    // A Lob could not be read once its connection is back in the pool.
    if (dbType === oracledb.DB_TYPE_CLOB || dbType === oracledb.DB_TYPE_NCLOB) return { type: oracledb.STRING }
    if (dbType === oracledb.DB_TYPE_BLOB) return { type: oracledb.BUFFER }
    // Naming the column's own type keeps the global `fetchAsString` from applying.
    return isOurs && dbType ? { type: dbType } : undefined
  }
}
