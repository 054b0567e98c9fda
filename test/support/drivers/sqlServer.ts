import { promisify } from 'node:util'
import { addressOf, defaultPoolSize, type Driver } from './Driver'

/** Parameters are `@0`, `@1`, … */
export const mssqlPool: Driver = async (url, { poolSize = defaultPoolSize, driverOptions }) => {
  const { host, ...address } = addressOf(url)
  const configuration = { server: host, ...address, pool: { max: poolSize }, options: { trustServerCertificate: true } }
  const driver = await new (require('mssql').ConnectionPool)({ ...configuration, ...driverOptions }).connect()
  return {
    driver,
    async sql(text, params = []) {
      const request = driver.request()
      params.forEach((value, index) => request.input(String(index), value))
      return [...((await request.query(text)).recordset ?? [])]
    },
    script: (text) => driver.request().batch(text),
    close: () => driver.close(),
  }
}

export const tediousConnection: Driver = async (url, { driverOptions }) => {
  const { Connection, Request, TYPES } = require('tedious')
  const { host, port, user, password, database } = addressOf(url)
  const driver = new Connection({
    server: host,
    authentication: { type: 'default', options: { userName: user, password } },
    options: { port, database, trustServerCertificate: true, rowCollectionOnRequestCompletion: true, ...driverOptions },
  }).on('error', () => {})
  await promisify(driver.connect.bind(driver))()

  const toRow = (cells) => Object.fromEntries(cells.map((cell) => [cell.metadata.colName, cell.value]))
  const send = (method: string, text: string, params: any[] = []) =>
    new Promise<any[]>((resolve, reject) => {
      const request = new Request(text, (error, _count, rows) => (error ? reject(error) : resolve(rows.map(toRow))))
      params.forEach((value, index) => request.addParameter(String(index), TYPES.NVarChar, value?.toString() ?? null))
      driver[method](request)
    })
  return {
    driver,
    sql: (text, params) => send('execSql', text, params),
    script: (text) => send('execSqlBatch', text),
    close: async () => driver.close(),
  }
}
