import type { Adapter, DriverResult, DriverStatement } from '../core/Adapter'
import { DriverRunner, type RunnerConfig } from '../core/DriverRunner'
import { keepText, parseColumns } from './columns'
import { declareCursor } from './cursor'
import { postgreSqlReason } from './errors'
import { textParameters } from './parameters'

/** What the runner uses of a PGlite database. */
export interface PgLiteDatabase {
  query(query: string, params?: any[], options?: any): Promise<PgLiteResults>
  exec(query: string): Promise<PgLiteResults[]>
}

/** What PGlite answers a statement with. */
export interface PgLiteResults {
  rows: any[]
  fields: { name: string; dataTypeID: number }[]
  affectedRows?: number
  command?: string
}

/** The options of a `PgLiteQueryRunner`. */
export interface PgLiteQueryRunnerConfig extends RunnerConfig {}

/** Runs queries on PGlite, PostgreSQL's WebAssembly build. It cannot stop a statement that has started. */
export class PgLiteQueryRunner extends DriverRunner {
  constructor(
    readonly connection: PgLiteDatabase,
    config?: PgLiteQueryRunnerConfig,
  ) {
    super(adapterFor(connection), config)
  }
}

/** Beyond the part that every PGlite object has: its conversions, by the oid of their type. */
interface Database extends PgLiteDatabase {
  parsers?: Record<string, (text: string, oid: number) => unknown>
  serializers?: Record<string, (value: unknown) => string>
  isInTransaction?(): boolean
}

function adapterFor(db: Database): Adapter<Database> {
  return {
    databases: ['postgreSql'],
    native: db,
    pooled: false,
    acquire: () => db,
    release() {},
    run,
    cursor: (_, select, batchSize) =>
      declareCursor(
        (statement) => run(db, statement),
        select,
        batchSize,
        select.inTransaction || db.isInTransaction?.(),
      ),
    errorReason: postgreSqlReason,
  }
}

async function run(db: Database, statement: DriverStatement): Promise<DriverResult> {
  const { sql, params, expects } = statement
  if (expects === 'nothing' && !params.length) return { command: (await db.exec(sql)).pop()?.command }

  const { parsers = {}, serializers = {} } = db
  const { rows, fields, affectedRows } = await db.query(sql, textParameters(statement, keepText), {
    rowMode: 'array',
    parsers: mapValues(parsers, () => keepText),
    serializers: mapValues(
      serializers,
      (usual) => (value: unknown) => (typeof value === 'string' ? value : usual(value)),
    ),
  })
  const names = fields.map((field) => field.name)
  const oids = fields.map((field) => field.dataTypeID)
  parseColumns(rows, oids, names, statement, { parser: (oid) => parsers[oid] && ((text) => parsers[oid](text, oid)) })
  return { rows, names, count: affectedRows }
}

function mapValues<T>(table: Record<string, T>, change: (value: T) => unknown): Record<string, unknown> {
  const changed: Record<string, unknown> = {}
  for (const key in table) changed[key] = change(table[key])
  return changed
}
