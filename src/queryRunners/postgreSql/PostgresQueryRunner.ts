import { DriverRunner, type RunnerConfig } from '../core/DriverRunner'
import { PostgresAdapter, type PostgresSql } from './PostgresAdapter'

export type { PostgresSql }

/** The options of a `PostgresQueryRunner`. */
export interface PostgresQueryRunnerConfig extends RunnerConfig {}

/** Runs queries on the `postgres` driver. It reserves a connection for each transaction or stream. */
export class PostgresQueryRunner extends DriverRunner {
  constructor(
    readonly connection: PostgresSql,
    config?: PostgresQueryRunnerConfig,
  ) {
    super(new PostgresAdapter(connection), config)
  }
}
