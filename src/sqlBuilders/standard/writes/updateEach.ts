import type { Cell, ColumnNode } from '../../../tree/nodes'
import { UNSET, type UpdateEach } from '../../../tree/statements'
import type { ValueType } from '../../../values/ValueType'
import { storedNodeSql } from '../expressions/customBooleans'
import { alone, cellNode } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import { qualifier, tableName } from '../select/labels'

/** What the rows of an `updateEach` are called in its SQL. */
export const GIVEN = 'given_'

/** The pieces from which each engine puts an `updateEach` together. Only `rows` binds parameters. */
export interface UpdateEachParts {
  readonly table: string
  /** The names of the given rows' columns. */
  readonly names: readonly string[]
  /** For each of those, the table's column that it fills. There is none for a flag that says whether to. */
  readonly columns: readonly (string | undefined)[]
  readonly sets: string
  readonly match: string
  rows(): string[][]
}

/** `qualifies` puts the table before each column that is set. `cast` is for an engine that would misread the values. */
export function updateEachParts(
  r: Renderer,
  { table, values, keyCount }: UpdateEach,
  { qualifies, cast }: { qualifies?: true; cast?: (sql: string, type: ValueType) => string } = {},
): UpdateEachParts {
  const { columns, rows } = values
  const partial = columns.map((_, i) => i).filter((i) => rows.some((cells) => cells[i] === UNSET))
  const given = (position: number): string => `${GIVEN}.column${position + 1}`
  const name = (column: ColumnNode): string => r.names.column(column.name)
  const stored = (column: ColumnNode): string => `${qualifier(r, { ...table, alias: undefined })}.${name(column)}`

  const assignment = (column: ColumnNode, i: number): string => {
    const flag = given(columns.length + partial.indexOf(i))
    const value = partial.includes(i) ? `case when ${flag} = 1 then ${given(i)} else ${stored(column)} end` : given(i)
    return `${qualifies ? stored(column) : name(column)} = ${value}`
  }
  const cellSql = (cell: Cell, i: number): string => {
    const node = cellNode(cell, columns[i].type)
    return cast ? cast(storedNodeSql(r, columns[i], alone(node)), node.type) : storedNodeSql(r, columns[i], node)
  }
  const filled = [...columns.map(name), ...partial.map(() => undefined)]
  return {
    table: tableName(r, table),
    names: filled.map((_, i) => `column${i + 1}`),
    columns: filled,
    sets: columns.map(assignment).slice(keyCount).join(', '),
    match: columns
      .slice(0, keyCount)
      .map((key, i) => `${stored(key)} = ${given(i)}`)
      .join(' and '),
    rows: () => rows.map((cells) => [...cells.map(cellSql), ...partial.map((i) => (cells[i] === UNSET ? '0' : '1'))]),
  }
}

/** `(a, b), (c, d)`. */
export function tuples(rows: readonly (readonly string[])[], prefix = ''): string {
  return rows.map((cells) => `${prefix}(${cells.join(', ')})`).join(', ')
}
