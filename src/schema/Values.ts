import { describeValue, invalidArgument } from '../errors/refusals'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import { addMethods } from '../expressions/addMethods'
import type { database, mapperKind, marker, source } from '../expressions/brands'
import type { Declaration } from '../expressions/declarations'
import { cellOf } from '../expressions/nodes'
import type { Cell, ColumnNode, Optionality } from '../tree/nodes'
import { columnMethod, construct, DeclaredMapper } from './DeclaredMapper'
import { REBUILD, requireName, storedColumns, type Identity, type Mapper } from './mapper'
import type { AnyConnection, TableOrView } from './types'
import type { MandatorySets } from './writable'

/** An argument that only `Values.create` can give, so that nothing else constructs a `Values` class. */
export interface OpaqueValues {
  readonly [marker]: 'Use Values.create'
}

/**
 * Maps rows of the program's own as a view, which joins like a table. Its columns take their names from
 * their properties.
 * @example const vChanges = Values.create(VChanges, 'changes', [{ id: 1, name: 'Ada' }])
 */
export class Values<CONNECTION extends AnyConnection, NAME extends string> extends DeclaredMapper<
  CONNECTION[typeof database],
  NAME
> {
  declare readonly [mapperKind]: 'view'

  /** A column that is never null. */
  declare protected column: Declaration<'unnamedColumn', CONNECTION[typeof database], NAME, 'required', 'column'>
  /** A column that can be null. */
  declare protected optionalColumn: Declaration<
    'unnamedColumn',
    CONNECTION[typeof database],
    NAME,
    'optional',
    'column'
  >

  constructor(_opaque: OpaqueValues) {
    // The name comes from `create`; without it, the base refuses the empty one.
    super('')
  }

  /** A view of the given rows. `name` is its name in the SQL, and has to be the class's `NAME`. */
  static create<VIEW extends TableOrView>(
    type: new (opaque: OpaqueValues) => VIEW,
    name: NoInfer<VIEW[typeof source]>,
    rows: readonly NoInfer<MandatorySets<VIEW>>[],
  ): VIEW {
    if (!Array.isArray(rows))
      throw invalidArgument('Values.create', `takes an array of rows, but got ${describeValue(rows)}`)
    const viewName = requireName(name, 'Values.create')
    if (rows.length === 0) {
      throw new TsSqlProcessingError(
        { reason: 'CONSTANT_VALUES_VIEW_CANNOT_BE_EMPTY' },
        `the values view ${viewName} needs at least one row`,
      )
    }
    const definition = { kind: 'values' as const, name: viewName, columns: [] as ColumnNode[], rows: [] as Cell[][] }
    const view = construct(type, { name: viewName, definition })
    definition.columns = nameColumns(view as unknown as Mapper)
    definition.rows = rows.map((row) => definition.columns.map((column) => cellOf(row[column.name], column.type)))
    return view
  }

  override [REBUILD](identity: Identity): Mapper {
    const view = super[REBUILD](identity)
    nameColumns(view)
    return view
  }
}

/** A column cannot know its property while the class is being constructed. */
function nameColumns(view: Mapper): ColumnNode[] {
  return [...storedColumns(view)].map(([name, column]) => Object.assign(column, { name }))
}

function unnamedColumnMethod(optionality: Optionality): (...declaration: unknown[]) => unknown {
  const declare = columnMethod('column', optionality)
  return function (this: Mapper, ...declaration) {
    return declare.call(this, 'unnamed', ...declaration)
  }
}

addMethods(Values, { column: unnamedColumnMethod('required'), optionalColumn: unnamedColumnMethod('optional') })
