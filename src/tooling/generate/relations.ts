import { areUnique, displayName, type ForeignKey, type SchemaColumn } from '../model/Schema'
import { comparisonType, type Run } from './fields'
import { camelCase, identifier, pascalCase, plural } from './identifiers'
import type { MapperPlan, NamedField } from './plan'

/** A foreign key whose tables and columns are all generated. */
interface Link {
  readonly key: ForeignKey
  readonly child: MapperPlan
  readonly parent: MapperPlan
  readonly pairs: readonly (readonly [child: string, parent: string])[]
}

/** Gives each foreign key a relation in both directions. */
export function addRelations(plans: readonly MapperPlan[], run: Run): void {
  const planOf = new Map(plans.map((plan) => [plan.table, plan]))
  const links = plans.flatMap((child) =>
    child.table.foreignKeys.flatMap((key) => linkOf(key, child, planOf.get(key.target), run) ?? []),
  )

  // A key that nothing enforces may point to no row, and `belongsTo` would then drop the row that holds it.
  for (const link of links) {
    const { key, child, parent, pairs } = link
    const role = pairs.length === 1 ? /^(.+?)Id$|^id(\p{Lu}.*)/u.exec(pairs[0][0])?.slice(1).join('') : undefined
    const short = role ? camelCase(role) : hasRival(link) ? undefined : nameOf(parent)
    const property = nameRelation(child, short, nameOf(parent), link)
    child.relations.push({ property, method: key.enforced ? 'belongsTo' : 'hasOne', target: parent, keys: pairs })
  }
  for (const link of links) {
    const { key, child, parent, pairs } = link
    const isOne = areUnique(key.table, key.columns)
    const name = isOne ? nameOf(child) : plural(nameOf(child))
    parent.relations.push({
      property: nameRelation(parent, hasRival(link) ? undefined : name, name, link),
      method: isOne ? 'hasOne' : 'hasMany',
      target: child,
      keys: pairs.map(([own, target]) => [target, own]),
    })
  }
}

function linkOf(key: ForeignKey, child: MapperPlan, parent: MapperPlan | undefined, run: Run): Link | undefined {
  const own = fieldsFor(child, key.columns)
  const target = parent && fieldsFor(parent, key.targetColumns)
  if (!own || !target) return undefined

  const mismatch = own.findIndex((field, i) => comparisonType(field.type) !== comparisonType(target[i].type))
  if (mismatch < 0 && areUnique(key.target, key.targetColumns)) {
    return { key, child, parent, pairs: own.map((field, i) => [field.property, target[i].property]) }
  }
  const describe = (plan: MapperPlan, fields: NamedField[]): string =>
    `${displayName(plan.table, run.schema)}(${fields.map(({ column }) => column.name).join(', ')})`
  const reason =
    mismatch < 0
      ? 'the columns that it points to are not unique.'
      : `its columns are mapped as different types, ${own[mismatch].type.kind} and ${target[mismatch].type.kind}. ` +
        'A field mapping can make them the same.'
  run.warnings.push(`The key from ${describe(child, own)} to ${describe(parent, target)} gets no relation: ${reason}`)
  return undefined
}

function fieldsFor(plan: MapperPlan, columns: readonly SchemaColumn[]): NamedField[] | undefined {
  const fields = columns.map((column) => plan.fields.find((field) => field.column === column))
  return fields.every((field) => field !== undefined) ? fields : undefined
}

function nameOf(plan: MapperPlan): string {
  return camelCase(plan.stem)
}

/** Whether the other table's name alone would not tell which relation is meant. */
function hasRival({ key }: Link): boolean {
  return key.table === key.target || key.table.foreignKeys.some((other) => other !== key && other.target === key.target)
}

/** The short name if there is one and it is free, and otherwise one like `flightsByOrigin`. */
function nameRelation({ members }: MapperPlan, short: string | undefined, name: string, { pairs }: Link): string {
  if (short && members.isFree(identifier(short))) return members.claim(identifier(short))
  const roles = pairs.map(([property]) => pascalCase(property).replace(/(?<=.)Id$/, ''))
  return members.claim(identifier(`${name}By${roles.join('And')}`))
}
