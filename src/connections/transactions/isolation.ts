import type { TransactionAccessMode, TransactionLevel } from '../../queryRunners/QueryRunner'

/** A transaction's isolation level and access mode, as a connection's `isolationLevel` makes them. */
export type TransactionIsolationLevel = readonly [
  level?: TransactionLevel | undefined,
  accessMode?: TransactionAccessMode | undefined,
]

/** How `transaction` runs its callback. */
export interface TransactionOptions {
  /** How many more times to run it after a deadlock or a serialization failure. None by default. */
  readonly retries?: number | undefined
}

/** The runner checks the words when the transaction begins, as it knows the database. */
export function isolationLevel(
  levelOrMode: TransactionLevel | TransactionAccessMode,
  accessMode?: TransactionAccessMode,
): TransactionIsolationLevel {
  if (accessMode !== undefined) return [levelOrMode as TransactionLevel, accessMode]
  return levelOrMode === 'read only' || levelOrMode === 'read write' ? [undefined, levelOrMode] : [levelOrMode]
}
