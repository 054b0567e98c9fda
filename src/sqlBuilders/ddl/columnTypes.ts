import { invalidArgument } from '../../errors/refusals'
import type { ColumnNode } from '../../tree/nodes'
import { CustomBooleanTypeAdapter } from '../../values/TypeAdapter'
import type { SqlSettings } from '../Dialect'
import type { DdlSpelling, StoredFamily } from './spellings'

/** The SQL type for a column whose program states none. `bounded` asks for one that an index can hold. */
export function defaultColumnType(
  column: ColumnNode,
  bounded: boolean,
  spelling: DdlSpelling,
  settings: SqlSettings,
): string {
  const { kind, family, adapter, element, name } = column.type
  const typeOf = (stored: StoredFamily, short = bounded): string =>
    (short ? spelling.boundedTypes?.[stored] : undefined) ?? spelling.types[stored]

  if (adapter instanceof CustomBooleanTypeAdapter)
    return typeOf(typeof adapter.trueValue === 'number' ? 'int' : 'string', true)
  if (kind === 'enum' || (family === 'uuid' && settings.uuidStrategy === 'string')) return typeOf('string', true)
  if (element) return `${typeOf(element.family as StoredFamily)}[]`
  if (family !== 'custom') return typeOf(family as StoredFamily)
  throw invalidArgument(
    'createTable',
    `cannot tell how to store ${column.name}, of the custom type ${name}. Give it a type in columns`,
  )
}
