import type { CustomKind } from '../../values/ValueType'

/** One of the six databases. */
export type DatabaseName = 'postgreSql' | 'mySql' | 'mariaDB' | 'sqlite' | 'sqlServer' | 'oracle'

/** Where the schema comes from. With neither a URL nor a file, it is `DATABASE_URL`, or else `schema.yaml`. */
export interface SourceOptions {
  /** `postgres://…`, `mysql://…`, `mariadb://…`, `mssql://…`, `oracle://…` or `sqlite:FILE`. */
  url?: string | undefined
  /** A file that tbls wrote, in YAML or JSON. */
  schemaPath?: string | undefined
  /** The database that a schema file describes, if the file does not say. */
  database?: DatabaseName | undefined
  /** The folder that the schema file, the connection source and import paths are relative to. Default: the working one. */
  moduleRoot?: string | undefined
}

/** An exact name, or a pattern. A table matches by its bare name or as `schema.table`. */
export type NameMatcher = string | RegExp

/** Which tables and views to take. */
export interface TableFilter {
  /** Only these. The default is all. */
  include?: readonly NameMatcher[] | undefined
  /** Not these, even if they are included. */
  exclude?: readonly NameMatcher[] | undefined
}

/** A name for generated code to use. */
export interface ImportedItem {
  /** The name. One that is not imported may be any type or expression. */
  name: string
  /** The module to import it from, as a path from `moduleRoot`. */
  importPath?: string | undefined
  /** Whether it is the module's default export. */
  isDefault?: boolean | undefined
  /** Set it to false if `importPath` is a package or an alias, to be written as it is. */
  isRelative?: boolean | undefined
}

/** A column's type in a mapper. */
export interface GeneratedFieldType {
  /** A custom kind. Leave it out for a built-in type. */
  kind?: CustomKind | undefined
  /** The built-in type, such as `'string'`; with `kind`, the name that adapters get. */
  dbType?: { name: string } | undefined
  /** The TypeScript type of a custom kind's or a JSON column's values. */
  tsType?: ImportedItem | undefined
  /** The column's type adapter. */
  adapter?: ImportedItem | undefined
}

/** What to generate for a column, in place of what the schema says. */
export interface GeneratedField {
  /** The property's name. */
  name?: string | undefined
  /** The column's type. */
  type?: GeneratedFieldType | undefined
  /** Whether it cannot be written. */
  isComputed?: boolean | undefined
  /** Whether it can be null. */
  isOptional?: boolean | undefined
  /** Whether an insert may leave it out. */
  hasDefault?: boolean | undefined
  /** The sequence that an insert takes this primary key from. */
  sequence?: string | undefined
}

/** A rule for the columns that match all of its matchers. For each setting, the first rule that has it wins. */
export interface FieldMapping {
  /** The table. */
  tableName?: NameMatcher | undefined
  /** The column's name in the database. */
  columnName?: NameMatcher | undefined
  /** The column's type in the database, with or without its size. */
  columnType?: NameMatcher | undefined
  /** The property's doc comment. */
  comment?: string | undefined
  /** With `false`, the column is left out. */
  generatedField?: GeneratedField | false | undefined
}

/** What a generated file declares. */
export type GeneratedName =
  | `${'table' | 'view'}${'Class' | 'Instance' | 'Columns'}`
  | `${'insertable' | 'updatable' | 'selected'}${'Row' | 'Values'}Type`
  | 'columnTypeMappingInterface'

/** What goes before and after a table's Pascal-cased name, such as `tableClassNameSuffix`. */
export type NamingOptions = { [NAME in `${GeneratedName}Name${'Prefix' | 'Suffix'}`]?: string | undefined }

/** What each generated file exports. */
export interface ExportOptions {
  /** The class, `AuthorsTable`. With `false`, only as a type. The default is true. */
  tableClasses?: boolean | undefined
  /** An instance of it, `tAuthors`. The default is true. */
  tableInstances?: boolean | undefined
  /** `AuthorsSRow`, `AuthorsIRow` and `AuthorsURow`. */
  rowTypes?: boolean | { asInterface?: boolean | undefined } | undefined
  /** `Authors`, `InsertableAuthors` and `UpdatableAuthors`. */
  valuesTypes?: boolean | { asInterface?: boolean | undefined } | undefined
  /** The columns as an object, `tAuthorsCols`. */
  extractedColumns?: boolean | undefined
  /** Each column's type name, `AuthorsCols`, for `DynamicCondition`. */
  columnTypeMappingInterface?: boolean | undefined
}

/** A generic type to put around some of the row types. */
export interface TypeWrapper {
  /** The row types, by their generated names. */
  typeName: NameMatcher
  /** A type with one argument. */
  wrapper: ImportedItem
}

/** How mappers are generated. Paths are relative to the working folder. */
export interface GeneratorOptions extends SourceOptions {
  /** The module that exports `DBConnection`, written once if it is missing. Default: `src/db/connection-source.ts`. */
  connectionSourcePath?: string | undefined
  /** The same, with `resolveRelative: false` for a package or an alias. */
  connectionSource?: { path?: string | undefined; resolveRelative?: boolean | undefined } | undefined
  /** The folder for the mappers. Default: `src/generated`. */
  outputDirPath?: string | undefined
  /** Prints what would be written, and writes nothing. */
  dryRun?: boolean | undefined
  /** Whether to delete generated files that this run did not produce. Default: `'never'`. */
  removeExtraneous?: 'never' | 'interactively' | 'all' | undefined
  /** What ends each relative import, such as `.js`. */
  output?: { import?: { extension?: string | undefined } | undefined } | undefined
  /** Which tables and views get a mapper. */
  tables?: TableFilter | undefined
  /** Rules for particular columns or types. */
  fieldMappings?: readonly FieldMapping[] | undefined
  /** Whether foreign keys become relations. The default is true. */
  relations?: boolean | undefined
  /** How a mapper identifies its table. */
  tableMapping?:
    | {
        /** Starts each mapper's `NAME` type argument, to keep two databases' tables apart. */
        idPrefix?: string | undefined
        /** Whether a table's SQL name has its schema. The default is to have it outside the default schema. */
        useQualifiedTableName?: boolean | undefined
      }
    | undefined
  /** What each file exports. */
  export?: ExportOptions | undefined
  /** The prefixes and suffixes of generated names. */
  naming?: NamingOptions | undefined
  /** Generic types to put around row types. The first that matches is the innermost. */
  typeWrappers?: readonly TypeWrapper[] | undefined
  /** @deprecated It has no effect: a custom type's name is always written. */
  includeDBTypeWhenIsOptional?: boolean | undefined
  /** Settings for all tables. */
  common?:
    | {
        /** The module of every adapter that has no `importPath`. */
        typeAdapter?: { importPath: string } | undefined
        /** @deprecated It has no effect, here or in ts-sql-codegen. Give each `tsType` its `importPath`. */
        customTypes?: { importPath: string } | undefined
        /** `name` is the key of a table that has none; `isAutoGenerated` says that the database fills every key. */
        primaryKey?: { name?: string | undefined; isAutoGenerated?: boolean | undefined } | undefined
      }
    | undefined
  /** Text for the start and the end of each file. */
  rawContent?: { before?: string | undefined; after?: string | undefined } | undefined
  /** Where progress and warnings go. Default: `console`. */
  logger?: Logger | undefined
}

/** Takes the generator's messages. */
export interface Logger {
  /** A file that is written or removed. */
  info(message: string): void
  /** Something that could not be mapped exactly. */
  warn(message: string): void
}

/** What `sqloom.config.ts` exports by default. */
export interface Config extends GeneratorOptions {
  /** The modules that `sqloom check` loads when it is given none. Default: the generated ones. */
  check?: { modules?: readonly string[] | undefined } | undefined
  /** The folder for `sqloom docs`. Default: `docs/schema`. */
  docs?: { outputDirPath?: string | undefined } | undefined
}
