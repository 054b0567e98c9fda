import { addressOf, defaultPoolSize, type Driver, type OpenDriver } from './Driver'

function configurationOf(url: string) {
  const { host, port = 1521, user, password, database } = addressOf(url)
  return { user, password, connectString: `${host}:${port}/${database}` }
}

async function execute(connection, text: string, params: any[] = []) {
  const outFormat = require('oracledb').OUT_FORMAT_OBJECT
  return (await connection.execute(text, params, { outFormat, autoCommit: true })).rows ?? []
}

/** Oracle takes one statement at a time, so `script` does too. */
const overOracle = (driver, sql: OpenDriver['sql']): OpenDriver => ({
  driver,
  sql,
  script: sql,
  close: () => driver.close(),
})

export const oracleConnection: Driver = async (url, { driverOptions }) => {
  const connection = await require('oracledb').getConnection({ ...configurationOf(url), ...driverOptions })
  return overOracle(connection, (text, params) => execute(connection, text, params))
}

export const oraclePool: Driver = async (url, { poolSize = defaultPoolSize, driverOptions }) => {
  const pool = await require('oracledb').createPool({ ...configurationOf(url), poolMax: poolSize, ...driverOptions })
  return overOracle(pool, async (text, params) => {
    const connection = await pool.getConnection()
    return execute(connection, text, params).finally(() => connection.close())
  })
}
