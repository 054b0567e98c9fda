import { TsSqlProcessingError } from '../errors/TsSqlError'

/**
 * The value of a promise that has settled synchronously; its error is thrown. It is for runners that were
 * given `{ promise: SynchronousPromise }`.
 */
export function sync<T>(promise: PromiseLike<T>): T {
  let outcome = undefined as { value: T } | { error: unknown } | undefined
  promise.then(
    (value) => (outcome = { value }),
    (error) => (outcome = { error }),
  )
  if (!outcome) {
    throw new TsSqlProcessingError(
      { reason: 'SYNCHRONOUS_PROSIME_EXPECTED' },
      'the promise did not settle at once. Use a synchronous driver, and give its runner { promise: SynchronousPromise }',
    )
  }
  if ('error' in outcome) throw outcome.error
  return outcome.value
}
