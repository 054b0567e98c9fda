import { randomBytes } from 'node:crypto'
import { existsSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Driver, OpenDriver } from './drivers/Driver'
import { mysql2Connection } from './drivers/mySql'
import { oracleConnection } from './drivers/oracle'
import { pgClient, pglite } from './drivers/postgreSql'
import { betterSqlite3, bunSqlite, nodeSqlite, sqlite3, sqlite3Package, sqliteWasm } from './drivers/sqlite'
import { mssqlPool } from './drivers/sqlServer'

export type Database = 'postgreSql' | 'mariaDB' | 'mySql' | 'sqlite' | 'sqlServer' | 'oracle'

/** A server, or a database engine that runs inside this process. */
export interface Engine {
  /** The SQL that it speaks. */
  database: Database
  /** The variable that holds a server's URL. */
  urlVariable?: string
  /** Why it cannot be used in this run, if so. */
  missing(): string | undefined
  /** As major·1e6 + minor·1e3 + patch. */
  version(): Promise<number>
  /** Opens the connection that hand-written SQL goes through. */
  connect(url: string): Promise<OpenDriver>
  /** Makes an empty database; on a server, the one at `serverUrl` if that is given. */
  create(serverUrl?: string): Promise<{ url: string; drop(): Promise<unknown> }>
}

const uniqueName = () => `sqloom_${randomBytes(6).toString('hex')}`

function versionNumber(text: string) {
  const [major, minor = 0, patch = 0] = /\d+(\.\d+)*/.exec(text)![0].split('.').map(Number)
  return major * 1e6 + minor * 1e3 + Math.min(patch, 999)
}

async function firstValue(opening: Promise<OpenDriver>, query: string) {
  const open = await opening
  const [row] = await open.sql(query).finally(open.close)
  return String(Object.values(row)[0])
}

interface Server {
  database: Database
  urlVariable: string
  connect: Engine['connect']
  versionQuery: string
  create(name: string): string[]
  drop(name: string): string[]
  /** The parts of the server's URL to change to reach the new database. */
  address?(name: string): Partial<URL>
}

function server({ database, urlVariable, connect, versionQuery, create, drop, address }: Server): Engine {
  async function administer(url: string, statements: string[]) {
    const open = await connect(url)
    try {
      for (const statement of statements) await open.script(statement)
    } finally {
      await open.close()
    }
  }
  return {
    database,
    urlVariable,
    connect,
    missing: () => (process.env[urlVariable] ? undefined : `${urlVariable} is not set`),
    version: async () => versionNumber(await firstValue(connect(process.env[urlVariable]!), versionQuery)),
    async create(serverUrl = process.env[urlVariable]!) {
      const name = uniqueName()
      await administer(serverUrl, create(name))
      const url = Object.assign(new URL(serverUrl), address?.(name) ?? { pathname: name }).href
      return { url, drop: () => administer(serverUrl, drop(name)) }
    },
  }
}

const mySqlFamily = (database: Database, urlVariable: string) =>
  server({
    database,
    urlVariable,
    connect: (url) => mysql2Connection(url, { driverOptions: { multipleStatements: true } }),
    versionQuery: 'select version()',
    create: (name) => [`create database ${name} character set utf8mb4`],
    // A transaction that a test left open would otherwise block the drop for a day.
    drop: (name) => ['set session lock_wait_timeout = 20', `drop database ${name}`],
  })

function sqlite(driver: Driver, missing: Engine['missing'] = () => undefined): Engine {
  return {
    database: 'sqlite',
    missing,
    connect: (url) => driver(url, {}),
    version: async () => versionNumber(await firstValue(driver('sqlite::memory:', {}), 'select sqlite_version()')),
    async create() {
      const file = join(tmpdir(), `${uniqueName()}.sqlite`)
      const drop = async () => ['', '-journal', '-wal', '-shm'].forEach((end) => rmSync(file + end, { force: true }))
      return { url: `sqlite:${file}`, drop }
    },
  }
}

export const engines = {
  postgreSql: server({
    database: 'postgreSql',
    urlVariable: 'SQLOOM_POSTGRES_URL',
    connect: (url) => pgClient(url, {}),
    versionQuery: 'show server_version',
    create: (name) => [`create database ${name}`],
    drop: (name) => [`drop database ${name} with (force)`],
  }),
  pglite: {
    database: 'postgreSql',
    missing: () => undefined,
    connect: (url) => pglite(url, {}),
    // Stated, because asking would add PGlite's start-up to every run. harness.test.ts checks it.
    version: async () => 19_000_000,
    create: async () => ({ url: `pglite:${uniqueName()}`, drop: async () => {} }),
  } as Engine,
  mariaDB: mySqlFamily('mariaDB', 'SQLOOM_MARIADB_URL'),
  mySql: mySqlFamily('mySql', 'SQLOOM_MYSQL_URL'),
  sqlite: sqlite(betterSqlite3),
  sqlite3: sqlite(sqlite3, () => (existsSync(sqlite3Package) ? undefined : 'run .ci/install to get it')),
  sqliteWasm: sqlite(sqliteWasm),
  nodeSqlite: sqlite(nodeSqlite, () => (parseInt(process.versions.node) >= 24 ? undefined : 'it needs Node 24')),
  bunSqlite: sqlite(bunSqlite, () => (process.versions.bun ? undefined : 'it needs Bun')),
  sqlServer: server({
    database: 'sqlServer',
    urlVariable: 'SQLOOM_SQLSERVER_URL',
    connect: (url) => mssqlPool(url, { poolSize: 1 }),
    versionQuery: "select cast(serverproperty('ProductVersion') as varchar(30)) as version",
    create: (name) => [`create database ${name}`],
    drop: (name) => [`alter database ${name} set single_user with rollback immediate`, `drop database ${name}`],
  }),
  // On Oracle a schema is a user.
  oracle: server({
    database: 'oracle',
    urlVariable: 'SQLOOM_ORACLE_URL',
    connect: (url) => oracleConnection(url, {}),
    versionQuery: 'select version_full from product_component_version',
    create: (name) => [
      `create user ${name} identified by "${name}"`,
      `grant connect, resource, create view, unlimited tablespace to ${name}`,
    ],
    drop: (name) => [`drop user ${name} cascade`],
    address: (name) => ({ username: name, password: name }),
  }),
}

export type EngineName = keyof typeof engines
