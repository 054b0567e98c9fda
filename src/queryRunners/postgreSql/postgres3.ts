// Ways around the faults of version 3 of the `postgres` driver. Version 4 has none of them.
import { TsSqlProcessingError } from '../../errors/TsSqlError'

/** The insides of a query. */
export interface Query3 {
  strings: string[]
  args: unknown[]
  readonly options: { onexecute?: (connection: Connection3) => boolean }
  /** Null until it is sent. */
  readonly state: unknown
  /** Whether the server is working on it. */
  readonly active: boolean
  canceller(query: Query3): Promise<void>
  reject(error: Error): void
}

export interface Connection3 {
  onclose: ((error: unknown) => void) | null
}

/** A reserved connection that has closed would crash on its next statement, or reconnect outside the transaction. */
export function watchConnection(query: Query3, session: { connection: Connection3 | undefined; lost: unknown }): void {
  query.options.onexecute = (connection) => {
    session.connection = connection
    connection.onclose = (error) => (session.lost ??= error)
    return true
  }
}

/** The driver's own `cancel` does not say when it is done, and can lose the connection that an unsent query was given. */
export function cancel3(query: Query3): Promise<void> | undefined {
  if (query.active) return query.canceller(query)
  if (query.state) return undefined
  // It keeps its turn, with nothing left to do.
  query.strings = ['select']
  query.args = []
  query.reject(Object.assign(new Error('canceling statement due to user request'), { code: '57014' }))
  return undefined
}

/** An error that ends a session in mid-statement is left over: it is given again to whoever reconnects in its place. */
export const poolsWithLeftOvers = new WeakSet<object>()

export function isLeftOver(query: Query3, error: unknown): boolean {
  const { severity, code } = (error ?? {}) as { severity?: string; code?: string }
  return !query.state && severity === 'FATAL' && /^(57|25)/.test(code ?? '')
}

export function rowTransformRefused(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'INVALID_CONFIGURATION', name: 'transform.row', value: undefined },
    'postgres 3 cannot turn its transform.row off for one query. Give the runner a pool without it, or use postgres 4',
  )
}
