import type { ClientBase } from 'pg'
import { DriverRunner } from '../core/DriverRunner'
import { PgAdapter, type PgRunnerConfig } from './PgAdapter'

/** The options of a `PgQueryRunner`. */
export interface PgQueryRunnerConfig extends PgRunnerConfig {}

/** Runs queries on one connected client of the `pg` driver. */
export class PgQueryRunner extends DriverRunner {
  constructor(
    readonly connection: ClientBase,
    config?: PgQueryRunnerConfig,
  ) {
    super(new PgAdapter(connection, undefined, config?.namedStatements), config)
  }
}
