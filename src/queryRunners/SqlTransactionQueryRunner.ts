import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { Adapter, DriverResult, DriverStatement } from './core/Adapter'
import { after, type Awaitable, isSynchronous, type Steps } from './core/awaitable'
import { promised } from './core/BaseRunner'
import { BEGIN, END, InnermostRunner, STATE } from './core/InnermostRunner'
import { moreThanOneRow, onlyValue } from './core/rows'
import { DEFAULT_PATIENCE, driverStatement, Sessions } from './core/Sessions'
import { RUN, type Shape, type StatementKind } from './core/statementKinds'
import type { Transaction } from './core/Transaction'
import { begin, end } from './core/transactionSteps'
import { executionOf } from './metadata'
import type { DatabaseType, SavepointStep } from './QueryRunner'

/** A driver result that carries the subclass's object rows past the transaction machinery. */
interface ObjectResult extends DriverResult {
  readonly objects?: object[]
}

/**
 * The base for a runner over one connection of a driver that sqloom has no runner for. A subclass supplies two ways to
 * run a statement; transactions and savepoints are sent as SQL through `executeMutation`.
 */
export abstract class SqlTransactionQueryRunner extends InnermostRunner {
  #sessions: Sessions | undefined

  constructor(database: DatabaseType = 'noopDB') {
    super(database)
  }

  /** Runs a statement, and gives its rows as objects whose keys are the columns' names. */
  protected abstract executeQueryReturning(query: string, params: any[]): Promise<any[]>

  /** Runs a statement that gives no rows, and gives the number of rows that it wrote. */
  protected abstract executeMutation(query: string, params: any[]): Promise<number>

  /** Runs a write that gives rows. By default it is `executeQueryReturning`. */
  protected executeMutationReturning(query: string, params: any[]): Promise<any[]> {
    return this.executeQueryReturning(query, params)
  }

  /** Whether an insert gives its id as a row. If not, override `executeInsertReturningLastInsertedId` to ask the driver. */
  protected containsInsertReturningClause(query: string, _params: any[]): boolean {
    return /\s(returning|output)\s/i.test(query)
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    return promised(this, () => {
      if (kind.shape === 'id' && !this.containsInsertReturningClause(query, params)) throw cannotTellId()
      const sessions = this.#open()
      const statement = driverStatement(kind, query, params, executionOf(query, params))
      // With no transaction to stay out of, the driver is free to run statements side by side.
      const free = !sessions.lock!.holder && !sessions.current() && !statement.execution?.options
      return after(free ? this.#run(statement) : sessions.run(statement), (result) => shaped(kind.shape, result))
    })
  }

  /** @internal */
  override [BEGIN](transaction: Transaction): Steps<void> {
    return begin(this.#open(), this.database, transaction)
  }

  /** @internal */
  override [END](transaction: Transaction, step: 'commit' | 'rollback' | SavepointStep): Steps<void> {
    return end(this.#open(), this.database, transaction, step === 'commit' || step === 'releaseSavepoint')
  }

  /** It follows `createResolvedPromise`, so that is all a synchronous subclass overrides. */
  override createRejectedPromise<RESULT = any>(error: unknown): Promise<RESULT> {
    return this.createResolvedPromise(undefined).then(() => {
      throw error
    })
  }

  #run({ type, expects, sql, params }: DriverStatement): Awaitable<ObjectResult> {
    if (expects === 'count' || expects === 'nothing') {
      return after(this.executeMutation(sql, params), (count) => ({ count }))
    }
    const writes = type.includes('Returning')
    const rows = writes ? this.executeMutationReturning(sql, params) : this.executeQueryReturning(sql, params)
    return after(rows, (objects) => ({ objects }))
  }

  /** Not in the constructor, where the subclass has no fields yet. */
  #open(): Sessions {
    if (this.#sessions) return this.#sessions
    const adapter: Adapter = {
      databases: [],
      native: this,
      pooled: false,
      acquire: () => this,
      release: () => undefined,
      run: (_, statement) => this.#run(statement),
      errorReason: (error) => {
        const reason = this.getErrorReason(error)
        return reason.reason === 'UNKNOWN' ? undefined : reason
      },
    }
    const patience = isSynchronous(this.createResolvedPromise(undefined)) ? undefined : DEFAULT_PATIENCE
    return (this.#sessions = new Sessions(adapter, this, this[STATE], patience))
  }
}

function shaped(shape: Shape, { count, objects = [] }: ObjectResult): unknown {
  if (shape === 'count') return count
  const results = shape === 'row' || shape === 'rows' ? objects : objects.map((row) => onlyValue(Object.values(row)))
  if (shape === 'rows' || shape === 'values') return results
  if (results.length > 1) throw moreThanOneRow(results.length)
  return shape === 'id' ? (results[0] ?? null) : results[0]
}

function cannotTellId(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'UNSUPPORTED_QUERY' },
    'this insert has no returning clause, so the query runner must override executeInsertReturningLastInsertedId',
  )
}
