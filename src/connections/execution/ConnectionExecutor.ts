import type { QueryExecutionSource } from '../../errors/TsSqlError'
import type { Execution } from '../../queryRunners/execution'
import type { QueryRunner, StatementType } from '../../queryRunners/QueryRunner'
import { executionError, newSource, send, sendStream, settle } from '../../queryRunners/send'
import { composeRows } from '../../results/compose'
import { planDecoding, type Decoder } from '../../results/decode'
import { splitRows } from '../../results/split'
import type { Dialect, RenderEnvironment, SqlSettings } from '../../sqlBuilders/Dialect'
import type { Call, Compiled, Executor, Outcome, RowStep } from '../../statements/Executor'
import type { Projection } from '../../tree/projection'
import type { Statement } from '../../tree/statements'
import { environmentOf, PROFILE } from '../ConfiguredConnection'
import { transactionsOf, type TransactionalConnection } from '../TransactionalConnection'
import { fits, listedRows, splitIntoBatches, type Limits } from './batches'
import { hasForeignColumns, projectionOf, queryTypeOf } from './expectations'
import { checkRowCount, fromRows, readResult, resultOfNothing } from './outcomes'

/** A plain execution of a statement that no builder holds. */
export function callOf(compiled: Compiled, outcome: Outcome = 'plain', like?: Call): Call {
  const params = compiled.rendered.params.slice()
  return {
    compiled,
    params,
    outcome,
    annotations: like?.annotations,
    min: undefined,
    max: undefined,
    source: like?.source,
  }
}

/** Takes a connection's statements from their records to their results. */
export class ConnectionExecutor implements Executor {
  readonly settings: SqlSettings
  readonly sortsNullsLast: boolean
  private readonly dialect: Dialect
  private readonly runner: QueryRunner
  private readonly environment: RenderEnvironment

  constructor(private readonly connection: TransactionalConnection<unknown>) {
    this.environment = environmentOf(connection)
    this.settings = this.environment.settings
    this.dialect = connection[PROFILE].dialect
    this.sortsNullsLast = connection[PROFILE].sortsNullsLast
    this.runner = connection.queryRunner
  }

  compile(statement: Statement): Compiled {
    const rendered = this.dialect.render(statement, this.environment)
    return { statement, rendered, schema: this.settings.defaultSchema, decoder: undefined, variants: undefined }
  }

  execute(call: Call): Promise<unknown> {
    const { compiled } = call
    const projection = projectionOf(compiled.statement)
    const type = queryTypeOf(compiled.statement, call.outcome, projection)
    if (compiled.rendered.sql === '') return this.settle(() => resultOfNothing(call, type))
    if (!fits(compiled, this.limits())) return this.executeInBatches(call, type)
    const decoder = projection && this.decoderFor(compiled, projection)
    return send(
      this.runner,
      compiled.rendered.sql,
      call.params,
      this.describe(call, type, projection),
      (result, positional) => readResult(call, type, decoder, result, positional),
    )
  }

  /** Renders and runs a statement that no builder holds. */
  executeOnce(statement: Statement): Promise<unknown> {
    return this.execute(callOf(this.compile(statement)))
  }

  executeBoth(first: Call, second: Call): Promise<[unknown, unknown]> {
    first.source = second.source = newSource()
    return this.runner.executeCombined(
      () => this.execute(first),
      () => this.execute(second),
    )
  }

  /** Runs calls in order, all or nothing, and gives their results. */
  executeAll(calls: readonly Call[]): Promise<unknown[]> {
    const source = newSource()
    const results: unknown[] = []
    const run = (): Promise<unknown> =>
      calls.reduce<Promise<unknown>>(
        (earlier, call) => earlier.then(() => this.execute({ ...call, source })).then((result) => results.push(result)),
        this.settle(() => undefined),
      )
    return (calls.length > 1 ? transactionsOf(this.connection).atomically(run) : run()).then(() => results)
  }

  /** A statement as one or more that the database will take. */
  batchesOf(compiled: Compiled): Compiled[] {
    return splitIntoBatches(compiled, this.limits(), this)
  }

  stream(call: Call, batchSize: number): AsyncIterable<unknown[]> {
    const [compiled] = this.batchesOf(call.compiled)
    const projection = projectionOf(compiled.statement) as Projection
    const source = (call.source = newSource())
    const execution = this.describe(call, queryTypeOf(compiled.statement, 'many', projection), projection)
    const batches = sendStream(this.runner, compiled.rendered.sql, call.params, execution, batchSize)
    return this.decodeBatches(batches, this.decoderFor(compiled, projection), source)
  }

  reshape(rows: unknown[], step: RowStep): unknown {
    return step.kind === 'compose' ? composeRows(rows, step) : splitRows(rows, step)
  }

  settle<T>(result: () => T): Promise<T> {
    return settle(this.runner, result)
  }

  private async *decodeBatches(
    batches: AsyncIterable<{ rows: unknown[]; positional: boolean }>,
    decoder: Decoder,
    source: QueryExecutionSource,
  ): AsyncGenerator<unknown[]> {
    let rowsBefore = 0
    for await (const { rows, positional } of batches) {
      let decoded: unknown[]
      try {
        decoded = decoder.rows(rows, positional, rowsBefore)
      } catch (error) {
        throw executionError(this.runner, source, error)
      }
      rowsBefore += rows.length
      yield decoded
    }
  }

  private executeInBatches(call: Call, type: StatementType): Promise<unknown> {
    const outcome = call.outcome === 'plain' ? 'plain' : 'many'
    const calls = this.batchesOf(call.compiled).map((batch) => callOf(batch, outcome, call))
    return this.executeAll(calls).then((results) =>
      this.settle(() => {
        const rows = results.flat()
        const isCount = typeof results[0] === 'number'
        const count = isCount ? (rows as number[]).reduce((sum, part) => sum + part) : rows.length
        checkRowCount(count, call)
        return isCount ? count : (fromRows(rows, call, type) ?? null)
      }),
    )
  }

  private limits(): Limits {
    return { parameters: this.dialect.maxParameters(this.settings), rows: this.dialect.maxInsertRows }
  }

  private decoderFor(compiled: Compiled, projection: Projection): Decoder {
    return (compiled.decoder ??= planDecoding(projection, this.environment.conversions))
  }

  private describe(
    { compiled, annotations, source }: Call,
    type: StatementType,
    columns: Projection | undefined,
  ): Execution {
    const { statement, rendered } = compiled
    return {
      type,
      parameterTypes: rendered.parameterTypes,
      columns,
      byName: hasForeignColumns(statement),
      conversions: this.environment.conversions,
      readOnly: rendered.readOnly,
      insertedRows: statement.kind === 'insert' ? listedRows(compiled) : undefined,
      options: annotations?.options,
      name: annotations?.name,
      metadata: annotations?.metadata,
      isPageCount: statement.kind === 'count',
      source,
    }
  }
}
