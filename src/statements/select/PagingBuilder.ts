import { invalidArgument } from '../../errors/refusals'
import { parameter } from '../../expressions/nodes'
import { RECORD, type Query } from '../../tree/statements'
import { declareType, TYPES } from '../../values/ValueType'
import type { Call } from '../Executor'
import { RowsBuilder } from '../RowsBuilder'
import { planKeysetPage, type KeysetPageRequest } from './keyset/page'

function withOneMoreRow(query: Query): Query {
  const { limit } = query
  if (!limit) return query
  if (limit.kind === 'parameter') return { ...query, limit: parameter(Number(limit.value) + 1, TYPES.int) }
  // MySQL takes no sum in a limit, so a prepared one is raised as it is bound.
  const raising = declareType('int', undefined, {
    transformValueFromDB: (received) => received,
    transformValueToDB: (given, type, next) => Number(limit.type.adapter!.transformValueToDB(given, type, next)) + 1,
  })
  return { ...query, limit: { ...limit, type: raising } }
}

/** The ways to read a select a page at a time. */
export abstract class PagingBuilder<R extends Query> extends RowsBuilder<R> {
  executeSelectPage(extras?: { data?: unknown; count?: unknown }): Promise<unknown> {
    const { executor } = this
    const page = (data: unknown, count: unknown): unknown => ({ ...extras, data, count })
    const counting = (): Call =>
      this.call(
        this.variant('count', (query) => ({ kind: 'count', query })),
        'one',
      )
    const { data, count } = extras ?? {}
    const hasCount = count !== undefined && count !== null

    if (data && hasCount) return executor.settle(() => page(data, count))
    if (data) return executor.execute(counting()).then((total) => page(data, total))
    if (hasCount) return this.run('many').then((rows) => page(rows, count))
    return executor
      .executeBoth(this.call(this.compiled(), 'many'), counting())
      .then(([rows, total]) => this.reshape(executor.settle(() => rows)).then((shaped) => page(shaped, total)))
  }

  executeSelectSlice(): Promise<unknown> {
    const size = this.limitValue()
    let hasNext = false
    const rows = this.executor.execute(this.call(this.variant('slice', withOneMoreRow), 'many')).then((found) => {
      hasNext = (found as unknown[]).length > size
      return hasNext ? (found as unknown[]).slice(0, size) : found
    })
    return this.reshape(rows).then((data) => ({ data, hasNext }))
  }

  executeSelectKeysetPage(request: KeysetPageRequest): Promise<unknown> {
    const { executor } = this
    const plan = planKeysetPage(this[RECORD], request, executor)
    return executor.execute(this.call(executor.compile(plan.query), 'many')).then((rows) => {
      const page = plan.pageOf(rows as Record<string, unknown>[])
      return this.reshape(executor.settle(() => page.data)).then((data) => ({ ...page, data }))
    })
  }

  /** The limit as a number, which a slice needs in order to cut off its extra row. */
  private limitValue(): number {
    const { limit } = this[RECORD]
    if (!limit) return Infinity
    if (limit.kind === 'parameter') return Number(limit.value)
    if (limit.kind === 'placeholder') return Number(this.inputs?.[limit.name])
    throw invalidArgument('executeSelectSlice', 'needs a limit that is a plain number')
  }
}
