import { valueSource } from '../expressions/Expression'
import { COLUMNS, unflatten } from '../expressions/projections'
import type { Optionality } from '../tree/nodes'
import { presenceOf } from '../tree/presence'
import { rootObject, type ProjectedObject, type Projection } from '../tree/projection'
import { addColumn, Mapper, REBUILD, type Identity } from './mapper'

/** A view whose columns are those of a statement: a member of `with`, or a lateral subselect. */
export class ProjectionView extends Mapper {
  readonly #projection: Projection

  constructor(identity: Identity, projection: Projection) {
    super(identity)
    this.#projection = projection
    const root = rootObject(projection)
    const columns = unflatten(root, (index, parent) =>
      valueSource(
        addColumn(this, {
          type: projection.nodes[index].type,
          optionality: optionalityInView(index, parent === root ? undefined : parent, projection),
          name: projection.aliases[index],
          role: 'computed',
          sequence: undefined,
        }),
      ),
    )
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(columns))
  }

  [REBUILD](identity: Identity): Mapper {
    return new ProjectionView(identity, this.#projection)
  }

  override [COLUMNS](): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this))
  }
}

/** A view hides its joins, so a left-joined column keeps only its say in whether its object exists. */
function optionalityInView(index: number, object: ProjectedObject | undefined, projection: Projection): Optionality {
  const { optionality } = projection.nodes[index]
  if (optionality !== 'originallyRequired') return optionality
  const presence = object && presenceOf(object, projection)
  return presence?.kind === 'whenAll' && presence.columns.includes(index) ? 'requiredInOptionalObject' : 'optional'
}
