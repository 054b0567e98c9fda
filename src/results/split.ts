import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { RowStep } from '../statements/Executor'
import { requireFreeProperty } from './compose'
import { getProperty, setProperty, type Properties } from '../values/properties'

type Split = Extract<RowStep, { kind: 'split' }>

/** Moves some properties of each row into an inner object. */
export function splitRows(rows: unknown[], { propertyName, mapping, required, guided }: Split): unknown[] {
  const moves = Object.entries(mapping).map(([to, key]) => ({
    to,
    from: guided ? key.replace(/[!?]$/, '') : key,
    mandatory: guided && key.endsWith('!'),
  }))
  for (const [rowIndex, row] of (rows as Properties[]).entries()) {
    const values = moves.map(({ from }) => getProperty(row, from))
    for (const { from } of moves) delete row[from]
    requireFreeProperty(row, propertyName, 'split')
    if (!required && values.every((value) => value === undefined || value === null)) continue

    const inner: Properties = {}
    moves.forEach(({ to, from, mandatory }, index) => {
      const value = values[index]
      if (mandatory && (value === undefined || value === null)) throw missingGuidedValue(value, from, rowIndex)
      if (value !== undefined) setProperty(inner, to, value)
    })
    setProperty(row, propertyName, inner)
  }
  return rows
}

function missingGuidedValue(value: unknown, columnPath: string, rowIndex: number): Error {
  return new TsSqlProcessingError(
    { reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE', value, typeName: 'unknown', rowIndex, columnPath },
    `at ${columnPath} in row ${rowIndex}, a value that the split marks with ! is null. Mark it with ? instead`,
  )
}
