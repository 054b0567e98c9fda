import type { Connection } from 'tedious'
import { DriverRunner } from '../core/DriverRunner'
import { SqlServerAdapter, type SqlServerRunnerConfig } from './SqlServerAdapter'
import { TediousSession } from './TediousSession'

export type { SqlServerRunnerConfig }

/** Runs queries on SQL Server through one open `tedious` connection, one at a time. */
export class TediousQueryRunner extends DriverRunner {
  constructor(
    readonly connection: Connection,
    config?: SqlServerRunnerConfig,
  ) {
    super(
      new SqlServerAdapter(
        { native: connection, pooled: false, acquire: () => new TediousSession(connection) },
        config,
      ),
      config,
    )
  }
}
