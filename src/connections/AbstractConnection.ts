import { dynamicConditionFor, type DynamicConditionExpression } from '../dynamic/filter'
import { addMethods } from '../expressions/addMethods'
import type { source } from '../expressions/brands'
import { readDeclarationWithOptionality, type DeclarationWithOptionality } from '../expressions/declarations'
import { valueSource } from '../expressions/Expression'
import { requireFragment } from '../expressions/fragments'
import { requireNode } from '../expressions/nodes'
import type { AnyValueSource, RawFragment } from '../expressions/operands'
import { projectNode } from '../expressions/projections'
import type { Columns, Row } from '../expressions/rows'
import { rebind, requireMapper, requireName, requireSource } from '../schema/mapper'
import type { TableOrView, WritableTable } from '../schema/types'
import type { DefinedValues, TypeDefinition } from '../statements/definitions'
import { DeleteBuilder } from '../statements/delete/DeleteBuilder'
import type { DeleteExpression } from '../statements/delete/types'
import { listedSource } from '../statements/FilteredBuilder'
import { InsertBuilder } from '../statements/insert/InsertBuilder'
import type { InsertExpression } from '../statements/insert/types'
import { prepare, type Prepared, type PreparedValues } from '../statements/prepared'
import { rawQuery, type RawCommand, type RawQuery, type RawRows } from '../statements/raw'
import { newSelect } from '../statements/select/records'
import { SelectBuilder } from '../statements/select/SelectBuilder'
import type { SelectExpression, SubselectExpression } from '../statements/select/types'
import type { Renderable } from '../statements/types'
import type { UpdateExpression } from '../statements/update/types'
import { UpdateBuilder } from '../statements/update/UpdateBuilder'
import type { Node } from '../tree/nodes'
import type { Source } from '../tree/sources'
import { TYPES } from '../values/ValueType'
import { insertAll, type InsertAllEntries } from './bulk/insertAll'
import { updateEach, type RowUpdate } from './bulk/updateEach'
import { configurationOf } from './ConfiguredConnection'
import { ConnectionExecutor } from './execution/ConnectionExecutor'
import { TransactionalConnection } from './TransactionalConnection'

const EXECUTOR: unique symbol = Symbol('executor')

/** A builder as its public interface, whose type arguments exist only for the checker. */
function typed<API>(builder: unknown): API {
  return builder as API
}

/** What all connections have. A program extends the connection class of its database, never this one. */
export abstract class AbstractConnection<DB> extends TransactionalConnection<DB> {
  [EXECUTOR]: ConnectionExecutor | undefined = undefined

  /** Calls a function of the database, and gives its result. */
  declare protected executeFunction: DeclarationWithOptionality<'function', DB>

  /** Starts a select. From a to-many path, it is the subselect of one parent's rows. */
  selectFrom<SOURCE, OUTER = never>(
    table: TableOrView<DB, SOURCE, OUTER>,
  ): SelectExpression<DB, NoInfer<SOURCE | OUTER>, NoInfer<OUTER>> {
    return typed(new SelectBuilder(executorOf(this), newSelect(listedSource(table, 'selectFrom'), false)))
  }

  /** Starts a `select distinct`. */
  selectDistinctFrom<SOURCE, OUTER = never>(
    table: TableOrView<DB, SOURCE, OUTER>,
  ): SelectExpression<DB, NoInfer<SOURCE | OUTER>, NoInfer<OUTER>> {
    return typed(new SelectBuilder(executorOf(this), newSelect(listedSource(table, 'selectDistinctFrom'), true)))
  }

  /** Starts a select of values that read no table. */
  selectFromNoTable(): SelectExpression<DB, never, never> {
    return typed(new SelectBuilder(executorOf(this), newSelect(undefined, false)))
  }

  /** Starts a subselect that may read these tables of the enclosing statement. */
  subSelectUsing<TABLES extends TableOrView<DB>[]>(
    ...tables: TABLES
  ): SubselectExpression<DB, TABLES[number][typeof source]> {
    return typed(new SelectBuilder(executorOf(this), newSelect(undefined, false, outerSources(tables))))
  }

  /** As `subSelectUsing`, with `distinct`. */
  subSelectDistinctUsing<TABLES extends TableOrView<DB>[]>(
    ...tables: TABLES
  ): SubselectExpression<DB, TABLES[number][typeof source]> {
    return typed(new SelectBuilder(executorOf(this), newSelect(undefined, true, outerSources(tables))))
  }

  /** Starts an insert. */
  insertInto<TABLE extends WritableTable<DB>>(table: TABLE): InsertExpression<TABLE> {
    return typed(new InsertBuilder(executorOf(this), requireMapper(table, 'insertInto')))
  }

  /** Starts an update. It is refused if its `where` is missing or turns out neutral. */
  update<TABLE extends WritableTable<DB>>(table: TABLE): UpdateExpression<TABLE> {
    return typed(new UpdateBuilder(executorOf(this), requireMapper(table, 'update'), false))
  }

  /** Starts an update that may change every row. */
  updateAllowingNoWhere<TABLE extends WritableTable<DB>>(
    table: TABLE,
  ): UpdateExpression<TABLE, TABLE[typeof source], 'no where'> {
    return typed(new UpdateBuilder(executorOf(this), requireMapper(table, 'updateAllowingNoWhere'), true))
  }

  /** Starts a delete. It is refused if its `where` is missing or turns out neutral. */
  deleteFrom<TABLE extends WritableTable<DB>>(table: TABLE): DeleteExpression<TABLE> {
    return typed(new DeleteBuilder(executorOf(this), requireSource(table, 'deleteFrom'), false))
  }

  /** Starts a delete that may remove every row. */
  deleteAllowingNoWhereFrom<TABLE extends WritableTable<DB>>(
    table: TABLE,
  ): DeleteExpression<TABLE, TABLE[typeof source], 'no where'> {
    return typed(new DeleteBuilder(executorOf(this), requireSource(table, 'deleteAllowingNoWhereFrom'), true))
  }

  /**
   * Inserts rows into several tables, parents first by the declared relations, all or nothing. Gives their number.
   * @example await db.insertAll([[tTrack, tracks], [tAlbum, albums]])
   */
  insertAll<const TABLES extends readonly WritableTable<DB>[]>(entries: InsertAllEntries<TABLES>): Promise<number> {
    return insertAll(executorOf(this), entries)
  }

  /** Gives each row, found by its primary key, its own values, all or nothing. Gives the number of rows found. */
  updateEach<TABLE extends WritableTable<DB>>(
    table: TABLE,
    rows: readonly NoInfer<RowUpdate<TABLE>>[],
  ): Promise<number> {
    return updateEach(executorOf(this), requireMapper(table, 'updateEach'), rows)
  }

  /**
   * Renders a statement once, to be executed with different values.
   * @example
   * const byId = db.prepare({ id: 'int' }, (p) => db.selectFrom(t).where(t.id.equals(p.id)).select(t))
   * await byId.executeSelectOne({ id: 7 })
   */
  prepare<const PARAMETERS extends Record<string, TypeDefinition>, STATEMENT extends Renderable>(
    parameters: PARAMETERS,
    build: (parameters: DefinedValues<PARAMETERS>) => STATEMENT,
  ): Prepared<STATEMENT, PreparedValues<DefinedValues<PARAMETERS>>> {
    return typed(prepare(parameters, build))
  }

  /** A whole statement in the program's own SQL, which gives the number of rows that it affects. */
  rawQuery(): RawQuery<RawCommand>
  /**
   * A whole statement in the program's own SQL, whose columns are read by name into the given types.
   * @example db.rawQuery({ id: 'int', name: ['string', 'optional'] }).sql`select id, name from artist where id > ${7}`
   */
  rawQuery<const COLUMNS extends Record<string, TypeDefinition>>(
    columns: COLUMNS,
  ): RawQuery<RawRows<Row<DefinedValues<COLUMNS>>>>
  rawQuery(columns?: unknown): unknown {
    return rawQuery(executorOf(this), columns)
  }

  /** Turns filters, such as those of a request, into conditions on these fields. `extension` adds rules of one's own. */
  dynamicConditionFor<FIELDS extends Columns | TableOrView<DB>, EXTENSION = never>(
    fields: FIELDS,
    extension?: EXTENSION,
  ): DynamicConditionExpression<FIELDS, EXTENSION> {
    return typed(dynamicConditionFor(fields as never, extension as never, configurationOf(this)))
  }

  /** Calls a stored procedure. */
  protected executeProcedure(name: string, params: readonly AnyValueSource<never>[]): Promise<void> {
    return typed(callRoutine(this, name, params, undefined))
  }

  /**
   * Makes a function that gives a table with SQL of the program's own in its place in `from`, such as an index hint.
   * `define` gets the table's name and its alias clause, then up to five extra arguments of each use.
   */
  protected createTableOrViewCustomization<A = void, B = void, C = void, D = void, E = void>(
    define: (table: AnyValueSource<never>, alias: AnyValueSource<never>, a: A, b: B, c: C, d: D, e: E) => RawFragment,
  ): <TABLE extends TableOrView<DB>>(table: TABLE, name: string, a: A, b: B, c: C, d: D, e: E) => TABLE {
    const label = (kind: 'sourceName' | 'sourceAlias', source: Source): AnyValueSource<never> =>
      valueSource({ kind, type: TYPES.string, optionality: 'required', source })
    return (table, name, ...args) =>
      typed(
        rebind(requireMapper(table, name), {
          customize: (source) =>
            requireFragment(define(label('sourceName', source), label('sourceAlias', source), ...args), name),
        }),
      )
  }
}

function executorOf<DB>(connection: AbstractConnection<DB>): ConnectionExecutor {
  return (connection[EXECUTOR] ??= new ConnectionExecutor(connection as AbstractConnection<unknown>))
}

function outerSources(tables: readonly unknown[]): Source[] {
  return tables.map((table) => requireSource(table, 'subSelectUsing'))
}

function callRoutine<DB>(
  connection: AbstractConnection<DB>,
  name: unknown,
  params: readonly unknown[],
  result: Pick<Node, 'type' | 'optionality'> | undefined,
): Promise<unknown> {
  const functionName = result ? 'executeFunction' : 'executeProcedure'
  return executorOf(connection).executeOnce({
    kind: result ? 'function' : 'procedure',
    name: requireName(name, functionName),
    operands: params.map((param) => requireNode(param, functionName)),
    projection: result && projectNode({ kind: 'null', ...result }),
  })
}

addMethods(AbstractConnection, {
  executeFunction(
    this: AbstractConnection<unknown>,
    name: unknown,
    params: unknown[],
    ...declaration: unknown[]
  ): unknown {
    return callRoutine(this, name, params, readDeclarationWithOptionality(declaration))
  },
})
