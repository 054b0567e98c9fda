import { invalidArgument } from '../errors/refusals'
import { junction, NEUTRAL, requireCondition } from '../expressions/nodes'
import { requireSource } from '../schema/mapper'
import type { Node } from '../tree/nodes'
import type { Source } from '../tree/sources'
import {
  RECORD,
  type Delete,
  type Join,
  type JoinKind,
  type Select,
  type Statement,
  type Update,
} from '../tree/statements'
import { ConditionalBuilder } from './ConditionalBuilder'
import { withField } from './withField'

type Filtered = Select | Update | Delete

/** The source of a table that is to be listed in a statement. */
export function listedSource(table: unknown, functionName: string): Source {
  const source = requireSource(table, functionName)
  if (source.step?.toOne)
    throw invalidArgument(functionName, 'takes no to-one path: using its columns is what joins it')
  return source
}

function whereClause<R>(record: R, where: Node): R {
  return withField(record as Filtered, 'where', where) as R
}

function onClause<R>(record: R, on: Node): R {
  const joins = (record as Filtered).joins.slice()
  const { kind, source, optional } = joins.pop()!
  joins.push({ kind, source, on, optional })
  return withField(record as Filtered, 'joins', joins) as R
}

/** A builder with joins and a `where`. */
export abstract class FilteredBuilder<R extends Statement> extends ConditionalBuilder<R> {
  private hasWhere = false

  where(condition: unknown): this {
    return this.openWhere(requireCondition(condition, 'where'))
  }

  dynamicWhere(): this {
    return this.openWhere(NEUTRAL)
  }

  from(table: unknown): this {
    const record = this.filtered('from')
    const source = listedSource(table, 'from')
    // A write's keys are added as it is rendered, so that they cannot pass for its `where`.
    const keys = record.kind === 'select' ? source.step?.on : undefined
    const where = keys ? junction('and', record.where, keys) : record.where
    this.change({ ...record, from: [...record.from, source], where })
    if (keys && this.clause === whereClause) this.guard = junction('and', this.guard, keys)
    return this
  }

  join(table: unknown): this {
    return this.addJoin('join', table)
  }

  innerJoin(table: unknown): this {
    return this.addJoin('inner join', table)
  }

  leftJoin(table: unknown): this {
    return this.addJoin('left join', table)
  }

  leftOuterJoin(table: unknown): this {
    return this.addJoin('left outer join', table)
  }

  on(condition: unknown): this {
    return this.openOn(requireCondition(condition, 'on'))
  }

  dynamicOn(): this {
    return this.openOn(NEUTRAL)
  }

  protected addJoin(kind: JoinKind, table: unknown, optional = false): this {
    const record = this.filtered(kind)
    const source = listedSource(table, kind)
    const join: Join = { kind, source, on: source.step?.on, optional }
    this.change(withField(record as Filtered, 'joins', [...record.joins, join]) as R)
    // An `and` before this join's own `on` must not extend the previous join's.
    if (this.clause === onClause) this.clause = undefined
    return this
  }

  protected openWhere(condition: Node): this {
    if (this.hasWhere)
      throw invalidArgument('where', 'was already called on this statement. Extend it with and() or or()')
    this.open(whereClause, this.filtered('where').where, condition)
    this.hasWhere = true
    return this
  }

  /** Makes the present `where` a whole that later conditions are and-ed with. */
  protected sealWhere(): void {
    const record = this[RECORD]
    this.hasWhere = false
    this.clause = record.kind === 'select' ? whereClause : undefined
    this.guard = record.kind === 'select' ? record.where : undefined
    this.condition = NEUTRAL
  }

  private openOn(condition: Node): this {
    const join = this.filtered('on').joins.at(-1)
    if (!join) throw invalidArgument('on', 'has to follow a join')
    return this.open(onClause, join.on, condition)
  }

  private filtered(functionName: string): R & Filtered {
    const record = this[RECORD]
    if ('joins' in record) return record as R & Filtered
    throw invalidArgument(functionName, `does not apply to this kind of statement (${record.kind})`)
  }
}
