import { describeValue, invalidArgument } from '../errors/refusals'
import { evidentType } from '../expressions/cases'
import { valueSource } from '../expressions/Expression'
import { rawFragment } from '../expressions/fragments'
import { parameter } from '../expressions/nodes'
import type { Implementation } from '../expressions/scope'
import { statementOf } from '../expressions/subqueries'
import { isMapper, mapperSource } from '../schema/mapper'
import { nodeOf } from '../tree/nodes'
import type { RawStatement } from '../tree/statements'
import { TYPES } from '../values/ValueType'
import { placeholdersFor } from './definitions'
import type { Executor } from './Executor'
import { RowsBuilder } from './RowsBuilder'
import type { SelectExecution } from './select/results'
import type { Renderable } from './types'

/** A raw statement that gives rows. */
export interface RawRows<ROW>
  extends Renderable, Pick<SelectExecution<never, ROW>, `executeSelect${'One' | 'NoneOrOne' | 'Many' | 'Stream'}`> {}

/** A raw statement that gives no rows. */
export interface RawCommand extends Renderable {
  /** Runs it, and gives the number of rows that it affected. */
  execute(): Promise<number>
}

/** A whole statement that awaits its SQL. */
export interface RawQuery<STATEMENT> {
  /** A template tag. Plain values become parameters; tables, value sources and selects become their SQL. */
  sql(sql: TemplateStringsArray, ...parts: unknown[]): STATEMENT
}

class RawBuilder extends RowsBuilder<RawStatement> implements Implementation<RawRows<never> | RawCommand> {
  execute(): Promise<unknown> {
    return this.run('plain')
  }
}

function partOf(value: unknown): unknown {
  if (nodeOf(value) || statementOf(value)) return value
  if (isMapper(value)) {
    return valueSource({ kind: 'sourceName', type: TYPES.string, optionality: 'required', source: mapperSource(value) })
  }
  const type = value === null ? TYPES.string : ArrayBuffer.isView(value) ? TYPES.binary : evidentType(value)
  if (type) return valueSource(parameter(value, type))
  throw invalidArgument('rawQuery', `cannot tell the type of ${describeValue(value)}. Wrap it in const(value, type)`)
}

/** The object behind `RawQuery`. */
export function rawQuery(executor: Executor, columns: unknown): RawQuery<unknown> {
  const nodes = columns === undefined ? undefined : placeholdersFor(columns, 'rawQuery')
  const projection = nodes && {
    aliases: nodes.map(({ name }) => name),
    nodes,
    nesting: undefined,
    oneColumn: false,
    nullable: false,
  }
  return {
    sql: (sql, ...parts) =>
      new RawBuilder(executor, { kind: 'raw', fragment: rawFragment(sql, parts.map(partOf), 'sql'), projection }),
  }
}
