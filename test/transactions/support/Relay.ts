import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import type { TestDatabase } from '../../support'
import { isPostgreSql, until } from './bank'

/** One connection through the relay. */
export interface Link {
  /** Has the server end the session, and waits until it is gone. */
  kill(): Promise<void>
  /** Drops the client's socket, and lets the server finish what it was sent. */
  cut(): void
}

/** A TCP relay in front of a test's database, which can break a connection at a chosen statement. */
export class Relay {
  url!: string
  private trap: { pattern: RegExp; spring(link: Link): unknown } | undefined
  private readonly sockets = new Set<Socket>()
  private readonly server = createServer({ noDelay: true }, (client) => this.link(client))

  constructor(private readonly database: TestDatabase) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening')
    const { port } = this.server.address() as AddressInfo
    this.url = Object.assign(new URL(this.database.url), { hostname: '127.0.0.1', port }).href
  }

  stop() {
    this.sockets.forEach((socket) => socket.destroy())
    this.server.close()
  }

  /** Gives the link of the next message that matches. The message is held back until `action` is done. */
  before(pattern: RegExp, action?: (link: Link) => unknown): Promise<Link> {
    return new Promise((resolve) => {
      this.trap = { pattern, spring: (link) => (resolve(link), action?.(link)) }
    })
  }

  private link(client: Socket) {
    const { hostname: host, port } = new URL(this.database.url)
    const usualPort = isPostgreSql(this.database.target) ? 5432 : 3306
    const server = connect({ host, port: Number(port) || usualPort, noDelay: true })
    const link = { kill: () => this.kill(server.localPort!), cut: () => void client.destroy() }
    let forwarding = Promise.resolve()
    client.on('data', (message) => {
      forwarding = forwarding.then(async () => {
        const { trap } = this
        if (trap?.pattern.test(message.toString('latin1'))) {
          this.trap = undefined
          await trap.spring(link)
        }
        server.write(message)
      })
    })
    client.on('close', () => forwarding.then(() => server.end().resume()))
    server.on('close', () => client.end()).pipe(client)
    for (const socket of [client, server]) this.sockets.add(socket.on('error', () => {}))
  }

  private async kill(port: number) {
    const { database } = this
    const postgreSql = isPostgreSql(database.target)
    const find = postgreSql
      ? `select pid as id from pg_stat_activity where datname = current_database() and client_port = ${port}`
      : `select id from information_schema.processlist where db = database() and host like '%:${port}'`
    const [{ id }] = await database.sql(find)
    await database.sql(postgreSql ? `select pg_terminate_backend(${id})` : `kill connection ${id}`)
    await until(async () => !(await database.sql(find)).length)
  }
}

export function useRelay(database: TestDatabase) {
  const relay = new Relay(database)
  beforeAll(() => relay.start())
  afterAll(() => relay.stop())
  return relay
}
