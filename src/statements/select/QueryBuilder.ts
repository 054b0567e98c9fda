import { describeValue, invalidArgument } from '../../errors/refusals'
import { addMethods } from '../../expressions/addMethods'
import { COUNT_ALL } from '../../expressions/aggregates'
import { valueSource } from '../../expressions/Expression'
import { hasValue, requireNode } from '../../expressions/nodes'
import { ordering } from '../../expressions/orderings'
import { requireName } from '../../schema/mapper'
import { ProjectionView } from '../../schema/ProjectionView'
import { RECORD, type CompoundOperator, type Ordering, type Query } from '../../tree/statements'
import { TYPES } from '../../values/ValueType'
import { COMPOSE_METHODS } from '../composing'
import { notSelected, parseOrderings, splitClauses } from './orderStrings'
import { PagingBuilder } from './PagingBuilder'
import { newCompound } from './records'
import { rowCount } from './rowCount'

const COMPOUND_OPERATORS: Record<CompoundMethod, CompoundOperator> = {
  union: 'union',
  unionAll: 'union all',
  intersect: 'intersect',
  intersectAll: 'intersect all',
  except: 'except',
  exceptAll: 'except all',
  minus: 'except',
  minusAll: 'except all',
}

export type CompoundMethod = `${'union' | 'intersect' | 'except' | 'minus'}${'' | 'All'}`

/** What plain and compound selects share: ordering, paging, and use in other statements. */
export class QueryBuilder<R extends Query> extends PagingBuilder<R> {
  orderBy(column: unknown, mode?: unknown): this {
    const { projection } = this[RECORD]
    if (typeof column !== 'string') return this.addOrderings([ordering(requireNode(column, 'orderBy'), mode)])
    if (!projection.aliases.includes(column)) throw notSelected('ORDER', column, projection)
    return this.addOrderings([ordering(column, mode)])
  }

  orderByFromString(text: unknown): this {
    return this.orderByFromStringArray(splitClauses(text, 'orderByFromString'))
  }

  orderByFromStringIfValue(text: unknown): this {
    return hasValue(text, false) ? this.orderByFromString(text) : this
  }

  orderByFromStringArray(clauses: unknown): this {
    if (!Array.isArray(clauses)) {
      throw invalidArgument('orderByFromStringArray', `takes an array, but got ${describeValue(clauses)}`)
    }
    return this.addOrderings(parseOrderings(clauses, this[RECORD].projection, 'orderByFromString'))
  }

  orderByFromStringArrayIfValue(clauses: unknown): this {
    if (!hasValue(clauses, false)) return this
    return this.orderByFromStringArray(
      Array.isArray(clauses) ? clauses.filter((item) => hasValue(item, false)) : clauses,
    )
  }

  limit(rows: unknown): this {
    return this.replace('limit', rowCount(rows, 'limit'))
  }

  limitIfValue(rows: unknown): this {
    return hasValue(rows, false) ? this.limit(rows) : this
  }

  offset(rows: unknown): this {
    return this.replace('offset', rowCount(rows, 'offset'))
  }

  offsetIfValue(rows: unknown): this {
    return hasValue(rows, false) ? this.offset(rows) : this
  }

  projectingOptionalValuesAsNullable(): this {
    return this.change({ ...this[RECORD], projection: { ...this[RECORD].projection, nullable: true } })
  }

  forUseInQueryAs(name: unknown): unknown {
    const viewName = requireName(name, 'forUseInQueryAs')
    const definition = { kind: 'query', name: viewName, query: this } as const
    return new ProjectionView({ name: viewName, definition }, this[RECORD].projection)
  }

  forUseAsLateral(name: unknown): unknown {
    return new ProjectionView({ name: requireName(name, 'forUseAsLateral'), lateral: this }, this[RECORD].projection)
  }

  forUseAsInlineQueryValue(): unknown {
    const { oneColumn, nodes } = this[RECORD].projection
    if (!oneColumn)
      throw invalidArgument('forUseAsInlineQueryValue', 'needs a select of one column: use selectOneColumn')
    const optionality = nodes[0] === COUNT_ALL ? 'required' : 'optional'
    return valueSource({ kind: 'inlineValue', type: nodes[0].type, optionality, query: this })
  }

  forUseAsInlineAggregatedArrayValue(): unknown {
    return valueSource({ kind: 'inlineArray', type: TYPES.aggregated, optionality: 'required', query: this })
  }

  forUseAsInlineObjectValue(): unknown {
    if (this[RECORD].projection.oneColumn) {
      throw invalidArgument(
        'forUseAsInlineObjectValue',
        'needs an object. For one column, use forUseAsInlineQueryValue',
      )
    }
    return valueSource({ kind: 'inlineObject', type: TYPES.aggregated, optionality: 'optional', query: this })
  }

  freeze(): this {
    if (this.frozen) return this
    const frozen = this.sealed()
    frozen.sealWhere()
    return frozen
  }

  clone(): this {
    const clone = this.copy()
    clone.frozen = false
    return clone
  }

  combine(operator: CompoundOperator, other: unknown): QueryBuilder<Query> {
    return new QueryBuilder<Query>(this.executor, newCompound(operator, this, other))
  }

  private addOrderings(orderings: readonly Ordering[]): this {
    return this.replace('orderBy', [...this[RECORD].orderBy, ...orderings])
  }
}

addMethods(QueryBuilder, COMPOSE_METHODS)
for (const [name, operator] of Object.entries(COMPOUND_OPERATORS)) {
  addMethods(QueryBuilder, {
    [name](this: QueryBuilder<Query>, other: unknown): unknown {
      return this.combine(operator, other)
    },
  })
}
