import type { ValueType } from '../../values/ValueType'
import { kindOfColumn, sizeOf, type ColumnKind } from '../model/columnTypes'
import type { SchemaColumn } from '../model/Schema'
import type { DatabaseName } from '../options/types'

/** For each family of a mapper's type, the other kinds of column whose values it can read and write. */
type Alternatives = Partial<Record<string, readonly ColumnKind[]>>

const EVERYWHERE: Alternatives = {
  int: ['bigint'],
  bigint: ['int'],
  double: ['int', 'bigint', 'decimal'],
  decimal: ['int', 'bigint', 'double'],
  string: ['enum', 'uuid', 'opaque'],
  uuid: ['string'],
  localDateTime: ['instant'],
  instant: ['localDateTime'],
}

/** Only PostgreSQL always has a type of its own for booleans, JSON and uuids. */
const OUTSIDE_POSTGRESQL: Alternatives = {
  boolean: ['int'],
  int: ['boolean'],
  json: ['string'],
  uuid: ['binary'],
}

const DATE_STORAGE: readonly ColumnKind[] = ['string', 'int', 'bigint', 'double']

const PER_DATABASE: Partial<Record<DatabaseName, Alternatives>> = {
  mariaDB: { string: ['json'] },
  oracle: { localDate: ['localDateTime'], localTime: ['localDateTime'] },
  sqlite: {
    // A bare NUMERIC column counts as a double, and may as well hold these.
    boolean: ['double'],
    int: ['double'],
    bigint: ['double'],
    string: ['json', 'localDate', 'localTime', 'localDateTime'],
    decimal: ['string'],
    localDate: [...DATE_STORAGE, 'localDateTime'],
    localTime: DATE_STORAGE,
    localDateTime: DATE_STORAGE,
    instant: DATE_STORAGE,
  },
}

/** Whether a mapper's type can stand for a column. What the program converts itself is taken on trust. */
export function isCompatible(type: ValueType, column: SchemaColumn, database: DatabaseName | undefined): boolean {
  const kind = kindOfColumn(column, database)
  if (type.adapter || type.family === 'custom' || kind === 'unknown') return true
  if (Boolean(type.element) !== kind.endsWith('[]')) return false

  const { family } = type.element ?? type
  const stored = kind.replace('[]', '') as ColumnKind
  if (stored === 'decimal' && (family === 'int' || family === 'bigint')) {
    // Oracle's bare NUMBER is its usual type for an id.
    return (sizeOf(column.baseType).scale ?? (database === 'oracle' ? 0 : 1)) <= 0
  }
  const tables = [EVERYWHERE, database === 'postgreSql' ? {} : OUTSIDE_POSTGRESQL, database && PER_DATABASE[database]]
  return family === stored || tables.some((alternatives) => alternatives?.[family]?.includes(stored))
}
