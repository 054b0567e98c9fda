import type { Node } from '../../../tree/nodes'
import type { Sql } from '../Syntax'

/** Where a statement stands, and what the statement around it needs from it. */
export interface Placement {
  /** The program reads the `outermost` one's columns. SQL reads a `derived` one's by their names. */
  readonly role: 'outermost' | 'subquery' | 'derived'
  /** Whether it may start with a `with` list. */
  readonly hostsViews: boolean
  /** The order of the columns, if not its own. */
  readonly aliases?: readonly string[]
  /** Takes the place of all the columns. */
  readonly columns?: Sql
  /** Follows the columns, and starts with a comma. */
  readonly extraColumns?: string
  /** Takes the place of each column's value. */
  readonly cell?: (node: Node, index: number) => string
  /** Leaves out the order, the limit, the offset and the lock. */
  readonly unpaged?: boolean
  /** Its order has to outlast the select that reads it. */
  readonly keepsOrder?: boolean
  /** It may not end in its `from`. */
  readonly needsWhere?: boolean
}

export const OUTERMOST: Placement = { role: 'outermost', hostsViews: true }
export const SUBQUERY: Placement = { role: 'subquery', hostsViews: true }
/** In a raw fragment. */
export const EMBEDDED: Placement = { role: 'subquery', hostsViews: false }
export const DERIVED: Placement = { role: 'derived', hostsViews: false }
