import type { Pool } from 'pg'
import { DriverRunner } from '../core/DriverRunner'
import { PgAdapter, type PgRunnerConfig } from './PgAdapter'

/** The options of a `PgPoolQueryRunner`. */
export interface PgPoolQueryRunnerConfig extends PgRunnerConfig {}

/** Runs queries on a pool of the `pg` driver. It borrows a client for each query, transaction or stream. */
export class PgPoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: Pool,
    config?: PgPoolQueryRunnerConfig,
  ) {
    super(new PgAdapter(pool, pool, config?.namedStatements), config)
  }
}
