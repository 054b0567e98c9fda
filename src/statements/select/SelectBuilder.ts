import { invalidArgument } from '../../errors/refusals'
import { COUNT_ALL } from '../../expressions/aggregates'
import { valueSource } from '../../expressions/Expression'
import { NEUTRAL, operation, requireCondition, requireNode } from '../../expressions/nodes'
import { project, projectNode, projectOne } from '../../expressions/projections'
import type { Implementation } from '../../expressions/scope'
import { mapperSource, type Mapper } from '../../schema/mapper'
import type { Node } from '../../tree/nodes'
import { RECORD, type CompoundOperator, type Hierarchy, type RowLock, type Select } from '../../tree/statements'
import type { Clause } from '../ConditionalBuilder'
import type { JoinOn } from '../joins'
import { notSelected } from './orderStrings'
import type { COMPOSE_METHODS } from '../composing'
import { QueryBuilder, type CompoundMethod } from './QueryBuilder'
import { newRecursiveSelect } from './records'
import type { LockOptions, SelectExpression, SelectQuery } from './types'

type PublicApi =
  SelectExpression<never, never, never> | SelectQuery<never, never, never, never, never> | JoinOn<never, never>

const havingClause: Clause<Select> = (record, having) => ({ ...record, having })

function hierarchyClause(part: 'startWith' | 'connectBy', extra?: Hierarchy): Clause<Select> {
  return (record, condition) => ({ ...record, hierarchy: { ...record.hierarchy, ...extra, [part]: condition } })
}

function prior(column: unknown): unknown {
  const node = requireNode(column, 'prior')
  return valueSource(operation('prior', node.type, [node]))
}

/** The clauses that only a plain select has. */
export class SelectBuilder
  extends QueryBuilder<Select>
  implements Omit<Implementation<PublicApi>, CompoundMethod | keyof typeof COMPOSE_METHODS>
{
  select(columns: unknown): this {
    return this.replace('projection', project(columns, 'select'))
  }

  selectOneColumn(column: unknown): this {
    return this.replace('projection', projectOne(column, 'selectOneColumn'))
  }

  selectCountAll(): this {
    return this.replace('projection', projectNode(COUNT_ALL))
  }

  distinctOn(...values: unknown[]): this {
    if (values.length === 0) throw invalidArgument('distinctOn', 'takes at least one value')
    const distinctOn = values.map((value) => requireNode(value, 'distinctOn'))
    return this.replace('distinctOn', [...(this[RECORD].distinctOn ?? []), ...distinctOn])
  }

  optionalJoin(table: unknown): this {
    return this.addJoin('join', table, true)
  }

  optionalInnerJoin(table: unknown): this {
    return this.addJoin('inner join', table, true)
  }

  optionalLeftJoin(table: unknown): this {
    return this.addJoin('left join', table, true)
  }

  optionalLeftOuterJoin(table: unknown): this {
    return this.addJoin('left outer join', table, true)
  }

  crossJoin(table: unknown): this {
    return this.addJoin('cross join', table)
  }

  rightJoin(table: unknown): this {
    return this.addJoin('right join', table)
  }

  fullJoin(table: unknown): this {
    return this.addJoin('full join', table)
  }

  groupBy(...columns: unknown[]): this {
    const record = this[RECORD]
    const nodes = columns.map((column): Node => {
      if (typeof column !== 'string') return requireNode(column, 'groupBy')
      const index = record.projection.aliases.indexOf(column)
      if (index < 0) throw notSelected('GROUP', column, record.projection)
      return record.projection.nodes[index]
    })
    return this.change({ ...record, groupBy: [...record.groupBy, ...nodes] })
  }

  having(condition: unknown): this {
    return this.open(havingClause, this[RECORD].having, requireCondition(condition, 'having'))
  }

  dynamicHaving(): this {
    return this.open(havingClause, this[RECORD].having, NEUTRAL)
  }

  forUpdate(options?: LockOptions): this {
    return this.lock('update', options)
  }

  forShare(options?: LockOptions): this {
    return this.lock('share', options)
  }

  startWith(condition: unknown): this {
    return this.open(hierarchyClause('startWith'), undefined, requireCondition(condition, 'startWith'))
  }

  connectBy(condition: (parent: typeof prior) => unknown): this {
    return this.open(hierarchyClause('connectBy'), undefined, requireCondition(condition(prior), 'connectBy'))
  }

  connectByNoCycle(condition: (parent: typeof prior) => unknown): this {
    const clause = hierarchyClause('connectBy', { noCycle: true })
    return this.open(clause, undefined, requireCondition(condition(prior), 'connectByNoCycle'))
  }

  orderingSiblingsOnly(): this {
    return this.change({ ...this[RECORD], hierarchy: { ...this[RECORD].hierarchy, orderSiblings: true } })
  }

  recursiveUnion(step: (view: Mapper) => unknown): this {
    return this.recurse('union', step)
  }

  recursiveUnionAll(step: (view: Mapper) => unknown): this {
    return this.recurse('union all', step)
  }

  recursiveUnionOn(on: (view: Mapper) => unknown): this {
    return this.recurse('union', (view) => this.joinedTo(view, on))
  }

  recursiveUnionAllOn(on: (view: Mapper) => unknown): this {
    return this.recurse('union all', (view) => this.joinedTo(view, on))
  }

  private recurse(operator: CompoundOperator, step: (view: Mapper) => unknown): this {
    this.change(newRecursiveSelect(this[RECORD], operator, step))
    // Its conditions went into the anchor, where a later `and` cannot reach them.
    this.clause = undefined
    return this
  }

  /** This select with a join to the recursive view in place of its `where`, which only picks the first rows. */
  private joinedTo(view: Mapper, on: (view: Mapper) => unknown): { [RECORD]: Select } {
    const record = this[RECORD]
    const condition = requireCondition(on(view), 'recursiveUnionOn')
    const join = { kind: 'join', source: mapperSource(view), on: condition, optional: false } as const
    const unpaged = { orderBy: [], limit: undefined, offset: undefined, customization: undefined }
    return { [RECORD]: { ...record, ...unpaged, joins: [...record.joins, join], where: undefined } }
  }

  private lock(strength: RowLock['strength'], { skipLocked, noWait }: LockOptions = {}): this {
    if (skipLocked && noWait) throw invalidArgument('A row lock', 'takes skipLocked or noWait, not both')
    const wait = skipLocked ? 'skipLocked' : noWait ? 'noWait' : 'wait'
    return this.change({ ...this[RECORD], lock: { strength, wait } })
  }
}
