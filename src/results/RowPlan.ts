import { presenceOf } from '../tree/presence'
import { rootObject, type Presence, type ProjectedObject, type Projection } from '../tree/projection'
import type { Reader } from '../values/Conversions'
import { missingValue, within } from './failures'
import { getPath, setProperty, type Properties } from '../values/properties'

interface ObjectPlan {
  readonly keys: readonly string[]
  readonly members: readonly (number | ObjectPlan)[]
  readonly presence: Presence
}

function planObject(object: ProjectedObject, projection: Projection, droppable: boolean): ObjectPlan {
  return {
    keys: object.keys,
    members: object.members.map((member) =>
      typeof member === 'number' ? member : planObject(member, projection, true),
    ),
    presence: droppable ? presenceOf(object, projection) : { kind: 'always' },
  }
}

/** How the rows of one projection are built: a statement's own, or the elements of an aggregated array. */
export class RowPlan {
  /** Absent for the usual row, which is flat and always there, and takes the short way. */
  private readonly root: ObjectPlan | undefined

  /** A `droppable` row follows the rules of inner objects, and decodes to null when they drop it. */
  constructor(
    private readonly projection: Projection,
    private readonly readers: readonly Reader[],
    private readonly droppable: boolean,
  ) {
    const usual = !droppable && !projection.nesting && !projection.aliases.includes('__proto__')
    this.root = usual ? undefined : planObject(rootObject(projection), projection, droppable)
  }

  decode(row: unknown, positional: boolean): unknown {
    const { projection, root } = this
    if (projection.oneColumn) return this.droppable ? this.readers[0](row) : this.bare(row)
    const cells = positional ? (row as unknown[]) : this.cellsOf(row)
    if (!root) return this.flat(cells)
    const values = this.readers.map((_, column) => this.read(cells[column], column))
    return this.nested(root, values, cells)
  }

  private cellsOf(row: unknown): unknown[] {
    const { aliases } = this.projection
    const cells = new Array<unknown>(aliases.length)
    for (let column = 0; column < aliases.length; column++) cells[column] = getPath(row, aliases[column])
    return cells
  }

  private read(cell: unknown, column: number): unknown {
    try {
      return this.readers[column](cell)
    } catch (error) {
      throw within(this.projection.aliases[column], error)
    }
  }

  private checkOptional(cell: unknown, column: number): void {
    const { optionality, type } = this.projection.nodes[column]
    if (optionality === 'required') throw within(this.projection.aliases[column], missingValue(cell, type))
  }

  private bare(cell: unknown): unknown {
    const value = this.read(cell, 0)
    if (value === null) this.checkOptional(cell, 0)
    return value
  }

  private flat(cells: readonly unknown[]): Properties {
    const { aliases, nullable } = this.projection
    const row: Properties = {}
    for (let column = 0; column < aliases.length; column++) {
      const value = this.read(cells[column], column)
      if (value === null) {
        this.checkOptional(cells[column], column)
        if (!nullable) continue
      }
      row[aliases[column]] = value
    }
    return row
  }

  private nested(plan: ObjectPlan, values: readonly unknown[], cells: readonly unknown[]): Properties | null {
    const { keys, members, presence } = plan
    if (presence.kind === 'whenAll' && presence.columns.some((column) => values[column] === null)) return null
    const object: Properties = {}
    let present = presence.kind !== 'whenAny'
    for (let i = 0; i < keys.length; i++) {
      const member = members[i]
      const value = typeof member === 'number' ? values[member] : this.nested(member, values, cells)
      if (value !== null) present = true
      else if (typeof member === 'number') this.checkOptional(cells[member], member)
      if (value !== null || this.projection.nullable) setProperty(object, keys[i], value)
    }
    return present ? object : null
  }
}
