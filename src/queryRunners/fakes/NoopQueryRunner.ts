import type { DatabaseType } from '../QueryRunner'
import { FakeRunner, type FakeRunnerConfig } from './FakeRunner'

/** The options of a `NoopQueryRunner`. */
export interface NoopQueryRunnerConfig extends FakeRunnerConfig {
  /** Lets a transaction be opened inside another. */
  allowNestedTransactions?: boolean | undefined
}

/** Runs nothing: every statement gives `undefined`, `[]` or 0. */
export class NoopQueryRunner extends FakeRunner {
  constructor(databaseOrConfig?: DatabaseType | NoopQueryRunnerConfig) {
    super(databaseOrConfig, typeof databaseOrConfig === 'object' && databaseOrConfig?.allowNestedTransactions)
  }
}
