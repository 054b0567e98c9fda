import type { TsSqlErrorReason } from './reasons'

export type { TsSqlErrorReason, TsSqlInternalErrorReason } from './reasons'
export type { TsSqlDatabaseErrorCode, TsSqlDatabaseErrorNumber } from './sqlReasons'

/** The base of sqloom's errors. `errorReason.reason` says what went wrong, and starts the message. */
export class TsSqlError extends Error {
  /** What went wrong, with the details that belong to it. */
  readonly errorReason: TsSqlErrorReason

  constructor(reason: TsSqlErrorReason, messageOrCause: unknown, cause?: unknown) {
    const origin = typeof messageOrCause === 'string' ? cause : (cause ?? messageOrCause)
    super(`${reason.reason}: ${messageOf(messageOrCause)}`, origin === undefined ? undefined : { cause: origin })
    this.errorReason = reason
  }
}

/** Building or rendering a statement failed, so nothing reached the database. It is thrown synchronously. */
export class TsSqlProcessingError extends TsSqlError {}

/** The place in the program that ran a query: an error that exists for its stack. */
export class QueryExecutionSource extends Error {}

/** Running a statement, or converting its rows, failed. */
export class TsSqlQueryExecutionError extends TsSqlError {
  /** Where the program ran the query. */
  readonly source: QueryExecutionSource
  /** Where the program opened the transaction that the query ran in. */
  declare transactionSource?: QueryExecutionSource
  /** Why the rollback that followed failed too. */
  declare rollbackError?: unknown
  /** The failure of the transaction that led to this one. */
  declare transactionError?: unknown
  /** Later failures, such as those of other hooks. */
  declare additionalErrors?: unknown[]

  constructor(source: QueryExecutionSource, reason: TsSqlErrorReason, messageOrCause: unknown, cause?: unknown) {
    super(reason, messageOrCause, cause)
    this.source = source
    // The frames at hand are the driver's callbacks; the useful ones are those of the caller.
    const frames = source.stack?.indexOf('\n') ?? -1
    if (frames >= 0) this.stack = `${this.name}: ${this.message}${source.stack?.slice(frames)}`
  }

  /** Records where the transaction was opened. */
  attachTransactionSource(source: QueryExecutionSource): this {
    this.transactionSource = source
    return this
  }

  /** Records the failure of the rollback. */
  attachRollbackError(error: unknown): this {
    this.rollbackError = error
    return this
  }

  /** Records the failure of the transaction. */
  attachTransactionError(error: unknown): this {
    this.transactionError = error
    return this
  }

  /** Records one more failure. */
  attachAdditionalError(error: unknown, _name?: string): this {
    this.additionalErrors = [...(this.additionalErrors ?? []), error]
    return this
  }
}

// Spelled out, because minifiers rename classes.
TsSqlError.prototype.name = 'TsSqlError'
TsSqlProcessingError.prototype.name = 'TsSqlProcessingError'
QueryExecutionSource.prototype.name = 'QueryExecutionSource'
TsSqlQueryExecutionError.prototype.name = 'TsSqlQueryExecutionError'

function messageOf(messageOrCause: unknown): string {
  const message = (messageOrCause as Partial<Error> | null | undefined)?.message
  return typeof message === 'string' ? message : String(messageOrCause)
}
