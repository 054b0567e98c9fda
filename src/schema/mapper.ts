import { describeValue, invalidArgument } from '../errors/refusals'
import { addMethods } from '../expressions/addMethods'
import { COLUMNS } from '../expressions/projections'
import { nodeOf, type ColumnNode, type FragmentNode } from '../tree/nodes'
import type { RelationStep, Source } from '../tree/sources'

// A table's own names belong to its columns, so all that sqloom keeps on it is under symbols.
const STATE: unique symbol = Symbol('mapper')
export const REBUILD: unique symbol = Symbol('rebuild')
export const RELATION: unique symbol = Symbol('relation')

/** What sets one use of a table apart from the others. */
export interface Identity {
  readonly name: string
  readonly alias?: string
  readonly leftJoined?: boolean
  readonly version?: Source['version']
  readonly definition?: Source['definition']
  readonly lateral?: Source['lateral']
  /** These two read the finished mapper, so they are worked out again for each alias. */
  readonly customize?: (source: Source) => FragmentNode
  readonly link?: (mapper: Mapper) => RelationStep
}

/** A source while its mapper is being constructed. */
type OpenSource = { -readonly [K in keyof Source]: Source[K] } & { columns: ColumnNode[] }

interface MapperState {
  readonly identity: Identity
  readonly source: OpenSource
  writable: ReadonlyMap<string, ColumnNode> | undefined
}

/** The run-time base of tables and views. */
export abstract class Mapper {
  readonly [STATE]: MapperState

  constructor(identity: Identity) {
    const source: OpenSource = {
      name: identity.name,
      alias: identity.alias,
      leftJoined: identity.leftJoined ?? false,
      version: identity.version ?? 'current',
      columns: [],
      definition: identity.definition,
      lateral: identity.lateral,
      customization: undefined,
      step: undefined,
    }
    this[STATE] = { identity, source, writable: undefined }
  }

  /** A mapper of the same class, with its own columns, for another identity. */
  abstract [REBUILD](identity: Identity): Mapper

  [COLUMNS](): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this).filter(([, member]) => nodeOf(member)))
  }
}

addMethods(Mapper, {
  as(this: Mapper, alias: unknown): Mapper {
    return rebind(this, { alias: requireName(alias, 'as') })
  },
  forUseInLeftJoin(this: Mapper): Mapper {
    return rebind(this, { leftJoined: true })
  },
  forUseInLeftJoinAs(this: Mapper, alias: unknown): Mapper {
    return rebind(this, { alias: requireName(alias, 'forUseInLeftJoinAs'), leftJoined: true })
  },
})

/** An argument that has to be a name. */
export function requireName(name: unknown, functionName: string): string {
  if (typeof name === 'string' && name !== '') return name
  throw invalidArgument(functionName, `takes a name, but got ${name === '' ? 'an empty string' : describeValue(name)}`)
}

/** The same table with some of its identity changed. */
export function rebind(mapper: Mapper, changes: Partial<Identity>): Mapper {
  const identity = { ...mapper[STATE].identity, ...changes }
  const rebuilt = mapper[REBUILD](identity)
  const { source } = rebuilt[STATE]
  source.step = identity.link?.(rebuilt)
  source.customization = identity.customize?.(source)
  return rebuilt
}

/** Whether a value is a table, a view, or a path to one. */
export function isMapper(value: unknown): value is Mapper {
  return value instanceof Mapper || isRelation(value)
}

/** Whether a member of a table is a relation. Asking does not load its target. */
export function isRelation(value: unknown): boolean {
  return typeof value === 'object' && value !== null && RELATION in value
}

/** An argument that has to be a table or a view. */
export function requireMapper(value: unknown, functionName: string): Mapper {
  if (isMapper(value)) return value
  throw invalidArgument(functionName, `takes a table or a view, but got ${describeValue(value)}`)
}

/** What a mapper stands for in a statement. */
export function mapperSource(mapper: Mapper): Source {
  return mapper[STATE].source
}

/** The source of an argument that has to be a table or a view. */
export function requireSource(value: unknown, functionName: string): Source {
  return mapperSource(requireMapper(value, functionName))
}

/** Adds a real column to a mapper under construction. */
export function addColumn(mapper: Mapper, column: Omit<ColumnNode, 'kind' | 'source'>): ColumnNode {
  const { source } = mapper[STATE]
  const { name, role, sequence } = column
  const type = column.type.schema ? { column: `${source.name}.${name}`, ...column.type } : column.type
  const optionality = source.leftJoined && column.optionality === 'required' ? 'originallyRequired' : column.optionality
  const node: ColumnNode = { kind: 'column', type, optionality, source, name, role, sequence }
  source.columns.push(node)
  return node
}

/** A mapper's value sources by property, virtual columns included. It also works on a path. */
export function columnsOf(mapper: Mapper): Record<string, unknown> {
  return mapper[COLUMNS]()
}

/** The real columns among a mapper's properties. */
export function storedColumns(mapper: Mapper): Map<string, ColumnNode> {
  const declared = new Set<unknown>(mapperSource(mapper).columns)
  const columns = new Map<string, ColumnNode>()
  for (const [property, member] of Object.entries(columnsOf(mapper))) {
    let node = nodeOf(member)
    while (node?.kind === 'disallowed') node = node.operand
    if (declared.has(node)) columns.set(property, node as ColumnNode)
  }
  return columns
}

/** The columns that a statement can set, by property. */
export function writableColumns(mapper: Mapper): ReadonlyMap<string, ColumnNode> {
  return (mapper[STATE].writable ??= new Map([...storedColumns(mapper)].filter(([, { role }]) => role !== 'computed')))
}
