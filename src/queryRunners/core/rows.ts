import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { ValueType } from '../../values/ValueType'
import type { DriverResult, DriverStatement } from './Adapter'
import type { Shape } from './statementKinds'

function positionOf(alias: string, names: readonly string[]): number {
  const exact = names.indexOf(alias)
  return exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === alias.toLowerCase())
}

/** The declared type of each column that the driver gives, where there is one. */
export function columnTypes(statement: DriverStatement, names: readonly string[]): (ValueType | undefined)[] {
  const { columns, byName } = statement.execution ?? {}
  const types = names.map((_, index) => (byName ? undefined : columns?.nodes[index]?.type))
  if (byName) {
    columns?.aliases.forEach((alias, index) => {
      const position = positionOf(alias, names)
      if (position >= 0) types[position] = columns.nodes[index].type
    })
  }
  return types
}

/** Where each declared column is among the driver's. */
function positionsOf(aliases: readonly string[], names: readonly string[]): number[] {
  return aliases.map((alias) => {
    const position = aliases.length === 1 && names.length === 1 && alias === 'result' ? 0 : positionOf(alias, names)
    if (position >= 0) return position
    throw new TsSqlProcessingError(
      { reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE', value: undefined, typeName: '', columnPath: alias },
      `the result has no column '${alias}'. Its columns are: ${names.join(', ')}`,
    )
  })
}

function toObjects(rows: unknown[][], keys: readonly string[]): object[] {
  // Assigning to __proto__ would set the prototype, unless the row already has such a property.
  const template = Object.fromEntries(keys.map((key) => [key, null as unknown]))
  return rows.map((row) => {
    const object = { ...template }
    for (let index = 0; index < keys.length; index++) object[keys[index]] = row[index]
    return object
  })
}

export function moreThanOneRow(count: number): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'MORE_THAN_ONE_ROW', count },
    `expected at most one row, but the database returned ${count}`,
  )
}

export function onlyValue(row: unknown[]): unknown {
  if (row.length <= 1) return row[0]
  throw new TsSqlProcessingError({ reason: 'ONLY_ONE_COLUMN_EXPECTED' }, `expected one column, but got ${row.length}`)
}

/** What a runner's method resolves to. With `positional`, a row stays an array, in the order of the declared columns. */
export function shapeResult(shape: Shape, result: DriverResult, statement: DriverStatement, positional: boolean): any {
  if (shape === 'count') return result.count ?? 0
  if (shape === 'nothing') return undefined
  const many = shape === 'rows' || shape === 'values'
  const { names } = result
  let { rows } = result
  if (!rows?.length) return many ? [] : shape !== 'id' ? undefined : result.count === 0 ? null : (result.lastId ?? null)
  if (!many && rows.length > 1) throw moreThanOneRow(rows.length)
  const aliases = statement.execution?.columns?.aliases
  const positions = statement.execution?.byName && aliases && names ? positionsOf(aliases, names) : undefined
  const wholeRows = shape === 'row' || shape === 'rows'
  if (wholeRows && !positional) {
    const keys = positions
      ? names!.map((name, index) => aliases![positions.indexOf(index)] ?? name)
      : (aliases ?? names)
    const objects = toObjects(rows, keys ?? [])
    return many ? objects : objects[0]
  }
  if (positions) rows = rows.map((row) => positions.map((position) => row[position]))
  if (wholeRows) return many ? rows : rows[0]
  return many ? rows.map(onlyValue) : onlyValue(rows[0])
}
