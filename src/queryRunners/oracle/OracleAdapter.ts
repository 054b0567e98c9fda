import oracledb, { type Connection, type Pool, type Result } from 'oracledb'
import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import type { Awaitable } from '../core/awaitable'
import type { DatabaseType } from '../QueryRunner'
import { bindsOf, returnedRows } from './binds'
import { oracleReason } from './errors'
import { executeOptions } from './fetching'

/** Runs statements through oracledb. A transaction has no begin: it is the statements that do not commit by themselves. */
export class OracleAdapter implements Adapter<Connection> {
  readonly databases: readonly DatabaseType[] = ['oracle']
  readonly capacity: number | undefined

  constructor(
    readonly native: Connection | Pool | Promise<Pool>,
    readonly pooled: boolean,
  ) {
    this.capacity = (native as Partial<Pool>).poolMax
  }

  acquire(): Awaitable<Connection> {
    if (!this.pooled) return this.native as Connection
    return Promise.resolve(this.native as Pool | Promise<Pool>).then((pool) => pool.getConnection())
  }

  release(connection: Connection, broken: boolean): Awaitable<unknown> {
    if (!broken) return this.pooled ? connection.close() : undefined
    // Closing waits for a statement that is still running, and the caller must not.
    connection.close({ drop: true }).catch(() => {})
    return undefined
  }

  async run(connection: Connection, statement: DriverStatement): Promise<DriverResult> {
    const { sql, expects, execution } = statement
    if (expects === 'rows' && sql.startsWith('explain plan for ')) return readPlan(connection, statement)
    const result = await connection.execute<unknown[]>(sql, bindsOf(statement), executeOptions(statement))
    const { names, rows = [] } = result.outBinds ? returnedRows(result.outBinds, statement) : selectedRows(result)
    // A block's count says nothing about its statements, and each of its inserts writes one row.
    const insertsInBlock = statement.type === 'insert' && /^begin\s/.test(sql)
    const count = insertsInBlock ? (execution?.insertedRows ?? insertsIn(sql)) : (result.rowsAffected ?? rows.length)
    return { names, rows, count }
  }

  async cursor(connection: Connection, statement: DriverStatement, batchSize: number): Promise<Cursor> {
    // A commit would end a select that locks rows, so it waits for the last of them.
    const options = { ...executeOptions(statement), autoCommit: false, resultSet: true, fetchArraySize: batchSize }
    const result = await connection.execute<unknown[]>(statement.sql, bindsOf(statement), options)
    const { names } = selectedRows(result)
    const readOnly = statement.execution?.readOnly
    return {
      tolerates: readOnly ? 'anything' : undefined,
      read: async () => ({ names, rows: await result.resultSet!.getRows(batchSize) }),
      async close() {
        await result.resultSet!.close()
        if (!readOnly && !statement.inTransaction) await connection.commit()
      },
    }
  }

  cancel(connection: Connection): Promise<void> {
    return connection.break()
  }

  commit(connection: Connection): Promise<void> {
    return connection.commit()
  }

  rollback(connection: Connection): Promise<void> {
    return connection.rollback()
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return oracleReason(error)
  }
}

function selectedRows({ metaData, rows }: Result<unknown[]>): DriverResult {
  return { names: metaData?.map((column) => column.name) ?? [], rows }
}

function insertsIn(block: string): number {
  return block.match(/(?:^begin|;)\s+insert\s/gi)?.length ?? 0
}

/** Oracle writes the plan to a table, which keeps it for the rest of the session unless it is deleted. */
async function readPlan(connection: Connection, statement: DriverStatement): Promise<DriverResult> {
  const options = { autoCommit: !statement.inTransaction, outFormat: oracledb.OUT_FORMAT_ARRAY, maxRows: 0 }
  // The values are not used. The thin driver wants one for each placeholder, while Oracle's client library sees none.
  await connection.execute(statement.sql, oracledb.thin ? bindsOf(statement) : [], options)
  const plan = await connection.execute<unknown[]>(
    'select plan_table_output from table(dbms_xplan.display())',
    [],
    options,
  )
  await connection.execute('delete from plan_table where plan_id = (select max(plan_id) from plan_table)', [], options)
  return { names: ['plan'], rows: plan.rows }
}
