import { once } from 'node:events'
import { promisify } from 'node:util'
import type { DatabaseName } from '../options/types'
import type { Address } from './address'
import type { Query } from './readDatabase'

/** One connection, for reading the catalogue. */
export interface Session {
  readonly query: Query
  close(): unknown
}

/** The drivers are optional, so their types are not available here. */
type DriverModule = any

type Open = (driver: DriverModule, address: Address) => Promise<Session>

const CONNECT_TIMEOUT = 10_000
const ignore = (): void => {}

const mysql2: Open = async (driver, { url }) => {
  const opening = driver.createConnection({ uri: url, connectTimeout: CONNECT_TIMEOUT }).on('error', ignore)
  await promisify(opening.connect).call(opening)
  const connection = opening.promise()
  return { query: async (sql) => (await connection.query(sql))[0], close: () => connection.end() }
}

const mariadb: Open = async (driver, { host, port, user, password, database, parameters }) => {
  const settings = { connectTimeout: CONNECT_TIMEOUT, ...parameters, host, port, user, password, database }
  const connection = (await driver.createConnection(settings)).on('error', ignore)
  return { query: (sql) => connection.query(sql), close: () => connection.end() }
}

const synchronous = (handle: DriverModule): Session => ({
  query: (sql) => handle.prepare(sql).all(),
  close: () => handle.close(),
})

/** The packages that can reach each database, in the order that they are tried. */
export const DRIVERS: Record<DatabaseName, Record<string, Open>> = {
  postgreSql: {
    async pg(driver, { url }) {
      const client = new driver.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT })
      await client.on('error', ignore).connect()
      return { query: async (sql) => (await client.query(sql)).rows, close: () => client.end() }
    },
    async postgres(driver, { url }) {
      const sql = (driver.default ?? driver)(url, { max: 1, connect_timeout: CONNECT_TIMEOUT / 1000 })
      return { query: (text) => sql.unsafe(text), close: () => sql.end() }
    },
  },
  mySql: { mysql2, mariadb },
  mariaDB: { mariadb, mysql2 },
  sqlite: {
    'better-sqlite3': async (driver, { database }) =>
      synchronous(new (driver.default ?? driver)(database, { readonly: true, fileMustExist: true })),
    async sqlite3(driver, { database }) {
      const handle = new driver.Database(database, driver.OPEN_READONLY)
      await once(handle, 'open')
      return { query: promisify(handle.all).bind(handle), close: promisify(handle.close).bind(handle) }
    },
    'node:sqlite': async (driver, { database }) => synchronous(new driver.DatabaseSync(database, { readOnly: true })),
    'bun:sqlite': async (driver, { database }) => synchronous(new driver.Database(database, { readonly: true })),
  },
  sqlServer: {
    async mssql(driver, { host, port, user, password, database, parameters }) {
      const settings = { server: host, port, user, password, database, connectionTimeout: CONNECT_TIMEOUT }
      const pool = new driver.ConnectionPool({ ...settings, requestTimeout: 0, pool: { max: 1 }, options: parameters })
      await pool.on('error', ignore).connect()
      return { query: async (sql) => (await pool.request().query(sql)).recordset, close: () => pool.close() }
    },
    async tedious(driver, { host, port, user, password, database, parameters }) {
      const options = { port, database, connectTimeout: CONNECT_TIMEOUT, requestTimeout: 0, ...parameters }
      const authentication = { type: 'default', options: { userName: user, password } }
      const connection = new driver.Connection({ server: host, authentication, options }).on('error', ignore)
      await promisify(connection.connect).call(connection)
      const query: Query = (sql) =>
        new Promise((resolve, reject) => {
          const rows: object[] = []
          const request = new driver.Request(sql, (error: unknown) => (error ? reject(error) : resolve(rows)))
          request.on('row', (cells: DriverModule[]) => {
            rows.push(Object.fromEntries(cells.map((cell) => [cell.metadata.colName, cell.value])))
          })
          connection.execSql(request)
        })
      return { query, close: () => connection.close() }
    },
  },
  oracle: {
    async oracledb(driver, { host, port = 1521, user, password, database, parameters }) {
      const connectString = `${host.includes(':') ? `[${host}]` : host}:${port}/${database}`
      const settings = { connectTimeout: CONNECT_TIMEOUT / 1000, connectString, ...parameters, user, password }
      const connection = await driver.getConnection(settings)
      const options = { outFormat: driver.OUT_FORMAT_OBJECT, fetchArraySize: 1000 }
      return {
        query: async (sql) => (await connection.execute(sql, [], options)).rows,
        close: () => connection.close(),
      }
    },
  },
}
