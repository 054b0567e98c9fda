import { describeValue, invalidArgument } from '../errors/refusals'
import { nodeOf, type Node } from '../tree/nodes'
import type { ProjectedObject, Projection } from '../tree/projection'
import { requireNode } from './nodes'

/** Where a mapper keeps the function that lists its columns, so that a whole table can be selected. */
export const COLUMNS: unique symbol = Symbol('columns')

type Members = Record<string, unknown> & { [COLUMNS]?: () => Members }

const MAX_DEPTH = 5

/** Flattens the object given to `select`, `returning` or `aggregateAsArray`. */
export function project(columns: unknown, functionName: string): Projection {
  const members = membersOf(columns, '', functionName)
  const aliases = Object.keys(members)
  const nodes: Node[] = []
  for (const alias of aliases) {
    const node = nodeOf(members[alias])
    if (node === undefined) return projectNested(members, functionName)
    nodes.push(node)
  }
  return { aliases, nodes, nesting: undefined, oneColumn: false, nullable: false }
}

/** The projection of a single, bare value. */
export function projectOne(column: unknown, functionName: string): Projection {
  return projectNode(requireNode(column, functionName))
}

/** The projection of one node, as a bare value. */
export function projectNode(node: Node): Projection {
  return { aliases: ['result'], nodes: [node], nesting: undefined, oneColumn: true, nullable: false }
}

function projectNested(root: Members, functionName: string): Projection {
  const aliases: string[] = []
  const nodes: Node[] = []

  function flatten(object: Members, prefix: string, depth: number): ProjectedObject {
    if (depth > MAX_DEPTH) throw invalidArgument(functionName, `nests more than ${MAX_DEPTH} levels deep, at ${prefix}`)
    const keys: string[] = []
    const members: (number | ProjectedObject)[] = []
    for (const [key, value] of Object.entries(object)) {
      if (value === undefined) continue
      const path = prefix + key
      const node = nodeOf(value)
      if (node) aliases.push(path)
      const member = node ? nodes.push(node) - 1 : flatten(membersOf(value, path, functionName), `${path}.`, depth + 1)
      if (typeof member !== 'number' && member.keys.length === 0) continue
      keys.push(key)
      members.push(member)
    }
    return { keys, members }
  }

  const object = flatten(root, '', 1)
  const nests = object.members.some((member) => typeof member !== 'number')
  if (nests && new Set(aliases).size < aliases.length) {
    throw invalidArgument(functionName, 'has a dotted key that is also the path of a nested value. Rename one of them')
  }
  return { aliases, nodes, nesting: nests ? object : undefined, oneColumn: false, nullable: false }
}

function membersOf(value: unknown, path: string, functionName: string): Members {
  if (typeof value === 'object' && value !== null && !Array.isArray(value) && !nodeOf(value)) {
    const members = value as Members
    if (members[COLUMNS]) return members[COLUMNS]()
    if (!path || Object.prototype.toString.call(value) === '[object Object]') return members
  }
  throw invalidArgument(
    functionName,
    path
      ? `takes value sources, but ${path} is ${describeValue(value)}. Wrap a plain value in const(value, type)`
      : `takes an object of value sources, but got ${nodeOf(value) ? 'a single one' : describeValue(value)}`,
  )
}

/** A projection as nested objects again, with something else in place of each column. */
export function unflatten(object: ProjectedObject, leaf: (index: number, parent: ProjectedObject) => unknown): Members {
  return Object.fromEntries(
    object.members.map((member, i) => [
      object.keys[i],
      typeof member === 'number' ? leaf(member, object) : unflatten(member, leaf),
    ]),
  )
}
