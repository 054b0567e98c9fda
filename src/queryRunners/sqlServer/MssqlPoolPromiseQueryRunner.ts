import type { ConnectionPool } from 'mssql'
import { DriverRunner } from '../core/DriverRunner'
import { SqlServerAdapter, type SqlServerRunnerConfig } from './SqlServerAdapter'
import { MssqlSession } from './MssqlSession'

export type { SqlServerRunnerConfig }

/** Runs queries on SQL Server through an `mssql` pool that may still be connecting. */
export class MssqlPoolPromiseQueryRunner extends DriverRunner {
  constructor(
    readonly promisePool: Promise<ConnectionPool>,
    config?: SqlServerRunnerConfig,
  ) {
    const acquire = async (): Promise<MssqlSession> => MssqlSession.borrow(await promisePool)
    super(new SqlServerAdapter({ native: promisePool, pooled: true, acquire }, config), config)
  }
}
