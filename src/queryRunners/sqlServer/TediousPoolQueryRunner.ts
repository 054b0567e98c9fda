import type { Connection } from 'tedious'
import { DriverRunner } from '../core/DriverRunner'
import { SqlServerAdapter, type SqlServerRunnerConfig } from './SqlServerAdapter'
import { TediousSession } from './TediousSession'

export type { SqlServerRunnerConfig }

/** A pool in the shape of `tedious-connection-pool`. It must discard a connection that comes back closed. */
export interface TediousPool {
  /** The most connections that it opens. */
  readonly max?: number
  /** Lends a `tedious` connection, whose `release` gives it back. */
  acquire(callback: (error: unknown, connection?: { release(): unknown }) => void): unknown
}

/** Runs queries on SQL Server through a pool of `tedious` connections. */
export class TediousPoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: TediousPool,
    config?: SqlServerRunnerConfig,
  ) {
    super(
      new SqlServerAdapter({ native: pool, pooled: true, capacity: pool.max, acquire: () => borrow(pool) }, config),
      config,
    )
  }
}

function borrow(pool: TediousPool): Promise<TediousSession> {
  return new Promise((resolve, reject) => {
    pool.acquire((error, connection) => {
      if (error || !connection) reject(error)
      else resolve(new TediousSession(connection as unknown as Connection, () => connection.release()))
    })
  })
}
