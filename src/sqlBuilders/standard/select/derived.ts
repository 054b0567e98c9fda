import type { Node } from '../../../tree/nodes'
import type { Projection } from '../../../tree/projection'
import type { Source } from '../../../tree/sources'
import { RECORD, type QueryRef } from '../../../tree/statements'
import type { Renderer } from '../Renderer'

/** A subselect in `from`, as the select around it sees it. */
export function derivedTable(r: Renderer, query: QueryRef, name: string): { projection: Projection; alias: string } {
  const source: Source = {
    name,
    alias: name,
    leftJoined: false,
    version: 'current',
    columns: [],
    definition: undefined,
    lateral: query,
    customization: undefined,
    step: undefined,
  }
  const { projection } = query[RECORD]
  const nodes = projection.nodes.map(({ type, optionality }, index): Node => {
    return {
      kind: 'column',
      type,
      optionality,
      source,
      name: projection.aliases[index],
      role: 'computed',
      sequence: undefined,
    }
  })
  return { projection: { ...projection, nodes }, alias: r.syntax.aliasPrefix + name }
}
