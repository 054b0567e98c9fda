import type { DatabaseType } from '../QueryRunner'
import { ConsoleLogQueryRunner } from '../wrappers/ConsoleLogQueryRunner'
import { NoopQueryRunner, type NoopQueryRunnerConfig } from './NoopQueryRunner'

/** The options of a `ConsoleLogNoopQueryRunner`. */
export type ConsoleLogNoopQueryRunnerConfig = NoopQueryRunnerConfig

/** Prints each statement with `console.log`, and runs none. */
export class ConsoleLogNoopQueryRunner extends ConsoleLogQueryRunner<NoopQueryRunner> {
  constructor(databaseOrConfig?: DatabaseType | ConsoleLogNoopQueryRunnerConfig) {
    super(new NoopQueryRunner(databaseOrConfig))
  }
}
