import type { AbstractConnection } from '../connections/AbstractConnection'
import { configurationOf, environmentOf, PROFILE } from '../connections/ConfiguredConnection'
import { invalidArgument } from '../errors/refusals'
import { operand, requireNode } from '../expressions/nodes'
import type { AnyValueSource, RawFragment } from '../expressions/operands'
import { executionError, newSource } from '../queryRunners/send'
import { mapperSource, requireMapper, storedColumns, type Mapper } from '../schema/mapper'
import { relationsOf, targetOf } from '../schema/relations'
import { Table } from '../schema/Table'
import type { WritableTable } from '../schema/types'
import type { KeysWithRole, PlainInput } from '../schema/writable'
import { TableDdl, type ColumnDefinition, type ForeignKey } from '../sqlBuilders/ddl/tables'
import type { ColumnNode, ColumnRole } from '../tree/nodes'

/** What a mapper does not say about a column. */
export interface ColumnOptions<COLUMN = AnyValueSource> {
  /** Its SQL type, such as `'varchar(80)'`. It is written as it is, so it must not come from users. */
  type?: string
  /** Its default: a plain value, an expression such as `db.currentDateTime()`, or a raw fragment. */
  default?: PlainInput<COLUMN> | AnyValueSource<never> | RawFragment
  /** The SQL of a computed column. */
  generatedAs?: RawFragment
  /** Whether it has a unique constraint. */
  unique?: boolean
}

/** What `createTable` takes besides the mapper. */
export interface CreateTableOptions<TABLE> {
  /** Leaves an existing table of that name as it is. */
  ifNotExists?: boolean
  /** More about some of the columns, by property. */
  columns?: { [K in KeysWithRole<TABLE, ColumnRole>]?: ColumnOptions<TABLE[K]> }
  /** With `false`, `belongsTo` relations get no foreign key. One of two tables that point to each other needs that. */
  foreignKeys?: boolean
}

/** A statement that changes the schema. */
export interface SchemaStatement {
  /** Its SQL. */
  query(): string
  /** Runs it. MySQL, MariaDB and Oracle first commit any transaction that is open. */
  execute(): Promise<void>
}

/** `create table`, with the mapper's columns and primary key, and a foreign key for each `belongsTo`. */
export function createTable<DB, TABLE extends WritableTable<NoInfer<DB>>>(
  connection: AbstractConnection<DB>,
  table: TABLE,
  options: NoInfer<CreateTableOptions<TABLE>> = {},
): SchemaStatement {
  const mapper = requireMapper(table, 'createTable')
  const definition = {
    table: mapperSource(mapper),
    columns: columnDefinitions(mapper, (options.columns ?? {}) as Record<string, ColumnOptions>),
    foreignKeys: options.foreignKeys === false ? [] : foreignKeysOf(mapper),
  }
  return schemaStatement(connection, (ddl) => ddl.create(definition, Boolean(options.ifNotExists)))
}

/** `drop table`. */
export function dropTable<DB>(
  connection: AbstractConnection<DB>,
  table: WritableTable<NoInfer<DB>>,
  options: { ifExists?: boolean } = {},
): SchemaStatement {
  const source = mapperSource(requireMapper(table, 'dropTable'))
  return schemaStatement(connection, (ddl) => ddl.drop(source, Boolean(options.ifExists)))
}

function schemaStatement<DB>(connection: AbstractConnection<DB>, write: (ddl: TableDdl) => string): SchemaStatement {
  const { queryRunner } = connection
  const query = (): string =>
    write(new TableDdl(connection[PROFILE].dialect, configurationOf(connection), environmentOf(connection)))
  return {
    query,
    execute(): Promise<void> {
      const source = newSource()
      return queryRunner.executeDatabaseSchemaModification(query(), []).then(undefined, (error) => {
        throw executionError(queryRunner, source, error)
      })
    },
  }
}

function columnDefinitions(table: Mapper, options: Readonly<Record<string, ColumnOptions>>): ColumnDefinition[] {
  const columns = storedColumns(table)
  const unknown = Object.keys(options).find((property) => !columns.has(property))
  if (unknown !== undefined)
    throw invalidArgument('createTable', `has options for ${unknown}, which is not a column of the table`)

  const optionsByColumn = new Map([...columns].map(([property, column]) => [column, options[property]]))
  // Two properties may map one column.
  const distinct = mapperSource(table).columns.filter(
    (column, i, all) => all.findIndex(({ name }) => name === column.name) === i,
  )
  return distinct.map((column) => {
    const { type, default: defaultValue, generatedAs, unique } = optionsByColumn.get(column) ?? {}
    return {
      column,
      sqlType: type,
      defaultValue: defaultValue === undefined ? undefined : operand(defaultValue, column.type),
      generatedAs: generatedAs && requireNode(generatedAs, 'generatedAs'),
      unique: Boolean(unique),
    }
  })
}

function foreignKeysOf(table: Mapper): ForeignKey[] {
  const own = storedColumns(table)
  return relationsOf(table).flatMap(([, relation]) => {
    const target = relation.kind === 'belongsTo' && targetOf(relation)
    if (!(target instanceof Table)) return []
    const theirs = storedColumns(target)
    const pairs = Object.entries(relation.keys).map(([key, targetKey]) => [own.get(key), theirs.get(targetKey)])
    // A relation may go through a virtual column, which no constraint can.
    if (pairs.some((pair) => pair.includes(undefined))) return []
    // MySQL and SQL Server want the referenced columns in the order of their key.
    const order = mapperSource(target).columns
    const sorted = (pairs as ColumnNode[][]).sort(([, a], [, b]) => order.indexOf(a) - order.indexOf(b))
    return {
      columns: sorted.map(([column]) => column),
      target: mapperSource(target),
      targetColumns: sorted.map(([, column]) => column),
    }
  })
}
