import { invalidArgument, unsupportedQuery } from '../../../errors/refusals'
import { hasValue, junction, keyword, operation, parameter } from '../../../expressions/nodes'
import type { Node } from '../../../tree/nodes'
import type { Operator } from '../../../tree/operators'
import type { Projection } from '../../../tree/projection'
import type { Query, Select } from '../../../tree/statements'
import { contains } from '../../../tree/walk'
import type { TypeAdapter } from '../../../values/TypeAdapter'
import { declareType, TYPES, type ValueType } from '../../../values/ValueType'
import type { Executor } from '../../Executor'
import { decodeCursor, encodeCursor, fingerprint, invalidCursor, type KeyValue } from './cursor'
import { uniqueKeys, type Key } from './keys'

/** Which page to fetch: the first, or the one next to a cursor. */
export interface KeysetPageRequest {
  /** The most rows that the page may have. */
  size: number
  /** The `nextCursor` of the page before. */
  after?: string | null | undefined
  /** The `previousCursor` of the page after. */
  before?: string | null | undefined
}

/** A page, with a cursor for each side on which there are more rows. */
export interface KeysetPage<ROW> {
  data: ROW[]
  nextCursor?: string
  previousCursor?: string
}

interface KeysetPlan {
  readonly query: Select
  pageOf(rows: Record<string, unknown>[]): KeysetPage<unknown>
}

/** A key has to go back exactly as it came, so the program's conversions, and `''` as null, must not touch it. */
const UNTOUCHED: TypeAdapter = { transformValueFromDB: (value) => value, transformValueToDB: (value) => value }
const RAW_TEXT = declareType('string', undefined, UNTOUCHED)
const RAW_DOUBLE = declareType('double', undefined, UNTOUCHED)

/** The type in which a key travels. Those that JavaScript cannot hold exactly, such as timestamps, go as text. */
function carrierType({ type }: Node): ValueType {
  return type.family === 'boolean' ? type : type.kind === 'double' ? RAW_DOUBLE : RAW_TEXT
}

function travelsAsItIs({ type }: Node): boolean {
  return type.family === 'boolean' || type.kind === 'double' || type.kind === 'string'
}

function carried(node: Node): Node {
  if (travelsAsItIs(node)) return { ...node, type: carrierType(node), optionality: 'optional' }
  return operation('exactText', RAW_TEXT, [node], 'optional')
}

function restored(key: Key, value: unknown): Node | null {
  if (value === null && key.nulls) return null
  const type = carrierType(key.node)
  if (typeof value !== (type === RAW_TEXT ? 'string' : type === RAW_DOUBLE ? 'number' : 'boolean')) {
    throw invalidCursor('is damaged')
  }
  const sent = parameter(value, type)
  return travelsAsItIs(key.node) ? sent : operation('fromExactText', key.node.type, [sent])
}

function test(operator: Operator, ...operands: Node[]): Node {
  return operation(operator, TYPES.boolean, operands)
}

/** The rows whose key comes after `value`; with `orEqual`, also those at it. `undefined` stands for no restriction. */
function beyond({ node, descending, nulls }: Key, value: Node | null, orEqual: boolean): Node | undefined {
  if (value === null) {
    if (nulls === 'first') return orEqual ? undefined : test('isNotNull', node)
    return orEqual ? test('isNull', node) : keyword('false')
  }
  const operator = descending ? (orEqual ? 'lessOrEqual' : 'lessThan') : orEqual ? 'greaterOrEqual' : 'greaterThan'
  return nulls === 'last'
    ? junction('or', test(operator, node, value), test('isNull', node))
    : test(operator, node, value)
}

/** `a >= ? and (a > ? or (b >= ? and (…)))`: each key starts with a range, which an index can seek to. */
function after(keys: readonly Key[], values: readonly (Node | null)[], index = 0): Node {
  const strictly = beyond(keys[index], values[index], false) as Node
  if (index === keys.length - 1) return strictly
  return junction(
    'and',
    beyond(keys[index], values[index], true),
    junction('or', strictly, after(keys, values, index + 1)),
  )
}

function reversed(key: Key): Key {
  return { ...key, descending: !key.descending, nulls: key.nulls && (key.nulls === 'first' ? 'last' : 'first') }
}

function requirePageable(query: Query): Select {
  const hasWindow = contains(query.projection.nodes, ({ kind }) => kind === 'window')
  if (query.kind === 'compound' || query.distinctOn || query.hierarchy || hasWindow) {
    throw unsupportedQuery(
      'a keyset page filters rows, which would change a compound select, distinctOn, connectBy or a window function. ' +
        'Use executeSelectSlice, or page a distinct select from its forUseInQueryAs view',
    )
  }
  if (query.limit || query.offset)
    throw invalidArgument('executeSelectKeysetPage', 'takes the place of limit and offset')
  return query
}

function withKeyColumns(projection: Projection, keys: readonly Key[], aliases: readonly string[]): Projection {
  const { nesting, nodes } = projection
  return {
    aliases: [...projection.aliases, ...aliases],
    nodes: [...nodes, ...keys.map((key) => carried(key.node))],
    nesting: nesting && {
      keys: [...nesting.keys, ...aliases],
      members: [...nesting.members, ...keys.map((_, i) => nodes.length + i)],
    },
    oneColumn: false,
    nullable: projection.nullable || projection.oneColumn,
  }
}

/** The select for one page, and how its rows become that page. */
export function planKeysetPage(query: Query, request: KeysetPageRequest, executor: Executor): KeysetPlan {
  const select = requirePageable(query)
  const { size } = request
  const backward = hasValue(request.before, false)
  const cursor = backward ? request.before : request.after
  const hasCursor = hasValue(cursor, false)
  if (!Number.isSafeInteger(size) || size < 1 || (backward && hasValue(request.after, false))) {
    throw invalidArgument(
      'executeSelectKeysetPage',
      'takes a whole size from 1 up, and at most one of after and before',
    )
  }

  const keys = uniqueKeys(select, executor)
  if (keys.length === 0) throw unsupportedQuery('a keyset page needs a table to page through')
  const ordering = fingerprint(keys)
  const walked = backward ? keys.map(reversed) : keys
  const aliases = keys.map((_, i) => `sqloom_key_${i}`)
  const clause = select.groupBy.length > 0 ? 'having' : 'where'

  function position(): Node {
    const values = decodeCursor(cursor, ordering)
    if (values.length !== keys.length) throw invalidCursor('is damaged')
    return after(
      walked,
      keys.map((key, i) => restored(key, values[i])),
    )
  }

  function cursorAt(row: Record<string, unknown>): string {
    const values = keys.map((key, i) => {
      const value = row[aliases[i]] ?? null
      return value !== null && carrierType(key.node) === RAW_DOUBLE ? Number(value) : value
    })
    return encodeCursor(ordering, values as KeyValue[])
  }

  function pageOf(found: Record<string, unknown>[]): KeysetPage<unknown> {
    const hasMore = found.length > size
    const rows = backward ? found.slice(0, size).reverse() : found.slice(0, size)
    const page: KeysetPage<unknown> = { data: rows }
    if (rows.length > 0 && (backward || hasMore)) page.nextCursor = cursorAt(rows[rows.length - 1])
    if (rows.length > 0 && (backward ? hasMore : hasCursor)) page.previousCursor = cursorAt(rows[0])
    if (select.projection.oneColumn) return { ...page, data: rows.map((row) => row.result) }
    for (const row of rows) for (let i = aliases.length - 1; i >= 0; i--) delete row[aliases[i]]
    return page
  }

  return {
    query: {
      ...select,
      projection: withKeyColumns(select.projection, keys, aliases),
      [clause]: hasCursor ? junction('and', select[clause], position()) : select[clause],
      orderBy: walked.map(({ by, descending, nulls }) => ({
        by,
        direction: descending ? 'desc' : 'asc',
        nulls,
        insensitive: false,
      })),
      limit: parameter(size + 1, TYPES.int),
    },
    pageOf,
  }
}
