import type {
  database,
  mapperKind,
  optionality,
  outer,
  relation,
  role,
  source,
  typeName,
  valueType,
} from '../expressions/brands'
import type { AnyValueSource, Optionality, Retyped, Weakest } from '../expressions/operands'
import type { Decider } from '../expressions/rows'
import type { InScope } from '../expressions/scope'
import type { ColumnRole } from '../tree/nodes'

/** Anything that a statement can read: a table, a view, an alias of one, or a path. */
export interface TableOrView<out DB = unknown, out SOURCE = unknown, out OUTER = unknown> {
  readonly [database]: DB
  readonly [source]: SOURCE
  readonly [outer]: OUTER
  readonly [mapperKind]: 'table' | 'view'
}

/** A table that can be written to. */
export interface WritableTable<out DB = unknown> extends TableOrView<DB, unknown, never> {
  readonly [mapperKind]: 'table'
}

/** What a table's `CONNECTION` type argument has to be. */
export interface AnyConnection {
  readonly [database]: string
}

/** What each kind of column asks of an insert. A virtual one exists only in queries. */
export type Role = ColumnRole | 'virtual'

/** The source of a table's `forUseInLeftJoin()`. */
export type LeftJoined<SOURCE = string> = `left joined ${SOURCE & string}`

/** The source of a table's `as(alias)`. */
export type Aliased<SOURCE, ALIAS extends string> = `${SOURCE & string} as ${ALIAS}`

/** The source of a table's `oldValues()`. */
export type OldValuesOf<SOURCE> = `old values of ${SOURCE & string}`

/** The source of a table's `valuesForInsert()`. */
export type ValuesForInsertOf<SOURCE> = `values for insert of ${SOURCE & string}`

/** The ways to use a table or a view under another identity. */
export interface Aliasing {
  /** The same table under an alias, so that it can be in a statement twice. */
  as<SELF extends TableOrView, ALIAS extends string>(
    this: SELF,
    alias: ALIAS,
  ): Rebound<SELF, Aliased<SELF[typeof source], ALIAS>, SELF[typeof source] extends LeftJoined ? true : false>
  /** The table as the side of a join that may be missing, which makes its columns optional. */
  forUseInLeftJoin<SELF extends TableOrView>(this: SELF): Rebound<SELF, LeftJoined<SELF[typeof source]>, true>
  /** `forUseInLeftJoin`, under an alias. */
  forUseInLeftJoinAs<SELF extends TableOrView, ALIAS extends string>(
    this: SELF,
    alias: ALIAS,
  ): Rebound<SELF, LeftJoined<Aliased<SELF[typeof source], ALIAS>>, true>
}

/** `TABLE` under another identity: its columns, relations and computed values all read `SOURCE`. */
export type Rebound<TABLE, SOURCE, LEFT extends boolean = false, OUTER = TABLE[typeof outer & keyof TABLE]> = {
  [K in keyof TABLE]: K extends string
    ? ReboundMember<TABLE[K], TABLE[typeof source & keyof TABLE], SOURCE, LEFT>
    : K extends typeof source
      ? SOURCE
      : K extends typeof outer
        ? OUTER
        : TABLE[K]
}

/** One member of a rebound table. */
export type ReboundMember<MEMBER, OLD, SOURCE, LEFT extends boolean> = MEMBER extends AnyValueSource
  ? ReboundValue<MEMBER, OLD, SOURCE, LEFT>
  : MEMBER extends Related<infer TARGET, infer STEP, infer CARDINALITY>
    ? CARDINALITY extends 'many'
      ? ToMany<TARGET, STEP, SOURCE>
      : ToOne<TARGET, STEP, CARDINALITY, SOURCE, LEFT>
    : MEMBER extends (...args: infer ARGS) => infer RESULT
      ? RESULT extends AnyValueSource
        ? (...args: ARGS) => ReboundValue<RESULT, OLD, SOURCE, LEFT>
        : MEMBER
      : MEMBER extends Record<string, object | undefined>
        ? { [K in keyof MEMBER]: ReboundMember<MEMBER[K], OLD, SOURCE, LEFT> }
        : MEMBER

/** A column or a computed value of a rebound table. */
export type ReboundValue<
  VALUE extends AnyValueSource,
  OLD,
  SOURCE,
  LEFT extends boolean,
> = VALUE[typeof role] extends Role
  ? Retyped<
      VALUE,
      SOURCE,
      LEFT extends true ? AfterLeftJoin[VALUE[typeof optionality]] : VALUE[typeof optionality],
      VALUE[typeof role]
    >
  : Retyped<
      VALUE,
      SOURCE | Exclude<VALUE[typeof source], InScope<OLD>>,
      // It may have come through an optional relation, whose table is no longer told apart from this one.
      LEFT extends true
        ? 'optional'
        : Weakest[VALUE[typeof optionality]][VALUE[typeof optionality] extends 'originallyRequired'
            ? 'optional'
            : 'required']
    >

/** A column's optionality once its table is left joined. */
export interface AfterLeftJoin {
  required: 'originallyRequired'
  requiredInOptionalObject: 'requiredInOptionalObject'
  originallyRequired: 'originallyRequired'
  optional: 'optional'
}

/** How many rows a relation leads to. */
export type Cardinality = 'one' | 'at most one' | 'many'

/** Marks a path with its declaration, so that it can be retyped with its table. */
export interface Related<out TARGET, out STEP extends string, out CARDINALITY extends Cardinality> {
  readonly [relation]: [target: TARGET, step: STEP, cardinality: CARDINALITY]
}

/** A path to one row. Using one of its columns joins its table. */
export type ToOne<TARGET, STEP extends string, CARDINALITY extends Cardinality, PARENT, LEFT extends boolean> = Rebound<
  TARGET,
  `${PARENT & string} > ${STEP}`,
  LEFT extends true ? true : CARDINALITY extends 'one' ? false : true,
  '<a to-one path, which is joined by using its columns>'
> &
  Related<TARGET, STEP, CARDINALITY>

/** A path to many rows: select from it for a correlated subselect, or join it. */
export type ToMany<TARGET, STEP extends string, PARENT> = Rebound<
  TARGET,
  `each ${PARENT & string} > ${STEP}`,
  false,
  PARENT
> &
  Related<TARGET, STEP, 'many'>

/** Tells two relations to one table apart, by their keys. */
export type StepOf<TARGET, KEYS> = `${TARGET[typeof source & keyof TARGET] & string} by ${keyof KEYS &
  string} = ${KEYS[keyof KEYS] & string}`

/** What a table must have to declare a relation: for each key, a column of the same type as the target's. */
export type KeyColumns<TARGET, KEYS extends Record<string, keyof TARGET>> = {
  [K in keyof KEYS as string extends K ? never : K]: {
    readonly [valueType]: TARGET[KEYS[K]][typeof valueType & keyof TARGET[KEYS[K]]]
    readonly [typeName]: TARGET[KEYS[K]][typeof typeName & keyof TARGET[KEYS[K]]]
  }
}

/** `'one'` if none of a table's `KEYS` is optional. */
export type CardinalityByKeys<TABLE, KEYS> = TABLE[keyof KEYS & keyof TABLE] extends {
  readonly [optionality]: 'required'
}
  ? 'one'
  : 'at most one'

/** The columns of a view made from a select. `SURE` is the optionality that decides whether their object exists. */
export type ViewColumns<COLUMNS, SOURCE, SURE = never> = {
  -readonly [K in keyof COLUMNS]: ViewMember<COLUMNS[K], SOURCE, SURE>
}

/** One column, or inner object, of a view made from a select. */
export type ViewMember<MEMBER, SOURCE, SURE> = MEMBER extends AnyValueSource
  ? Retyped<MEMBER, SOURCE, InView<MEMBER[typeof optionality], SURE>, 'computed'>
  : MEMBER extends object
    ? ViewColumns<MEMBER, SOURCE, Decider<MEMBER>>
    : MEMBER

/** A view hides its joins, so a left-joined column keeps only its say in whether its object exists. */
export type InView<OPTIONAL extends Optionality, SURE> = OPTIONAL extends 'originallyRequired'
  ? 'originallyRequired' extends SURE
    ? 'requiredInOptionalObject'
    : 'optional'
  : OPTIONAL

/** What a view made from a select has besides its columns. */
export interface QueryViewBase<out DB, out SOURCE, out OUTER> extends TableOrView<DB, SOURCE, OUTER>, Aliasing {
  readonly [mapperKind]: 'view'
}

/** A select that stands where a view can. */
export type QueryView<DB, SOURCE, OUTER, COLUMNS> = QueryViewBase<DB, SOURCE, OUTER> &
  ViewColumns<COLUMNS extends AnyValueSource ? { result: COLUMNS } : COLUMNS, SOURCE>
