import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import type { Awaitable } from '../core/awaitable'
import type { RunnerConfig } from '../core/DriverRunner'
import type { BeginTransactionOpts, DatabaseType } from '../QueryRunner'
import { sqlServerReason } from './errors'
import { typeParameters } from './parameters'
import { asksForPlan, readPlan } from './plans'
import { keepCalendarDays, Results, SqlServerCursor } from './results'
import type { Command, Session } from './Session'

/** The options of the SQL Server runners. */
export interface SqlServerRunnerConfig extends RunnerConfig {
  /**
   * Sends text that is all ASCII as `varchar`, so that the index of a `varchar` column can be searched: an `nvarchar`
   * parameter makes the server convert the column. It changes what functions of bytes, such as `hashbytes`, are given.
   */
  asciiAsVarChar?: boolean
}

/** Where a runner's connections come from. */
interface Source {
  readonly native: object
  readonly pooled: boolean
  readonly capacity?: number | undefined
  acquire(): Awaitable<Session>
}

/** Runs statements through mssql or tedious. */
export class SqlServerAdapter implements Adapter<Session> {
  readonly databases: readonly DatabaseType[] = ['sqlServer']
  readonly native: object
  readonly pooled: boolean
  readonly capacity: number | undefined

  constructor(
    private readonly source: Source,
    private readonly config: SqlServerRunnerConfig | undefined,
  ) {
    this.native = source.native
    this.pooled = source.pooled
    this.capacity = source.capacity
  }

  acquire(): Awaitable<Session> {
    return this.source.acquire()
  }

  release(session: Session, broken: boolean): Promise<void> {
    return session.release(broken)
  }

  async run(session: Session, statement: DriverStatement): Promise<DriverResult> {
    const command = this.commandFor(session, statement)
    if (statement.expects === 'rows' && asksForPlan(statement.sql)) return readPlan(session, command)
    const results = new Results()
    await session.send(command, results)
    // What a trigger selects comes before the rows that a write returns.
    const set = results.sets.at(statement.type.startsWith('select') ? 0 : -1) ?? { names: [], rows: [] }
    const count = results.lastCount ?? statement.execution?.insertedRows ?? set.rows.length
    return { ...keepCalendarDays(set, statement, session), count }
  }

  cursor(session: Session, statement: DriverStatement, batchSize: number): Cursor {
    return new SqlServerCursor(session, statement, this.commandFor(session, statement), batchSize)
  }

  cancel(session: Session): void {
    session.flow?.cancel()
  }

  begin(session: Session, [level]: BeginTransactionOpts): Promise<unknown> {
    return session.begin(level)
  }

  commit(session: Session): Promise<unknown> {
    return session.commit()
  }

  rollback(session: Session): Promise<unknown> {
    return session.rollback()
  }

  isTransactionAlive(session: Session): boolean {
    return session.connection.inTransaction
  }

  lostBy(session: Session): unknown {
    return session.lostBy
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return sqlServerReason(error)
  }

  unwrap(session: Session): [connection: unknown, transaction?: unknown] {
    return session.unwrap()
  }

  private commandFor(session: Session, statement: DriverStatement): Command {
    const { sql, params, expects, execution } = statement
    const settings = { useUTC: session.connection.config.options.useUTC, asciiAsVarChar: !!this.config?.asciiAsVarChar }
    return {
      sql,
      parameters: expects === 'nothing' && !params.length ? undefined : typeParameters(statement, settings),
      untimed: execution?.options?.timeout !== undefined,
    }
  }
}
