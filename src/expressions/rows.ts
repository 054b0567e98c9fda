import type { mapperKind, optionality, role, source, valueKind, valueType } from './brands'
import type { AnyValueSource } from './operands'

/** A table, a view or a path, standing for all its columns. */
export interface WholeTable<out SOURCE = unknown> {
  readonly [mapperKind]: unknown
  readonly [source]: SOURCE
}

/** One level of a projection. */
export interface ProjectionLevel<SOURCE, INNER> {
  // This tells the checker not to explain a misplaced value source as if it were an object of them.
  readonly [valueKind]?: undefined
  readonly [property: string]: AnyValueSource<SOURCE> | INNER | WholeTable<SOURCE> | undefined
}

/** What to select: value sources that read only `SOURCE`, in objects up to five levels deep. */
export interface Columns<SOURCE = unknown> {
  readonly [valueKind]?: undefined
  readonly [property: string]: AnyValueSource<SOURCE> | InnerColumns<SOURCE> | WholeTable<SOURCE> | undefined
}

/** The four levels below the first. As an interface, it costs the checker nothing until a projection nests. */
export interface InnerColumns<SOURCE> extends ProjectionLevel<
  SOURCE,
  ProjectionLevel<SOURCE, ProjectionLevel<SOURCE, ProjectionLevel<SOURCE, never>>>
> {}

/** `KEY`, unless it is read-only, as a getter is. */
export type UnlessReadonly<TABLE, KEY extends keyof TABLE> =
  (<T>() => T extends Pick<TABLE, KEY> ? 1 : 0) extends <T>() => T extends Readonly<Pick<TABLE, KEY>> ? 1 : 0
    ? never
    : KEY

/** The value sources among a table's properties. Relations, methods and getters are left out. */
export type ColumnsOf<TABLE> = {
  -readonly [
    K in keyof TABLE as [K, TABLE[K]] extends [string, AnyValueSource]
      ? unknown extends TABLE[K][typeof role & keyof TABLE[K]]
        ? UnlessReadonly<TABLE, K>
        : K
      : never
  ]: TABLE[K]
}

/** A projection with each table in it replaced by its columns. */
export type Projected<COLUMNS> = COLUMNS extends WholeTable
  ? ColumnsOf<COLUMNS>
  : COLUMNS[keyof COLUMNS] extends AnyValueSource | undefined
    ? COLUMNS
    : { [K in keyof COLUMNS]: COLUMNS[K] extends AnyValueSource | undefined ? COLUMNS[K] : Projected<COLUMNS[K]> }

/** The tables that a projection reads, at any depth. */
export type SourcesIn<COLUMNS> = COLUMNS extends AnyValueSource
  ? COLUMNS[typeof source]
  : COLUMNS extends object
    ? { [K in keyof COLUMNS]-?: SourcesIn<COLUMNS[K]> }[keyof COLUMNS]
    : never

/** The dotted paths of a projection's values. A single column is called `result`. */
export type ColumnPaths<COLUMNS> = COLUMNS extends AnyValueSource
  ? 'result'
  : COLUMNS[keyof COLUMNS] extends AnyValueSource | undefined
    ? keyof COLUMNS & string
    : PathsBelow<COLUMNS, keyof COLUMNS & string>

/** The dotted paths below the given keys. Columns of type `any` have no end, so any path will do for them. */
export type PathsBelow<COLUMNS, KEY extends keyof COLUMNS & string> = string extends KEY
  ? string
  : KEY extends unknown
    ? COLUMNS[KEY] extends AnyValueSource | undefined
      ? KEY
      : NonNullable<COLUMNS[KEY]> extends infer INNER
        ? `${KEY}.${PathsBelow<INNER, keyof INNER & string> & string}`
        : never
    : never

/** A member's optionality. One that a dynamic pick may leave out is optional. */
export type OptionalityOf<MEMBER> = undefined extends MEMBER
  ? 'optional'
  : MEMBER extends AnyValueSource
    ? MEMBER[typeof optionality]
    : Decider<MEMBER> extends 'required'
      ? 'required'
      : 'optional'

/** The optionalities of an object's members. */
export type Optionalities<COLUMNS> = { [K in keyof COLUMNS]-?: OptionalityOf<COLUMNS[K]> }[keyof COLUMNS]

/** `true` if an object's direct members read several tables. */
export type ReadsSeveralTables<SOURCE, ALL = SOURCE> = SOURCE extends unknown
  ? [ALL] extends [SOURCE]
    ? never
    : true
  : never

/** The optionality of the members that decide whether an inner object exists. It mirrors `presenceOf`. */
export type Decider<COLUMNS, PRESENT = Optionalities<COLUMNS>> = 'requiredInOptionalObject' extends PRESENT
  ? 'requiredInOptionalObject'
  : ['originallyRequired', ReadsSeveralTables<Extract<COLUMNS[keyof COLUMNS], AnyValueSource>[typeof source]>] extends [
        PRESENT,
        never,
      ]
    ? 'originallyRequired'
    : 'required' extends PRESENT
      ? 'required'
      : 'nothing'

/** The keys whose values are sure to be there. */
export type SureKeys<COLUMNS, DECIDER> = {
  [K in keyof COLUMNS]-?: OptionalityOf<COLUMNS[K]> extends 'required' | DECIDER ? K : never
}[keyof COLUMNS]

/** An object in which missing values are absent. */
export type ObjectOf<COLUMNS, DECIDER> = WithKeys<
  COLUMNS,
  Record<SureKeys<COLUMNS, DECIDER>, 0> & { [K in keyof COLUMNS]?: 0 }
>

/** The values of `COLUMNS` under the keys, and modifiers, of `KEYS`. */
export type WithKeys<COLUMNS, KEYS> = { -readonly [K in keyof KEYS]: MemberOf<COLUMNS[K & keyof COLUMNS]> } & {}

/** The value of a member: a column's, or an inner object. */
export type MemberOf<MEMBER> = MEMBER extends AnyValueSource
  ? MEMBER[typeof valueType]
  : MEMBER extends object
    ? ObjectOf<MEMBER, Decider<MEMBER>>
    : never

/** An object in which missing values are null. */
export type NullableObjectOf<COLUMNS, DECIDER> = {
  -readonly [K in keyof COLUMNS]:
    NullableMemberOf<COLUMNS[K]> | (OptionalityOf<NonNullable<COLUMNS[K]>> extends 'required' | DECIDER ? never : null)
} & {}

/** As `MemberOf`, with nulls. */
export type NullableMemberOf<MEMBER> = MEMBER extends AnyValueSource
  ? MEMBER[typeof valueType]
  : MEMBER extends object
    ? NullableObjectOf<MEMBER, Decider<MEMBER>>
    : undefined

/** The row that a projection gives. */
export type Row<COLUMNS> = COLUMNS[keyof COLUMNS] extends AnyValueSource
  ? FlatRow<COLUMNS & {}, Record<RequiredKeys<COLUMNS>, 0> & { [K in keyof COLUMNS]?: 0 }>
  : ObjectOf<COLUMNS, never>

/** `SureKeys` and `WithKeys` for the usual projection, which is flat, at a fraction of their cost. */
export type RequiredKeys<COLUMNS> = {
  [K in keyof COLUMNS]: COLUMNS[K] extends { readonly [optionality]: 'required' } ? K : never
}[keyof COLUMNS]
export type FlatRow<COLUMNS extends Record<PropertyKey, any>, KEYS> = {
  -readonly [K in keyof KEYS]: COLUMNS[K][typeof valueType]
} & {}

/** The row that a projection gives after `projectingOptionalValuesAsNullable`. */
export type NullableRow<COLUMNS> = NullableObjectOf<COLUMNS, never>

/** The bare value that a single column gives. */
export type BareValue<COLUMN extends AnyValueSource> =
  COLUMN[typeof valueType] | (COLUMN[typeof optionality] extends 'required' ? never : null)
