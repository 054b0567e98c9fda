import type { Attributes, Span, SpanKind, SpanStatusCode, Tracer } from '@opentelemetry/api'
import { invalidArgument } from '../../errors/refusals'
import { getQueryExecutionName } from '../metadata'
import type { DatabaseType, QueryRunner, QueryType } from '../QueryRunner'
import { InterceptorQueryRunner } from './InterceptorQueryRunner'

/** The options of an `OpenTelemetryQueryRunner`. */
export interface OpenTelemetryQueryRunnerConfig {
  /** Records parameters, and the messages of errors, which may quote them. Off by default. */
  includeValues?: boolean | undefined
  /** Added to every span, such as `db.namespace` and `server.address`. */
  attributes?: Attributes | undefined
}

// Spelled out, so that the package is needed only for its types.
const CLIENT: SpanKind.CLIENT = 2
const ERROR: SpanStatusCode.ERROR = 2

const SYSTEMS: Record<DatabaseType, string> = {
  mariaDB: 'mariadb',
  mySql: 'mysql',
  noopDB: 'other_sql',
  oracle: 'oracle.db',
  postgreSql: 'postgresql',
  sqlite: 'sqlite',
  sqlServer: 'microsoft.sql_server',
}

/** The operations that are not the first word of their type. */
const OPERATIONS: Partial<Record<QueryType, string>> = {
  releaseSavepoint: 'RELEASE SAVEPOINT',
  rollbackToSavepoint: 'ROLLBACK TO SAVEPOINT',
  executeProcedure: 'CALL',
  executeFunction: 'SELECT',
}

/** Makes one span of each statement, stream and step of a transaction, by OpenTelemetry's database conventions. */
export class OpenTelemetryQueryRunner<RUNNER extends QueryRunner = QueryRunner> extends InterceptorQueryRunner<
  Span,
  RUNNER
> {
  readonly #tracer: Tracer
  readonly #config: OpenTelemetryQueryRunnerConfig

  constructor(queryRunner: RUNNER, tracer: Tracer, config: OpenTelemetryQueryRunnerConfig = {}) {
    super(queryRunner)
    if (typeof tracer?.startSpan !== 'function') throw invalidArgument('OpenTelemetryQueryRunner', 'needs a tracer')
    this.#tracer = tracer
    this.#config = config
  }

  onQuery(queryType: QueryType, query: string, params: any[]): Span {
    const system = SYSTEMS[this.database]
    const operation = operationOf(queryType)
    const summary = getQueryExecutionName(query, params)
    const attributes: Attributes = { ...this.#config.attributes, 'db.system.name': system }
    if (operation) attributes['db.operation.name'] = operation
    if (summary) attributes['db.query.summary'] = summary
    if (query) attributes['db.query.text'] = query
    const span = this.#tracer.startSpan(summary || operation || system, { kind: CLIENT, attributes })
    if (query && this.#config.includeValues && span.isRecording()) {
      params.forEach((value, index) => span.setAttribute(`db.query.parameter.${index}`, textOf(value)))
    }
    return span
  }

  onQueryResult(_queryType: QueryType, _query: string, _params: any[], _result: any, span: Span): void {
    span.end()
  }

  onQueryError(_queryType: QueryType, _query: string, _params: any[], error: any, span: Span): void {
    const { reason, databaseErrorNumber, databaseErrorCode } = this.getErrorReason(error)
    const code = databaseErrorNumber ?? databaseErrorCode
    span.setAttribute('error.type', reason)
    if (code !== undefined) span.setAttribute('db.response.status_code', String(code))
    span.setStatus({ code: ERROR, message: reason })
    if (this.#config.includeValues) span.recordException(error)
    span.end()
  }
}

/** Nothing for the program's own schema and configuration statements, which could be anything. */
function operationOf(type: QueryType): string | undefined {
  return OPERATIONS[type] ?? (type.startsWith('execute') ? undefined : type.replace(/[A-Z].*/, '').toUpperCase())
}

function textOf(value: unknown): string {
  if (value instanceof Date) return String(value.toJSON())
  if (!(value instanceof Uint8Array)) return String(value)
  return Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('')
}
