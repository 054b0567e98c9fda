import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { defaultPoolSize, type Driver, type OpenDriver } from './Driver'

const overPg = (driver): OpenDriver => ({
  driver,
  sql: async (text, params) => (await driver.query(text, params)).rows,
  script: (text) => driver.query(text),
  close: () => driver.end(),
})

// pg asks its users for an 'error' listener on what they create; a test may end any session.
const ignore = () => {}

export const pgClient: Driver = async (url, { driverOptions }) => {
  const client = new (require('pg').Client)({ connectionString: url, ...driverOptions }).on('error', ignore)
  await client.connect()
  return overPg(client)
}

export const pgPool: Driver = async (url, { poolSize = defaultPoolSize, driverOptions }) =>
  overPg(new (require('pg').Pool)({ connectionString: url, max: poolSize, ...driverOptions }).on('error', ignore))

const overPostgres =
  (load: () => any): Driver =>
  async (url, { poolSize = defaultPoolSize, driverOptions }) => {
    const driver = load()(url, { max: poolSize, onnotice: ignore, ...driverOptions })
    return {
      driver,
      sql: async (text, params) => [...(await driver.unsafe(text, params))],
      script: async (text) => driver.unsafe(text),
      close: () => driver.end({ timeout: 1 }),
    }
  }

export const postgres = overPostgres(() => require('postgres').default)
export const postgres3 = overPostgres(() => require('postgres-3'))

/** An empty data folder, kept between runs because making one takes most of PGlite's start-up time. */
async function emptyPgliteData(): Promise<Blob> {
  const installedAt = statSync(require.resolve('@electric-sql/pglite')).ctimeMs
  const file = join(__dirname, `../../../node_modules/.cache/sqloom/pglite-${installedAt}.tar`)
  if (!existsSync(file)) {
    const empty = await require('@electric-sql/pglite').PGlite.create()
    const data = await (await empty.dumpDataDir('none')).arrayBuffer()
    await empty.close()
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(`${file}.${process.pid}`, new Uint8Array(data))
    renameSync(`${file}.${process.pid}`, file)
  }
  return new Blob([readFileSync(file)])
}

const pgliteInstances = new Map<string, { driver: any; users: number }>()

/** A PGlite database is its one connection, so all who open the same URL get the same object. */
export const pglite: Driver = async (url, { driverOptions }) => {
  const { PGlite } = require('@electric-sql/pglite')
  const instance = pgliteInstances.get(url) ?? {
    driver: await PGlite.create({ loadDataDir: await emptyPgliteData(), ...driverOptions }),
    users: 0,
  }
  pgliteInstances.set(url, instance)
  instance.users++
  const { driver } = instance
  return {
    driver,
    sql: async (text, params) => (await driver.query(text, params)).rows,
    script: (text) => driver.exec(text),
    async close() {
      if (--instance.users > 0) return
      pgliteInstances.delete(url)
      await driver.close()
    },
  }
}
