import type { TsSqlErrorReason } from '../errors/TsSqlError'

export type { PromiseProvider } from './PromiseProvider'
export {
  type FunctionExecutingQueryInformation,
  getFunctionExecutingQuery,
  getQueryExecutionMetadata,
  getQueryExecutionName,
  getQueryExecutionSource,
  getQueryExecutionStack,
  isSelectPageCountQuery,
} from './metadata'

/** A SQL dialect. `noopDB` is what a runner without a database has until a connection tells it one. */
export type DatabaseType = 'mariaDB' | 'mySql' | 'noopDB' | 'oracle' | 'postgreSql' | 'sqlite' | 'sqlServer'

type Rows = 'OneRow' | 'ManyRows' | 'OneColumnOneRow' | 'OneColumnManyRows'
type Write = 'insert' | 'update' | 'delete'

/** The kinds of statement that have SQL and parameters. */
export type StatementType =
  | `select${Rows}`
  | Write
  | `${Write}Returning${Rows}`
  | 'insertReturningLastInsertedId'
  | 'insertReturningMultipleLastInsertedId'
  | 'executeProcedure'
  | 'executeFunction'
  | 'executeDatabaseSchemaModification'
  | 'executeConnectionConfiguration'

/** The three things that can be done with a savepoint. */
export type SavepointStep = 'savepoint' | 'releaseSavepoint' | 'rollbackToSavepoint'

/** What a runner is asked to do, as loggers, interceptors and the mock see it. */
export type QueryType = StatementType | 'beginTransaction' | 'commit' | 'rollback' | SavepointStep

/** How much of other transactions' work a transaction sees. Only SQL Server has `snapshot`. */
export type TransactionLevel = 'read uncommitted' | 'read committed' | 'repeatable read' | 'snapshot' | 'serializable'

/** Whether a transaction may write. */
export type TransactionAccessMode = 'read write' | 'read only'

/** The isolation level and access mode of a new transaction. */
export type BeginTransactionOpts = [
  level?: TransactionLevel | undefined,
  accessMode?: TransactionAccessMode | undefined,
]

/** A commit has no options. */
export type CommitOpts = []

/** A rollback has no options. */
export type RollbackOpts = []

/** A runner's method for each kind of statement. A row is an object whose keys are the columns' aliases. */
export interface StatementMethods {
  /** Gives the selected row, or `undefined`. Several rows are an error. */
  executeSelectOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the selected rows. */
  executeSelectManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the selected value, or `undefined` for no row. Several rows are an error. */
  executeSelectOneColumnOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the one value of each selected row. */
  executeSelectOneColumnManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the number of rows inserted. */
  executeInsert(query: string, params?: any[]): Promise<number>
  /** Gives the new row's id, or `null` if no row was inserted. */
  executeInsertReturningLastInsertedId(query: string, params?: any[]): Promise<any>
  /** Gives the ids of the new rows. */
  executeInsertReturningMultipleLastInsertedId(query: string, params?: any[]): Promise<any>
  /** Gives the inserted row, or `undefined`. Several rows are an error. */
  executeInsertReturningOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the inserted rows. */
  executeInsertReturningManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the inserted value, or `undefined` for no row. Several rows are an error. */
  executeInsertReturningOneColumnOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the one value of each inserted row. */
  executeInsertReturningOneColumnManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the number of rows updated. */
  executeUpdate(query: string, params?: any[]): Promise<number>
  /** Gives the updated row, or `undefined`. Several rows are an error. */
  executeUpdateReturningOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the updated rows. */
  executeUpdateReturningManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the updated value, or `undefined` for no row. Several rows are an error. */
  executeUpdateReturningOneColumnOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the one value of each updated row. */
  executeUpdateReturningOneColumnManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the number of rows deleted. */
  executeDelete(query: string, params?: any[]): Promise<number>
  /** Gives the deleted row, or `undefined`. Several rows are an error. */
  executeDeleteReturningOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the deleted rows. */
  executeDeleteReturningManyRows(query: string, params?: any[]): Promise<any[]>
  /** Gives the deleted value, or `undefined` for no row. Several rows are an error. */
  executeDeleteReturningOneColumnOneRow(query: string, params?: any[]): Promise<any>
  /** Gives the one value of each deleted row. */
  executeDeleteReturningOneColumnManyRows(query: string, params?: any[]): Promise<any[]>
  /** Calls a stored procedure. */
  executeProcedure(query: string, params?: any[]): Promise<void>
  /** Calls a stored function, and gives its value. */
  executeFunction(query: string, params?: any[]): Promise<any>
  /** Runs a statement such as `create table`. */
  executeDatabaseSchemaModification(query: string, params?: any[]): Promise<void>
  /** Runs a statement that changes the session. A pool takes it only inside a transaction. */
  executeConnectionConfiguration(query: string, params?: any[]): Promise<void>
}

/** Takes SQL and parameters to a database and brings back the results. Each connection is given one. */
export interface QueryRunner extends StatementMethods {
  /** The dialect that this runner speaks. */
  readonly database: DatabaseType
  /** Called by the connection's constructor. It throws if the driver cannot serve that database. */
  useDatabase(database: DatabaseType): void
  /** The driver's object that this runner was given. */
  getNativeRunner(): unknown
  /** The driver's object for the open transaction, if it has one. */
  getCurrentNativeTransaction(): unknown
  /** Lends `fn` the driver's own connection: the transaction's, if one is open. */
  execute<RESULT>(fn: (connection: unknown, transaction?: unknown) => Promise<RESULT>): Promise<RESULT>
  /** Opens a transaction. */
  executeBeginTransaction(opts?: BeginTransactionOpts): Promise<void>
  /** Commits the open transaction. */
  executeCommit(opts?: CommitOpts): Promise<void>
  /** Rolls back the open transaction. */
  executeRollback(opts?: RollbackOpts): Promise<void>
  /** Runs `fn` in a transaction, which it opens and ends through `outermostRunner` so that wrappers see it. */
  executeInTransaction<T>(fn: () => Promise<T>, outermostRunner: QueryRunner, opts?: BeginTransactionOpts): Promise<T>
  /** Whether a statement sent now would run in a transaction. */
  isTransactionActive(): boolean
  /** Appends a parameter, and gives its placeholder. */
  addParam(params: any[], value: any): string
  /** Appends an out bind, and gives its placeholder. */
  addOutParam(params: any[], name: string): string
  /** A resolved promise of this runner's kind. */
  createResolvedPromise<RESULT>(result: RESULT): Promise<RESULT>
  /** Runs two statements, one after the other. */
  executeCombined<R1, R2>(fn1: () => Promise<R1>, fn2: () => Promise<R2>): Promise<[R1, R2]>
  /** Whether this is the mock, or wraps it. */
  isMocked(): boolean
  /** Whether begin, commit and rollback can be called one by one. */
  lowLevelTransactionManagementSupported(): boolean
  /** A rejected promise of this runner's kind. */
  createRejectedPromise?<RESULT = any>(error: unknown): Promise<RESULT>
  /** Whether a transaction may be opened inside another. */
  nestedTransactionsSupported?(): boolean
  /** What an error of the driver means. */
  getErrorReason?(error: unknown): TsSqlErrorReason
  /** Whether an error came from the driver. */
  isSqlError?(error: unknown): boolean
  /** Gives a select's rows in batches. Without this method, a stream reads all its rows at once. */
  executeSelectStream?(query: string, params: any[], batchSize: number): AsyncIterable<any[]>
  /** Sets, releases or rolls back to a savepoint. Without this method, the SQL goes as connection configuration. */
  executeSavepoint?(step: SavepointStep, name: string): Promise<void>
}
