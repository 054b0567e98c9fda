import { describeValue, invalidArgument } from '../errors/refusals'
import { junction, operation } from '../expressions/nodes'
import { COLUMNS } from '../expressions/projections'
import { NODE, nodeOf, type Node } from '../tree/nodes'
import type { RelationStep } from '../tree/sources'
import { TYPES } from '../values/ValueType'
import { columnsOf, isMapper, mapperSource, rebind, RELATION, type Mapper } from './mapper'

export type RelationKind = 'belongsTo' | 'hasOne' | 'hasMany'

/** A relation as its table declares it. */
export interface RelationDeclaration {
  readonly kind: RelationKind
  readonly target: () => unknown
  /** Each of the table's own properties, with the target's that it matches. */
  readonly keys: Readonly<Record<string, string>>
}

/**
 * The path along a relation. Its target may be declared later, or in a file that is still loading,
 * so the path is a stand-in that finds the table when something is first read from it.
 */
export function pathAlong(owner: Mapper, declaration: RelationDeclaration): object {
  let target: Mapper | undefined
  const path: object = new Proxy(
    { [RELATION]: declaration },
    {
      get(_, key): unknown {
        if (key === RELATION) return declaration
        // Listing a table's columns asks each of its members for a node.
        if (key === NODE) return undefined
        target ??= follow(owner, declaration, propertyHolding(owner, path))
        return key === COLUMNS ? () => columnsOf(target!) : Reflect.get(target, key)
      },
    },
  )
  return path
}

/** The relations that a table declares, by property. */
export function relationsOf(mapper: Mapper): [property: string, declaration: RelationDeclaration][] {
  return Object.entries(mapper).flatMap(([property, member]) =>
    member?.[RELATION] ? [[property, member[RELATION]]] : [],
  )
}

/** The table that a relation leads to. */
export function targetOf({ kind, target }: RelationDeclaration): Mapper {
  const table = target()
  if (isMapper(table)) return table
  throw invalidArgument(kind, `takes a function that gives a table, but it gave ${describeValue(table)}`)
}

function propertyHolding(owner: Mapper, path: object): string | undefined {
  return Object.entries(owner).find(([, member]) => member === path)?.[0]
}

function follow(owner: Mapper, declaration: RelationDeclaration, property: string | undefined): Mapper {
  const { kind, keys } = declaration
  const ownKeys = Object.keys(keys)
  if (ownKeys.length === 0) throw invalidArgument(kind, 'takes at least one pair of keys')
  const target = targetOf(declaration)
  const parent = mapperSource(owner)
  const ownColumns = ownKeys.map((key) => keyColumn(owner, key, kind))
  const toOne = kind !== 'hasMany'
  const mayBeMissing = kind === 'hasOne' || ownColumns.some((column) => column.optionality !== 'required')

  const link = (child: Mapper): RelationStep => {
    const equalities = ownKeys.map((key, i): Node =>
      operation('equals', TYPES.boolean, [keyColumn(child, keys[key], kind), ownColumns[i]]),
    )
    return { parent, toOne, on: equalities.reduce((all, equality) => junction('and', all, equality)) }
  }
  const step = property ?? [mapperSource(target).name, ...Object.entries(keys).flat()].join('_')
  const prefix = parent.version === 'current' ? '' : `${parent.version}_`
  const alias = `${prefix}${parent.alias ?? parent.name}__${step}`.replace(/[."]/g, '_')
  return rebind(target, { alias, leftJoined: toOne && mayBeMissing, link })
}

function keyColumn(mapper: Mapper, property: string, kind: RelationKind): Node {
  const node = nodeOf(Reflect.get(mapper, property))
  if (node) return node
  throw invalidArgument(kind, `names the key ${property}, which is not a column of ${mapperSource(mapper).name}`)
}
