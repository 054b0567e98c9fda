import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { importEsm } from '../importEsm.cjs'
import type { Driver, OpenDriver } from './Driver'

export const sqlite3Package = join(__dirname, '../../../.ci/extras/drivers/node_modules/sqlite3')

const fileOf = (url: string) => url.slice('sqlite:'.length)

/** The drivers differ in whether they enforce foreign keys by default. */
async function configured(open: OpenDriver) {
  await open.script('pragma foreign_keys = on; pragma synchronous = off')
  return open
}

function overSynchronous(driver) {
  return configured({
    driver,
    async sql(text, params = []) {
      const statement = driver.prepare(text)
      if (statement.reader !== false) return statement.all(...params).map((row) => ({ ...row }))
      statement.run(...params)
      return []
    },
    script: async (text) => driver.exec(text),
    close: async () => driver.close(),
  })
}

export const betterSqlite3: Driver = (url, { driverOptions }) =>
  overSynchronous(new (require('better-sqlite3'))(fileOf(url), driverOptions))

export const nodeSqlite: Driver = (url, { driverOptions = {} }) =>
  overSynchronous(new (require('node:sqlite').DatabaseSync)(fileOf(url), driverOptions))

export const bunSqlite: Driver = (url, { driverOptions }) =>
  overSynchronous(new (require('bun:sqlite').Database)(fileOf(url), { create: true, ...driverOptions }))

export const sqlite3: Driver = (url) => {
  const driver = new (require(sqlite3Package).Database)(fileOf(url))
  return configured({
    driver,
    sql: async (text, params = []) =>
      [...(await promisify(driver.all.bind(driver))(text, params))].map((row) => ({ ...row })),
    script: promisify(driver.exec.bind(driver)),
    close: promisify(driver.close.bind(driver)),
  })
}

let wasmModule: Promise<any> | undefined

/** The file lives in the WebAssembly module's own memory. */
export const sqliteWasm: Driver = async (url) => {
  // By default it logs each statement that fails.
  Object.assign(globalThis, { sqlite3ApiConfig: { warn() {} } })
  wasmModule ??= importEsm('@sqlite.org/sqlite-wasm').then((wasm) => wasm.default())
  const driver = new (await wasmModule).oo1.DB(`/${basename(fileOf(url))}`)
  return configured({
    driver,
    sql: async (text, params) =>
      driver.selectObjects(text, params?.length ? params : undefined).map((row) => ({ ...row })),
    script: async (text) => driver.exec(text),
    close: async () => driver.close(),
  })
}
