import { TsSqlError } from '../../errors/TsSqlError'
import type { QueryRunner } from '../../queryRunners/QueryRunner'

/** What kind of transaction error this is, if it is one. */
export function transactionErrorType(runner: QueryRunner, error: unknown): string | undefined {
  const reason = error instanceof TsSqlError ? error.errorReason : runner.getErrorReason?.(error)
  return reason?.reason === 'TRANSACTION_ERROR' ? reason.transactionErrorType : undefined
}

/** Whether the transaction lost to another one, even if the program caught that error or a hook met it. */
export function isWorthRetrying(runner: QueryRunner, error: unknown): boolean {
  const type = transactionErrorType(runner, error)
  if (type === 'deadlock' || type === 'serialization failure') return true
  if (!(error instanceof TsSqlError) || !error.cause) return false
  const indirect = type === 'aborted' || error.errorReason.reason === 'ERROR_EXECUTING_DEFERRED_IN_TRANSACTION'
  return indirect && isWorthRetrying(runner, error.cause)
}

/** A random, growing pause, so that rivals do not meet again. Synchronous mode and the mock do not pause. */
export function backOff(runner: QueryRunner, attempt: number): Promise<void> | undefined {
  if (runner.isMocked() || !(runner.createResolvedPromise(undefined) instanceof Promise)) return undefined
  return new Promise((resolve) => setTimeout(resolve, Math.random() * Math.min(10 * 2 ** attempt, 500)))
}
