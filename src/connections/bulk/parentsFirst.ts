import { invalidArgument } from '../../errors/refusals'
import { mapperSource, type Mapper } from '../../schema/mapper'
import { relationsOf, targetOf } from '../../schema/relations'
import { nodeOf } from '../../tree/nodes'
import { identityOf } from './identity'

type Row = Readonly<Record<string, unknown>>

/** Rows of one table. */
export interface TableRows {
  readonly table: Mapper
  readonly rows: Row[]
}

interface PendingRow {
  readonly row: Row
  readonly group: Group
  readonly children: PendingRow[]
  parentsToGo: number
}

interface Group {
  readonly table: Mapper
  readonly rows: PendingRow[]
  readonly parents: Group[]
  /** The rows whose parents are all placed. */
  ready: PendingRow[]
}

/**
 * The rows in an order that their foreign keys allow. Whole tables follow the tables that they point to; within
 * a table that points to itself, or tables that point to each other, each row follows the row that it points to.
 */
export function parentsFirst(entries: readonly TableRows[]): TableRows[] {
  const groups = entries.map(({ table, rows }) => {
    const group: Group = { table, rows: [], parents: [], ready: [] }
    for (const row of rows) group.rows.push({ row, group, children: [], parentsToGo: 0 })
    return group
  })
  groups.forEach((group) => linkRelations(group, groups))
  for (const group of groups) group.ready = group.rows.filter((row) => row.parentsToGo === 0)

  const ordered = tablesInOrder(groups)
  const runs: TableRows[] = []
  for (let group; (group = ordered.find(({ ready }) => ready.length > 0)); group.ready = []) {
    // The list grows while it is read, as rows of this same table become ready.
    for (const { children } of group.ready) {
      for (const child of children) if (--child.parentsToGo === 0) child.group.ready.push(child)
    }
    runs.push({ table: group.table, rows: group.ready.map(({ row }) => row) })
  }

  const stuck = groups.filter(({ rows }) => rows.some((row) => row.parentsToGo > 0))
  if (stuck.length === 0) return runs
  throw invalidArgument(
    'insertAll',
    `cannot order rows of ${stuck.map(({ table }) => mapperSource(table).name).join(', ')}, whose keys form a cycle. ` +
      'Insert one of them with a null key, and update it afterwards',
  )
}

function linkRelations(group: Group, groups: readonly Group[]): void {
  for (const [, relation] of relationsOf(group.table)) {
    const { name } = mapperSource(targetOf(relation))
    const ownKeys = Object.keys(relation.keys)
    const targetKeys = Object.values(relation.keys)
    for (const target of groups.filter(({ table }) => mapperSource(table).name === name)) {
      if (relation.kind === 'belongsTo') link(group, ownKeys, target, targetKeys)
      else link(target, targetKeys, group, ownKeys)
    }
  }
}

function link(child: Group, childKeys: readonly string[], parent: Group, parentKeys: readonly string[]): void {
  const parentsByKey = new Map(parent.rows.map((pending) => [keyOf(pending.row, parentKeys), pending]))
  for (const pending of child.rows) {
    const key = keyOf(pending.row, childKeys)
    if (key === undefined) continue
    // The parent may have a generated key that the rows do not show, so the tables are ordered in any case.
    if (!child.parents.includes(parent)) child.parents.push(parent)
    const parentRow = parentsByKey.get(key)
    if (!parentRow || parentRow === pending) continue
    parentRow.children.push(pending)
    pending.parentsToGo++
  }
}

function keyOf(row: Row, properties: readonly string[]): string | symbol | undefined {
  const values = properties.map((property) => row[property])
  if (values.some((value) => value === null || value === undefined)) return undefined
  // What an expression gives is not known here; it points to some row, and matches none.
  return values.some(nodeOf) ? Symbol() : identityOf(values)
}

/** Depth first, so that each table follows its parents wherever there is no cycle. */
function tablesInOrder(groups: readonly Group[]): Group[] {
  const seen = new Set<Group>()
  const ordered: Group[] = []
  const visit = (group: Group): void => {
    if (seen.has(group)) return
    seen.add(group)
    group.parents.forEach(visit)
    ordered.push(group)
  }
  groups.forEach(visit)
  return ordered
}
