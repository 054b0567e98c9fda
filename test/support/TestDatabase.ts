import type { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import type { DriverOptions, OpenDriver, Row } from './drivers/Driver'
import { type Database, engines } from './engines'
import { recordUse } from './run'
import type { Target } from './targets'

/** The type that tests use for a connection of any dialect: the one with the most features. */
export interface TestConnection extends PostgreSqlConnection<'TestConnection'> {}

export interface OpenOptions extends DriverOptions {
  /** The runner's second argument, such as `{ namedStatements: true }`. */
  runnerOptions?: object
  /** Another way to the same database, such as through a proxy. */
  url?: string
}

export interface OpenRunner extends OpenDriver {
  runner: QueryRunner
}

const connectionClasses: Record<Database, string> = {
  postgreSql: 'PostgreSqlConnection',
  mariaDB: 'MariaDBConnection',
  mySql: 'MySqlConnection',
  sqlite: 'SqliteConnection',
  sqlServer: 'SqlServerConnection',
  oracle: 'OracleConnection',
}

/** An empty database on a target's engine. Dropping it closes whatever was opened through it. */
export class TestDatabase {
  /** As the `sqloom` command takes it, except on PGlite and SQLite's WebAssembly build. */
  url!: string
  private direct!: OpenDriver
  private dropDatabase?: () => Promise<unknown>
  private readonly opened = new Set<OpenDriver>()

  constructor(readonly target: Target) {}

  /** `serverUrl` names a server other than the engine's usual one. */
  async create(serverUrl?: string) {
    const engine = engines[this.target.engine]
    const { url, drop } = await engine.create(serverUrl)
    this.url = url
    this.dropDatabase = drop
    this.direct = this.track(await engine.connect(url))
    recordUse(this.target)
    return this
  }

  /** Runs one hand-written statement on a connection of its own (on PGlite, the only one). */
  sql(text: string, params?: any[]): Promise<Row[]> {
    return this.direct.sql(text, params)
  }

  /** Runs statements that have no parameters. Each text may hold several, except on Oracle. */
  async script(...texts: string[]) {
    for (const text of texts) await this.direct.script(text)
  }

  /** Opens the target's bare driver. */
  async openDriver(options: OpenOptions = {}): Promise<OpenDriver> {
    return this.track(await this.target.openDriver(options.url ?? this.url, options))
  }

  /** Opens the target's driver, with its runner. */
  async open(options: OpenOptions = {}): Promise<OpenRunner> {
    const open = await this.openDriver(options)
    return { ...open, runner: this.runnerOver(open.driver, options.runnerOptions) }
  }

  /** A new runner over a driver that is already open. */
  runnerOver(driver: unknown, runnerOptions?: object): QueryRunner {
    const { runner, database } = this.target
    const dialect = database === 'mySql' || database === 'mariaDB' ? { database } : undefined
    const options = { ...dialect, ...this.target.runnerOptions, ...runnerOptions }
    return new (require(`sqloom/queryRunners/${runner}`)[runner])(driver, options)
  }

  /** A connection of the target's dialect and version. `settings` are protected members, such as `{ strict: true }`. */
  connectionOver<CONNECTION = TestConnection>(runner: QueryRunner, settings: object = {}): CONNECTION {
    const { database, compatibilityVersion } = this.target
    const name = connectionClasses[database]
    const Connection = require(`sqloom/connections/${name}`)[name]
    return Object.assign(new (class extends Connection {} as any)(runner), { compatibilityVersion }, settings)
  }

  /** A connection over a newly opened runner. */
  async connect<CONNECTION = TestConnection>(settings?: object, options?: OpenOptions): Promise<CONNECTION> {
    return this.connectionOver((await this.open(options)).runner, settings)
  }

  async drop() {
    // A test may have broken or closed a driver on purpose.
    await Promise.allSettled([...this.opened].map((open) => open.close()))
    await this.dropDatabase?.()
  }

  private track(open: OpenDriver): OpenDriver {
    const tracked = { ...open, close: async () => this.opened.delete(tracked) && open.close() }
    this.opened.add(tracked)
    return tracked
  }
}
