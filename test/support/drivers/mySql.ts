import { addressOf, defaultPoolSize, type Driver, type OpenDriver } from './Driver'

const rowsOnly = (result) => (Array.isArray(result) ? [...result] : [])

const overMariaDB = (driver): OpenDriver => ({
  driver,
  sql: async (text, params) => rowsOnly(await driver.query(text, params)),
  script: (text) => driver.query(text),
  close: () => driver.end(),
})

export const mariadbConnection: Driver = async (url, { driverOptions }) =>
  overMariaDB(await require('mariadb').createConnection({ ...addressOf(url), ...driverOptions }))

export const mariadbPool: Driver = async (url, { poolSize = defaultPoolSize, driverOptions }) =>
  overMariaDB(require('mariadb').createPool({ ...addressOf(url), connectionLimit: poolSize, ...driverOptions }))

/** `driver` is mysql2's callback object, as its runners take. */
const overMySql2 = (driver): OpenDriver => ({
  driver,
  sql: async (text, params) => rowsOnly((await driver.promise().query(text, params))[0]),
  script: (text) => driver.promise().query(text),
  close: () => new Promise((resolve) => driver.end(resolve)),
})

export const mysql2Connection: Driver = async (url, { driverOptions }) => {
  const connection = require('mysql2').createConnection({ ...addressOf(url), ...driverOptions })
  await connection.promise().connect()
  return overMySql2(connection)
}

export const mysql2Pool: Driver = async (url, { poolSize = defaultPoolSize, driverOptions }) =>
  overMySql2(require('mysql2').createPool({ ...addressOf(url), connectionLimit: poolSize, ...driverOptions }))
