import { promisify } from 'node:util'
import mssql from 'mssql'
import { MssqlPoolPromiseQueryRunner } from 'sqloom/queryRunners/MssqlPoolPromiseQueryRunner'
import { MssqlPoolQueryRunner } from 'sqloom/queryRunners/MssqlPoolQueryRunner'
import { TediousPoolQueryRunner } from 'sqloom/queryRunners/TediousPoolQueryRunner'
import { TediousQueryRunner } from 'sqloom/queryRunners/TediousQueryRunner'
import { Connection } from 'tedious'
import { TdsServer } from './TdsServer'

const cleanUps: (() => unknown)[] = []
afterEach(async () => {
  while (cleanUps.length) await cleanUps.pop()!()
})

async function connect(options) {
  const connection = new Connection({ server: '127.0.0.1', authentication: { type: 'default', options: {} }, options })
  await promisify(connection.connect.bind(connection))()
  cleanUps.push(() => connection.close())
  return connection
}

function mssqlPool({ port, ...options }) {
  const pool = new mssql.ConnectionPool({
    server: '127.0.0.1',
    port,
    options,
    pool: { max: 2, acquireTimeoutMillis: 1000 },
  })
  cleanUps.push(() => pool.close())
  return pool
}

const OPENERS = {
  async mssql(options, config) {
    const pool = await mssqlPool(options).connect()
    return { runner: new MssqlPoolQueryRunner(pool, config), borrowed: () => pool.borrowed }
  },
  async 'mssql promise'(options, config) {
    const pool = mssqlPool(options)
    return { runner: new MssqlPoolPromiseQueryRunner(pool.connect(), config), borrowed: () => pool.borrowed }
  },
  async tedious(options, config) {
    const connection = await connect(options)
    return { runner: new TediousQueryRunner(connection, config), borrowed: () => connection.listenerCount('error') }
  },
  async 'tedious pool'(options, config) {
    const idle: any[] = []
    let borrowed = 0
    async function acquire(callback) {
      const connection = idle.pop() ?? (await connect(options))
      connection.release = () => {
        borrowed--
        if (!connection.closed) idle.push(connection)
      }
      borrowed++
      callback(null, connection)
    }
    return { runner: new TediousPoolQueryRunner({ acquire }, config), borrowed: () => borrowed }
  },
}

export const DRIVERS = Object.keys(OPENERS)
export const POOLS = DRIVERS.filter((driver) => driver !== 'tedious')

/** A runner over the real driver, connected to a server of its own. Both are closed after the test. */
export async function open(driver: string, options = {}, config?) {
  const server = new TdsServer()
  cleanUps.push(() => server.close())
  const port = await server.listen()
  return { server, ...(await OPENERS[driver]({ port, encrypt: false, ...options }, config)) }
}
