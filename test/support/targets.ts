import type { Driver } from './drivers/Driver'
import { mariadbConnection, mariadbPool, mysql2Connection, mysql2Pool } from './drivers/mySql'
import { oracleConnection, oraclePool } from './drivers/oracle'
import { pgClient, pglite, pgPool, postgres, postgres3 } from './drivers/postgreSql'
import { betterSqlite3, bunSqlite, nodeSqlite, sqlite3, sqliteWasm } from './drivers/sqlite'
import { mssqlPool, tediousConnection } from './drivers/sqlServer'
import { type Database, type EngineName, engines } from './engines'

/** One runner, over one driver, speaking one dialect to one engine. */
export interface Target {
  name: string
  engine: EngineName
  /** The dialect of the connection. It is the engine's own, except for the MySQL dialect on MariaDB. */
  database: Database
  /** The engine's version, as major·1e6 + minor·1e3 + patch. */
  readonly version: number
  /** What a connection to this target must be given. */
  readonly compatibilityVersion: number
  pooled: boolean
  /** Whether the engine runs in this process, with no server. */
  embedded: boolean
  /** The class name of the runner. */
  runner: string
  /** What the runner is given unless a test says otherwise. */
  runnerOptions?: object
  openDriver: Driver
}

/** MariaDB has MySQL 8.0's `with` and windows, but not the upsert alias of 8.0.19. */
const mySqlVersionLikeMariaDB = 8_000_000

function target(name: string, engine: EngineName, runner: string, openDriver: Driver, dialect?: Database): Target {
  return {
    name,
    engine,
    database: dialect ?? engines[engine].database,
    get version() {
      return JSON.parse(process.env.SQLOOM_ENGINE_VERSIONS!)[engine]
    },
    get compatibilityVersion() {
      return dialect ? mySqlVersionLikeMariaDB : this.version
    },
    pooled: runner.endsWith('Pool') || runner === 'Postgres',
    embedded: !engines[engine].urlVariable,
    runner: `${runner}QueryRunner`,
    openDriver,
  }
}

export const allTargets = [
  target('pg', 'postgreSql', 'Pg', pgClient),
  target('pg-pool', 'postgreSql', 'PgPool', pgPool),
  Object.assign(target('pg-named', 'postgreSql', 'PgPool', pgPool), { runnerOptions: { namedStatements: true } }),
  target('postgres', 'postgreSql', 'Postgres', postgres),
  target('postgres-3', 'postgreSql', 'Postgres', postgres3),
  target('pglite', 'pglite', 'PgLite', pglite),
  target('mariadb', 'mariaDB', 'MariaDB', mariadbConnection),
  target('mariadb-pool', 'mariaDB', 'MariaDBPool', mariadbPool),
  target('mysql2', 'mariaDB', 'MySql2', mysql2Connection),
  target('mysql2-pool', 'mariaDB', 'MySql2Pool', mysql2Pool),
  target('mysql-on-mariadb', 'mariaDB', 'MySql2Pool', mysql2Pool, 'mySql'),
  target('mysql', 'mySql', 'MySql2Pool', mysql2Pool),
  target('mariadb-on-mysql', 'mySql', 'MariaDBPool', mariadbPool),
  target('better-sqlite3', 'sqlite', 'BetterSqlite3', betterSqlite3),
  target('sqlite3', 'sqlite3', 'Sqlite3', sqlite3),
  target('sqlite-wasm', 'sqliteWasm', 'Sqlite3WasmOO1', sqliteWasm),
  target('node:sqlite', 'nodeSqlite', 'NodeSqlite', nodeSqlite),
  target('bun:sqlite', 'bunSqlite', 'BunSqlite', bunSqlite),
  target('mssql', 'sqlServer', 'MssqlPool', mssqlPool),
  target('tedious', 'sqlServer', 'Tedious', tediousConnection),
  target('oracledb', 'oracle', 'OracleDB', oracleConnection),
  target('oracledb-pool', 'oracle', 'OracleDBPool', oraclePool),
]

/** The targets that a variable lists, by their names or their engines', with commas between. */
export function targetsListedIn(variable: string): Target[] | undefined {
  if (!process.env[variable]) return undefined
  return process.env[variable].split(',').flatMap((name) => {
    const byName = allTargets.filter((target) => target.name === name)
    const found = byName.length ? byName : allTargets.filter((target) => target.engine === name)
    if (found.length) return found
    const known = new Set([...allTargets.map((target) => target.name), ...Object.keys(engines)])
    throw new Error(`${variable} lists "${name}", which is none of: ${[...known].join(', ')}`)
  })
}

export const isSelected = (target: Target) => targetsListedIn('SQLOOM_TARGETS')?.includes(target) ?? true

/** Why a target cannot be used in this run, if so. */
export const whyUnavailable = (target: Target) =>
  isSelected(target) ? engines[target.engine].missing() : 'SQLOOM_TARGETS leaves it out'
