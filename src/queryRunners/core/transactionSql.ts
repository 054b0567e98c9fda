import { invalidArgument } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { BeginTransactionOpts, DatabaseType, QueryRunner, SavepointStep } from '../QueryRunner'

const LEVELS = ['read committed', 'serializable', 'read uncommitted', 'repeatable read', 'snapshot']

/** How many of `LEVELS` a database has, where that is not four. */
const LEVEL_COUNTS: Partial<Record<DatabaseType, number>> = { sqlite: 0, oracle: 2, sqlServer: 5, noopDB: 5 }

/** Refuses what the database lacks. These words go into SQL, so nothing else may pass. */
export function checkIsolation(database: DatabaseType, [level, accessMode]: BeginTransactionOpts): void {
  if (level !== undefined && !LEVELS.slice(0, LEVEL_COUNTS[database] ?? 4).includes(level)) {
    throw new TsSqlProcessingError(
      { reason: 'TRANSACTION_LEVEL_NOT_SUPPORTED', transactionLevel: level },
      `${database} has no isolation level '${level}'`,
    )
  }
  if (accessMode === undefined) return
  const withLevel = database === 'oracle' && level
  if (withLevel || /^sql/.test(database) || (accessMode !== 'read only' && accessMode !== 'read write')) {
    throw new TsSqlProcessingError(
      { reason: 'TRANSACTION_ACCESS_MODE_NOT_SUPPORTED', accessMode },
      `${database} has no access mode '${accessMode}'${withLevel ? ' together with an isolation level' : ''}`,
    )
  }
}

/** The statements that open a transaction. */
export function beginSql(database: DatabaseType, [level, accessMode]: BeginTransactionOpts): string[] {
  const modes = [level && `isolation level ${level}`, accessMode].filter(Boolean).join(', ')
  const setModes = modes ? [`set transaction ${modes}`] : []
  if (database === 'oracle') return setModes
  if (database === 'postgreSql') return [`begin transaction ${modes}`.trim()]
  return [...setModes, database === 'mySql' || database === 'mariaDB' ? 'start transaction' : 'begin transaction']
}

/** Empty where the database has no such step. */
export function savepointSql(database: DatabaseType, step: SavepointStep, name: string): string {
  if (!/^[a-z]\w{0,29}$/i.test(name)) throw invalidArgument('executeSavepoint', 'needs a short name of plain letters')
  const sqlServer = database === 'sqlServer'
  if (step === 'savepoint') return `${sqlServer ? 'save transaction' : 'savepoint'} ${name}`
  if (step === 'rollbackToSavepoint') return `rollback ${sqlServer ? 'transaction' : 'to savepoint'} ${name}`
  return sqlServer || database === 'oracle' ? '' : `release savepoint ${name}`
}

/** Sends a savepoint step through any runner, also one that knows nothing of savepoints. */
export function sendSavepoint(runner: QueryRunner, step: SavepointStep, name: string): Promise<void> {
  if (runner.executeSavepoint) return runner.executeSavepoint(step, name)
  const sql = savepointSql(runner.database, step, name)
  return sql ? runner.executeConnectionConfiguration(sql, []) : runner.createResolvedPromise(undefined)
}
