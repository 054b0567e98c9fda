import type { Source, WithDefinition } from '../../tree/sources'

/**
 * What a pass found out too late to write: SQL names its views and joins before it uses them. The pass is then
 * repeated with these findings. Each map goes by the record of the statement that the finding belongs to.
 */
export class Findings {
  /** The optional joins and the to-one paths that a select uses, by their keys, parents first. */
  readonly joins = new Map<object, Map<unknown, Source>>()
  /** The members of a `with` list, each after those that it reads. */
  readonly views = new Map<object, WithDefinition[]>()
  /** The columns that a statement reads from a subselect of its own making. */
  readonly exports = new Map<object, Map<string, string>>()
  hasNewJoins = false
  packsLists = false

  /** A new join may make one view read another, so their order is found again. */
  beforePass(): void {
    if (this.hasNewJoins) this.views.clear()
    this.hasNewJoins = false
  }
}

/** The entry for a key, which is made if there is none. */
export function entryOf<KEY, ENTRY>(map: Map<KEY, ENTRY>, key: KEY, make: () => ENTRY): ENTRY {
  if (!map.has(key)) map.set(key, make())
  return map.get(key)!
}
