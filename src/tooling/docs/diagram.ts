import { bareTypeName } from '../model/columnTypes'
import { areUnique, displayName, primaryKeyOf } from '../model/Schema'
import type { ForeignKey, Schema, SchemaColumn, SchemaTable } from '../model/Schema'

/** A Mermaid ER diagram of the tables, each with the columns that are given for it, and of the keys between them. */
export function diagram(
  shown: ReadonlyMap<SchemaTable, readonly SchemaColumn[]>,
  keys: readonly ForeignKey[],
  schema: Schema,
  sideways = false,
): string {
  // Numbered entities keep the tables' names out of Mermaid's syntax.
  const ids = new Map([...shown.keys()].map((table, i) => [table, `t${i + 1}`]))
  const entities = [...shown].flatMap(([table, columns]) => {
    const entity = `${ids.get(table)}[${label(displayName(table, schema))}]`
    return columns.length ? [`${entity} {`, ...columns.map((column) => `  ${attribute(column, table)}`), '}'] : [entity]
  })
  const lines = keys.map(({ table, columns, target, enforced }) => {
    const parentEnd = enforced && !columns.some(({ nullable }) => nullable) ? '||' : '|o'
    const line = parentEnd + (enforced ? '--' : '..') + (areUnique(table, columns) ? 'o|' : 'o{')
    return `${ids.get(target)} ${line} ${ids.get(table)} : ${label(columns.map(({ name }) => name).join(', '))}`
  })
  const body = [...(sideways ? ['direction LR'] : []), ...entities, ...lines]
  return ['```mermaid', 'erDiagram', ...body.map((line) => `  ${line}`), '```'].join('\n')
}

/** Mermaid reads Markdown, HTML and directives even inside quotes, but shows `#34;` as the character. */
function label(text: string): string {
  const special = /[^\p{L}\p{M}\p{N} .,_-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[ -]|(?<=^\d+)\.|(?<=direction) /giu
  return `"${text.replace(/\p{Cc}/gu, ' ').replace(special, (character) => `#${character.codePointAt(0)};`)}"`
}

/** An attribute's type and name have to be plain words. */
function word(text: string): string {
  const plain = text.replace(/[^\p{L}\p{M}\d_]+/gu, '_').replace(/^_+|_+$/g, '')
  return /^(\P{L}|(pk|fk|uk)\b|$)/iu.test(plain) ? `_${plain}` : plain
}

function attribute(column: SchemaColumn, table: SchemaTable): string {
  const isPrimary = primaryKeyOf(table).includes(column.name)
  const isForeign = table.foreignKeys.some(({ columns }) => columns.includes(column))
  const marks = [isPrimary && 'PK', isForeign && 'FK', !isPrimary && areUnique(table, [column]) && 'UK'].filter(Boolean)
  const typeName = bareTypeName(column.type)
    .replace('character varying', 'varchar')
    .replace(' without time zone', '')
    .replace(' with time zone', 'tz')
  const type = word(typeName || 'any') + (typeName.endsWith('[]') ? '[]' : '')
  const name = word(column.name)
  return [type, name, marks.join(', '), name !== column.name && label(column.name)].filter(Boolean).join(' ')
}
