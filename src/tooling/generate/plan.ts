import { Table } from '../../schema/Table'
import { CodegenError } from '../CodegenError'
import { displayName, isInDefaultSchema, type SchemaTable } from '../model/Schema'
import { writtenTableName } from '../model/sqlNames'
import { DEFAULT_AFFIXES } from '../options/defaults'
import type { GeneratedName, GeneratorOptions } from '../options/types'
import { fieldsOf, type Field, type Run } from './fields'
import { camelCase, fileKey, identifier, isDeviceName, NameScope, pascalCase, shortened } from './identifiers'

export interface NamedField extends Field {
  readonly property: string
  /** The exported union of an enum's labels. */
  readonly enumName: string | undefined
}

export interface Relation {
  readonly property: string
  readonly method: 'belongsTo' | 'hasOne' | 'hasMany'
  readonly target: MapperPlan
  /** Each own property, with the target's. */
  readonly keys: readonly (readonly [string, string])[]
}

export interface RowType {
  readonly name: string
  /** The type from `sqloom/extras/types` that it applies. */
  readonly generic: string
  readonly asInterface: boolean
}

/** One generated file, with every name in it decided. */
export interface MapperPlan {
  readonly table: SchemaTable
  /** The table's name in Pascal case, which no other table has. */
  readonly stem: string
  readonly className: string
  readonly id: string
  readonly sqlName: string
  readonly instanceName: string | undefined
  readonly columnsName: string | undefined
  readonly columnTypesName: string | undefined
  readonly rowTypes: readonly RowType[]
  readonly fields: readonly NamedField[]
  readonly members: NameScope
  readonly relations: Relation[]
}

const ROW_TYPES = ['Selected', 'Insertable', 'Updatable'] as const

/** What generated files import or cannot declare. */
const USED_NAMES = [
  ...['Table', 'View', 'DBConnection', 'extractColumnsFrom', 'Object'],
  ...ROW_TYPES.flatMap((use) => [`${use}Row`, `${use}Values`]),
]

/** Decides the files, and every name but those of the relations. */
export function planMappers(allTables: readonly SchemaTable[], run: Run): MapperPlan[] {
  const { schema, options } = run
  // The default schema's tables choose their names first.
  const tables = allTables.toSorted((a, b) => +isInDefaultSchema(b, schema) - +isInDefaultSchema(a, schema))
  const schemasByStem = new Map<string, Set<string | undefined>>()
  for (const { name, schema } of tables) {
    const key = fileKey(pascalCase(name))
    schemasByStem.set(key, (schemasByStem.get(key) ?? new Set()).add(schema))
  }

  const usedNames = new Set([...USED_NAMES, ...namesInOptions(options)])
  const stems = new NameScope(undefined, fileKey)
  const files = new NameScope((name) => usedNames.has(name) || isDeviceName(name), fileKey)
  const declarations = new NameScope((name) => usedNames.has(name))

  const named = tables.map((table) => {
    const isAmbiguous = schemasByStem.get(fileKey(pascalCase(table.name)))!.size > 1
    const isForeign = !isInDefaultSchema(table, schema)
    const stem = stems.claim(
      shortened((isAmbiguous && isForeign ? pascalCase(table.schema!) : '') + (pascalCase(table.name) || 'Unnamed')),
    )
    const kind = table.kind === 'table' ? 'table' : 'view'
    const className = declarations.claim(files.claim(affixed(`${kind}Class`, stem, options)))
    const { useQualifiedTableName, idPrefix } = options.tableMapping ?? {}
    const isQualified = useQualifiedTableName || (isForeign && (isAmbiguous || useQualifiedTableName === undefined))
    const parts = isQualified && table.schema ? [table.schema, table.name] : [table.name]
    const id = (idPrefix ?? (useQualifiedTableName ? pascalCase(table.schema ?? '') : '')) + className
    return { table, stem, kind, className, id, sqlName: writtenTableName(parts, schema.database) } as const
  })

  const { tableInstances = true, tableClasses = true, extractedColumns, rowTypes, valuesTypes } = options.export ?? {}
  const shapes = { Row: rowTypes, Values: valuesTypes }
  const plans = named.map(({ kind, ...plan }) => {
    const declare = (generated: GeneratedName): string => declarations.claim(affixed(generated, plan.stem, options))
    const uses: readonly (typeof ROW_TYPES)[number][] = kind === 'table' ? ROW_TYPES : ROW_TYPES.slice(0, 1)
    return {
      ...plan,
      instanceName: tableInstances || extractedColumns || !tableClasses ? declare(`${kind}Instance`) : undefined,
      columnsName: extractedColumns ? declare(`${kind}Columns`) : undefined,
      columnTypesName: options.export?.columnTypeMappingInterface ? declare('columnTypeMappingInterface') : undefined,
      rowTypes: (['Row', 'Values'] as const).flatMap((shape) => {
        const wanted = shapes[shape]
        return uses
          .filter(() => wanted)
          .map((use) => ({
            name: declare(`${use.toLowerCase() as Lowercase<typeof use>}${shape}Type`),
            generic: use + shape,
            asInterface: typeof wanted === 'object' && wanted.asInterface === true,
          }))
      }),
    }
  })
  return plans.map((plan) => ({ ...plan, ...nameFields(plan.table, plan.stem, declarations, run), relations: [] }))
}

function affixed(generated: GeneratedName, stem: string, { naming }: GeneratorOptions): string {
  const [prefix, suffix] = DEFAULT_AFFIXES[generated]
  return identifier(
    (naming?.[`${generated}NamePrefix`] ?? prefix) + stem + (naming?.[`${generated}NameSuffix`] ?? suffix),
  )
}

function namesInOptions({ fieldMappings = [], typeWrappers = [] }: GeneratorOptions): string[] {
  const types = fieldMappings.map(({ generatedField }) => (generatedField || undefined)?.type)
  const items = [
    ...types.flatMap((type) => [type?.tsType, type?.adapter]),
    ...typeWrappers.map(({ wrapper }) => wrapper),
  ]
  return items.flatMap((item) => item?.name.match(/[\p{ID_Continue}$]+/gu) ?? [])
}

function nameFields(
  table: SchemaTable,
  stem: string,
  declarations: NameScope,
  run: Run,
): Pick<MapperPlan, 'fields' | 'members'> {
  const members = new NameScope((name) => name in Table.prototype)
  const fields = fieldsOf(table, run)
  for (const { chosenName, column } of fields) {
    if (chosenName !== undefined && members.claim(chosenName) !== chosenName) {
      throw new CodegenError(
        `A field mapping names ${displayName(table, run.schema)}.${column.name} '${chosenName}', ` +
          'which its mapper already has. Choose another name.',
      )
    }
  }
  return {
    members,
    fields: fields.map((field) => {
      const property = field.chosenName ?? members.claim(identifier(camelCase(field.column.name) || 'unnamed'))
      const enumName = field.type.labels && declarations.claim(identifier(stem + pascalCase(property)))
      return { ...field, property, enumName }
    }),
  }
}
