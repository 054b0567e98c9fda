import { describeValue, invalidArgument } from '../../errors/refusals'
import { cellOf } from '../../expressions/nodes'
import type { Cell, ColumnNode } from '../../tree/nodes'
import { UNSET, type Assignments } from '../../tree/statements'

/** The column behind each property that a statement may be given. Other properties are ignored. */
export type ColumnMap = ReadonlyMap<string, ColumnNode>

/** A test of what a row has for a column: a value, or `UNSET`. */
export type CellTest = (present: Cell) => boolean

/** One row that sets nothing. */
export const EMPTY_ROW: Assignments = { columns: [], rows: [[]] }

export function requireRow(row: unknown, functionName: string): Readonly<Record<string, unknown>> {
  if (typeof row === 'object' && row !== null && !Array.isArray(row)) return row as Record<string, unknown>
  throw invalidArgument(functionName, `takes an object of column values, but got ${describeValue(row)}`)
}

/** The program's rows as a grid, with the columns in the order they first appear. */
export function gridOf(objects: readonly unknown[], columnMap: ColumnMap, functionName: string): Assignments {
  const columns: ColumnNode[] = []
  const rows: Cell[][] = []
  // Rows tend to have the same properties, so their places are looked up only when those change.
  let properties: readonly string[] = []
  let positions: readonly number[] = []
  for (const object of objects) {
    const row = requireRow(object, functionName)
    const keys = Object.keys(row)
    if (keys.length !== properties.length || keys.some((key, i) => key !== properties[i])) {
      properties = keys
      positions = keys.map((key) => positionOf(columnMap.get(key), columns))
    }
    const values = Object.values(row)
    const cells = new Array<Cell>(columns.length)
    // A call of `fill` for each row is slow.
    for (let i = 0; i < cells.length; i++) cells[i] = UNSET
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i]
      if (position >= 0) cells[position] = cellOf(values[i], columns[position].type)
    }
    rows.push(cells)
  }
  for (const cells of rows) while (cells.length < columns.length) cells.push(UNSET)
  return { columns, rows }
}

/** A column's place, after adding it if it is new; -1 for no column. */
function positionOf(column: ColumnNode | undefined, columns: ColumnNode[]): number {
  if (!column) return -1
  const position = columns.indexOf(column)
  return position < 0 ? columns.push(column) - 1 : position
}

/** Puts each value in the rows whose present cell passes the test. `UNSET` as the value removes it. */
export function assign(
  assignments: Assignments,
  changes: readonly (readonly [ColumnNode, Cell])[],
  test: CellTest,
): Assignments {
  const columns = assignments.columns.slice()
  const rows = assignments.rows.map((cells) => cells.slice())
  for (const [column, value] of changes) {
    const position = positionOf(column, columns)
    let isSetAnywhere = false
    for (const cells of rows) {
      if (position === cells.length) cells.push(UNSET)
      if (test(cells[position])) cells[position] = value
      isSetAnywhere ||= cells[position] !== UNSET
    }
    if (isSetAnywhere) continue
    columns.splice(position, 1)
    for (const cells of rows) cells.splice(position, 1)
  }
  return { columns, rows }
}

/** The first row whose cell for the column passes the test, or -1. */
export function findRow({ columns, rows }: Assignments, column: ColumnNode, test: CellTest): number {
  const position = columns.indexOf(column)
  return rows.findIndex((cells) => test(position < 0 ? UNSET : cells[position]))
}
