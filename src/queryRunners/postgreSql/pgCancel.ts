import type { EventEmitter } from 'node:events'

/** The wire connection that a pg client keeps in `connection`. */
export interface PgWire extends EventEmitter {
  stream: { destroy(): void }
  parsedStatements: Record<string, string>
  connect(portOrPath: number | string, host?: string): void
  requestSsl(): void
  cancel(processId: unknown, secretKey: unknown): void
  close(message: { type: 'S'; name: string }): void
}

/** What pg's clients have beyond their published types. The native client has no `connection`. */
export interface PgInternals {
  connection?: PgWire
  host: string
  port: number
  ssl?: unknown
  sslNegotiation?: string
  processID?: unknown
  secretKey?: unknown
  binary?: boolean
  getTransactionStatus?(): string | null
}

const CANCEL_TIMEOUT = 3000

/**
 * Sends the protocol's cancel request, which needs no login and no place in a pool, and passes through PgBouncer.
 * It resolves when the server hangs up, after which the request cannot hit a later statement.
 */
export function cancelPgStatement(client: PgInternals, socketFactory: unknown): Promise<void> {
  const { connection, host, port, ssl, sslNegotiation } = client
  return new Promise((resolve, reject) => {
    const Wire = connection!.constructor as new (config: object) => PgWire
    const wire = new Wire({ ssl, sslNegotiation, stream: typeof socketFactory === 'function' && socketFactory })
    const timer = setTimeout(() => wire.emit('error', new Error('the cancel request had no answer')), CANCEL_TIMEOUT)
    wire
      .on(ssl ? 'sslconnect' : 'connect', () => wire.cancel(client.processID, client.secretKey))
      .on('connect', () => ssl && sslNegotiation !== 'direct' && wire.requestSsl())
      .on('error', (error) => {
        reject(error)
        wire.stream.destroy()
      })
      .on('end', () => {
        clearTimeout(timer)
        resolve()
      })
    if (host[0] === '/') wire.connect(`${host}/.s.PGSQL.${port}`)
    else wire.connect(port, host)
  })
}
