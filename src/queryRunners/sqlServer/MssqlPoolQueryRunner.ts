import type { ConnectionPool } from 'mssql'
import { DriverRunner } from '../core/DriverRunner'
import { SqlServerAdapter, type SqlServerRunnerConfig } from './SqlServerAdapter'
import { MssqlSession } from './MssqlSession'

export type { SqlServerRunnerConfig }

/** Runs queries on SQL Server through a connected `mssql` pool. */
export class MssqlPoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: ConnectionPool,
    config?: SqlServerRunnerConfig,
  ) {
    const capacity = (pool.pool as unknown as { max: number } | undefined)?.max
    super(
      new SqlServerAdapter({ native: pool, pooled: true, capacity, acquire: () => MssqlSession.borrow(pool) }, config),
      config,
    )
  }
}
