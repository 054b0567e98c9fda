import { CODE_HEADER } from '../files/output'
import { writtenColumnName } from '../model/sqlNames'
import { matches } from '../options/matching'
import type { ImportedItem } from '../options/types'
import type { Run } from './fields'
import { Imports } from './Imports'
import type { Layout } from './layout'
import type { MapperPlan, NamedField, Relation } from './plan'
import { callLines, docComment, LINE_WIDTH, propertyName, stringLiteral } from './syntax'

interface File extends Run {
  readonly plan: MapperPlan
  readonly layout: Layout
  readonly imports: Imports
}

/** The text of one mapper's file. */
export function mapperText(plan: MapperPlan, layout: Layout, run: Run): string {
  const file = { ...run, plan, layout, imports: new Imports() }
  const declarations = [
    ...plan.fields.map(enumLines),
    classLines(file),
    exportLines(file),
    rowTypeLines(file),
    columnTypeLines(file),
  ]
  const { before, after } = run.options.rawContent ?? {}
  const header = before ? [CODE_HEADER, before.trimEnd()] : [CODE_HEADER]
  return `${paragraphs([header, file.imports.lines(), ...declarations, after ? [after.trimEnd()] : []]).join('\n')}\n`
}

/** The lines of the groups, with an empty one between two groups. */
function paragraphs(groups: readonly string[][]): string[] {
  return groups.flatMap((lines) => (lines.length ? ['', ...lines] : [])).slice(1)
}

function enumLines({ enumName, type }: NamedField): string[] {
  if (!enumName) return []
  const labels = type.labels!.map(stringLiteral)
  const line = `export type ${enumName} = ${labels.join(' | ')}`
  return line.length <= LINE_WIDTH ? [line] : [`export type ${enumName} =`, ...labels.map((label) => `  | ${label}`)]
}

function classLines(file: File): string[] {
  const { plan, imports, layout, options } = file
  const baseName = plan.table.kind === 'table' ? 'Table' : 'View'
  const base = imports.add(baseName, `sqloom/${baseName}`)
  const connection = imports.add('DBConnection', layout.connectionSpecifier, { isType: true })
  const exported = options.export?.tableClasses === false ? '' : 'export '
  const members = paragraphs([
    plan.fields.flatMap((field) => fieldLines(field, file)),
    plan.relations.flatMap((relation) => relationLines(relation, file)),
    ['constructor() {', `  super(${stringLiteral(plan.sqlName)})`, '}'],
  ])
  return [
    ...docComment(plan.table.comment),
    `${exported}class ${plan.className} extends ${base}<${connection}, ${stringLiteral(plan.id)}> {`,
    ...members.map((line) => line && `  ${line}`),
    '}',
  ]
}

function fieldLines({ property, method, column, sequence, type, enumName, comment }: NamedField, file: File): string[] {
  const typeArgument = enumName ?? (type.tsType && reference(type.tsType, true, file))
  const texts = [writtenColumnName(column.name, file.schema.database), sequence, type.kind, type.typeName]
  const args = texts.flatMap((text) => (text === undefined ? [] : stringLiteral(text)))
  if (type.adapter) args.push(reference(type.adapter, false, file))
  const start = `${propertyName(property)} = this.${method}${typeArgument ? `<${typeArgument}>` : ''}`
  return [...docComment(comment), ...callLines(start, args)]
}

function reference({ name, importPath, isDefault, isRelative }: ImportedItem, isType: boolean, file: File): string {
  if (importPath) {
    // In `Tag[]` or `adapters.money`, the import is the first name.
    const imported = /^[\p{ID_Continue}$]+/u.exec(name)?.[0] ?? name
    const from = isRelative === false ? importPath : file.layout.specifierOf(importPath)
    file.imports.add(imported, from, { isType, isDefault })
  }
  return name
}

function relationLines({ property, method, target, keys }: Relation, { plan, imports, layout }: File): string[] {
  const name = target.instanceName ?? target.className
  if (target !== plan) imports.add(name, layout.siblingSpecifier(target.className))
  const pairs = keys.map(([own, other]) => `${propertyName(own)}: ${stringLiteral(other)}`)
  const table = target.instanceName ?? `new ${name}()`
  return callLines(`${property} = this.${method}`, [`() => ${table}`, `{ ${pairs.join(', ')} }`])
}

function exportLines({ plan: { className, instanceName, columnsName }, imports, options }: File): string[] {
  const lines = instanceName ? [`export const ${instanceName} = new ${className}()`] : []
  if (columnsName) {
    const extract = imports.add('extractColumnsFrom', 'sqloom/extras/utils')
    lines.push(`export const ${columnsName} = ${extract}(${instanceName})`)
  }
  // Declaration files have to be able to name the class.
  return options.export?.tableClasses === false ? [...lines, `export type { ${className} }`] : lines
}

function rowTypeLines(file: File): string[] {
  const { plan, imports, options } = file
  return plan.rowTypes.map(({ name, generic, asInterface }) => {
    let type = `${imports.add(generic, 'sqloom/extras/types', { isType: true })}<${plan.className}>`
    for (const { typeName, wrapper } of options.typeWrappers ?? []) {
      if (matches(typeName, name)) type = `${reference(wrapper, true, file)}<${type}>`
    }
    return asInterface ? `export interface ${name} extends ${type} {}` : `export type ${name} = ${type}`
  })
}

function columnTypeLines({ plan: { columnTypesName, fields } }: File): string[] {
  if (!columnTypesName) return []
  const members = fields.map(({ property, type, enumName }) => {
    const kind = stringLiteral(type.kind)
    return `  ${propertyName(property)}: ${type.typeName ? `[${kind}, ${enumName ?? type.tsType!.name}]` : kind}`
  })
  return [`export type ${columnTypesName} = {`, ...members, '}']
}
