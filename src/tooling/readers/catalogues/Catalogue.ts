/** A row of a catalogue query. Drivers differ in how they give a number, so every value is read as text. */
export type CatalogueRow = Record<string, string | undefined>

/** Runs a select that has no parameters. */
export type Select = (sql: string) => Promise<CatalogueRow[]>

/**
 * What one database's catalogue says, in columns that are the same for all six. Each list is one query, whatever the
 * number of tables. Rows name their table by `table_schema` and `table_name`, and a flag is 1 or 0.
 */
export interface Catalogue {
  /** `database_name`, `version`, `ignores_case`, and `search_schema`: one row for each schema of the search path. */
  readonly server: CatalogueRow[]
  /** `kind`, `remark`. */
  readonly tables: CatalogueRow[]
  /**
   * In their order: `column_name`, `declared_type`, `base_type`, `labels` (a JSON array), `is_nullable`,
   * `default_value`, `generation`, `sequence_name`, `remark`.
   */
  readonly columns: CatalogueRow[]
  /** One row for each column of an index, in their order: `index_name`, `kind`, `column_name`. */
  readonly indexes: CatalogueRow[]
  /**
   * One row for each column of a key, in their order: `key_name`, `column_name`, `target_schema`, `target_name`,
   * `target_column`, `is_enforced`.
   */
  readonly foreignKeys: CatalogueRow[]
  readonly warnings?: string[]
}

export type CatalogueQueries = Record<Exclude<keyof Catalogue, 'warnings'>, string>

/** Runs the queries one after another, as a single connection needs. */
export async function selectAll(select: Select, queries: CatalogueQueries): Promise<Catalogue> {
  return {
    server: await select(queries.server),
    tables: await select(queries.tables),
    columns: await select(queries.columns),
    indexes: await select(queries.indexes),
    foreignKeys: await select(queries.foreignKeys),
  }
}
