import type { Optionality } from './nodes'
import type { Presence, ProjectedObject, Projection } from './projection'
import { sourceKey } from './sources'
import { sourcesOf } from './walk'

/** When an object exists: the first rule that applies decides. The result types follow the same rules. */
export function presenceOf(object: ProjectedObject, projection: Projection): Presence {
  const columns = object.members.filter((member) => typeof member === 'number')
  const having = (optionality: Optionality): number[] =>
    columns.filter((column) => projection.nodes[column].optionality === optionality)

  const marked = having('requiredInOptionalObject')
  if (marked.length > 0) return { kind: 'whenAll', columns: marked }

  const originallyRequired = having('originallyRequired')
  if (originallyRequired.length > 0 && readOneLeftJoinedTable(columns, projection)) {
    return { kind: 'whenAll', columns: originallyRequired }
  }

  const hasRequiredMember =
    having('required').length > 0 ||
    object.members.some((member) => typeof member !== 'number' && presenceOf(member, projection).kind === 'always')
  return { kind: hasRequiredMember ? 'always' : 'whenAny' }
}

function readOneLeftJoinedTable(columns: readonly number[], projection: Projection): boolean {
  const sources = columns.flatMap((column) => sourcesOf(projection.nodes[column]))
  return sources.every((source) => source.leftJoined && sourceKey(source) === sourceKey(sources[0]))
}
