import type { AnyValueSource } from '../../expressions/operands'
import type { TableOrView } from '../../schema/types'
import type { MandatoryKeys, Sets, Shape, ShapedColumns, WritableKeys } from '../../schema/writable'
import type { InsertRow, InsertRows, UpsertSets } from '../insert/types'
import type { UpdateWithSets } from '../update/types'

/** What a write knows about itself. */
export interface WriteState<
  TABLE extends TableOrView = TableOrView,
  COLUMNS = unknown,
  SOURCE = unknown,
  MANY = boolean,
> {
  table: TABLE
  /** The columns by the names that the program uses: the table's own, or those of its shape. */
  columns: COLUMNS
  /** The tables that a value may read. */
  source: SOURCE
  /** Whether an insert has several rows, or an update may change them all. */
  many: MANY
}

/** The builders that have the set rules. `MISSING` names what each still needs before it can run. */
export interface Steps<STATE extends WriteState, MISSING> {
  insert: InsertRow<STATE, MISSING>
  insertMany: InsertRows<STATE, MISSING>
  upsert: UpsertSets<STATE>
  update: UpdateWithSets<STATE>
}

/** A builder that has the set rules. */
export type SetStep = keyof Steps<never, never>

/** The columns that a builder cannot do without. */
export type Needed<STEP, STATE extends WriteState> = STEP extends 'insert' | 'insertMany'
  ? MandatoryKeys<STATE['columns']>
  : never

/** A rule after which the given columns are set. */
export type Adding<STEP extends SetStep, STATE extends WriteState, MISSING, EXTRA = never> = [MISSING] extends [never]
  ? Changing<STEP, STATE, MISSING, EXTRA>
  : <K extends keyof Sets<STATE['columns'], STATE['source'], EXTRA>>(
      columns: Pick<Sets<STATE['columns'], STATE['source'], EXTRA>, K>,
    ) => Steps<STATE, Exclude<MISSING, K>>[STEP]

/** A rule that may leave the given columns unset. */
export type Changing<STEP extends SetStep, STATE extends WriteState, MISSING, EXTRA = never> = (
  columns: Sets<STATE['columns'], STATE['source'], EXTRA>,
) => Steps<STATE, MISSING>[STEP]

/** A rule that applies only if `when` is true. */
export type ChangingWhen<STEP extends SetStep, STATE extends WriteState, MISSING, EXTRA = never> = (
  when: boolean,
  columns: Sets<STATE['columns'], STATE['source'], EXTRA>,
) => Steps<STATE, MISSING>[STEP]

/** The rules that set the columns of one row. No value means `null`, `undefined`, `[]`, or by default `''`. */
export interface RowRules<STEP extends SetStep, STATE extends WriteState, MISSING> extends ColumnRules<
  STEP,
  STATE,
  MISSING
> {
  /** Sets the given columns. */
  set: Adding<STEP, STATE, MISSING>
  /** `set`, skipping the properties that have no value. */
  setIfValue: Adding<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that are already set. */
  setIfSet: Changing<STEP, STATE, MISSING>
  /** `setIfSet`, skipping the properties that have no value. */
  setIfSetIfValue: Changing<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that are not set yet. */
  setIfNotSet: Adding<STEP, STATE, MISSING>
  /** `setIfNotSet`, skipping the properties that have no value. */
  setIfNotSetIfValue: Adding<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that already have a value. */
  setIfHasValue: Changing<STEP, STATE, MISSING>
  /** `setIfHasValue`, skipping the properties that have no value. */
  setIfHasValueIfValue: Changing<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that have no value yet. */
  setIfHasNoValue: Adding<STEP, STATE, MISSING>
  /** `setIfHasNoValue`, skipping the properties that have no value. */
  setIfHasNoValueIfValue: Adding<STEP, STATE, MISSING, null | undefined>

  /** `set`, if `when` is true. */
  setWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setIfValue`, if `when` is true. */
  setIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setIfSet`, if `when` is true. */
  setIfSetWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setIfSetIfValue`, if `when` is true. */
  setIfSetIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setIfNotSet`, if `when` is true. */
  setIfNotSetWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setIfNotSetIfValue`, if `when` is true. */
  setIfNotSetIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setIfHasValue`, if `when` is true. */
  setIfHasValueWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setIfHasValueIfValue`, if `when` is true. */
  setIfHasValueIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setIfHasNoValue`, if `when` is true. */
  setIfHasNoValueWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setIfHasNoValueIfValue`, if `when` is true. */
  setIfHasNoValueIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
}

/** The rules that set the columns of every row of an insert. */
export interface ForAllRules<STEP extends SetStep, STATE extends WriteState, MISSING> extends ColumnRules<
  STEP,
  STATE,
  MISSING
> {
  /** Sets the given columns, in every row. */
  setForAll: Adding<STEP, STATE, MISSING>
  /** `setForAll`, skipping the properties that have no value. */
  setForAllIfValue: Adding<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that are already set, in every row. */
  setForAllIfSet: Changing<STEP, STATE, MISSING>
  /** `setForAllIfSet`, skipping the properties that have no value. */
  setForAllIfSetIfValue: Changing<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that are not set yet, in every row. */
  setForAllIfNotSet: Adding<STEP, STATE, MISSING>
  /** `setForAllIfNotSet`, skipping the properties that have no value. */
  setForAllIfNotSetIfValue: Adding<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that already have a value, in every row. */
  setForAllIfHasValue: Changing<STEP, STATE, MISSING>
  /** `setForAllIfHasValue`, skipping the properties that have no value. */
  setForAllIfHasValueIfValue: Changing<STEP, STATE, MISSING, null | undefined>
  /** Sets the given columns that have no value yet, in every row. */
  setForAllIfHasNoValue: Adding<STEP, STATE, MISSING>
  /** `setForAllIfHasNoValue`, skipping the properties that have no value. */
  setForAllIfHasNoValueIfValue: Adding<STEP, STATE, MISSING, null | undefined>

  /** `setForAll`, if `when` is true. */
  setForAllWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setForAllIfValue`, if `when` is true. */
  setForAllIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setForAllIfSet`, if `when` is true. */
  setForAllIfSetWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setForAllIfSetIfValue`, if `when` is true. */
  setForAllIfSetIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setForAllIfNotSet`, if `when` is true. */
  setForAllIfNotSetWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setForAllIfNotSetIfValue`, if `when` is true. */
  setForAllIfNotSetIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setForAllIfHasValue`, if `when` is true. */
  setForAllIfHasValueWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setForAllIfHasValueIfValue`, if `when` is true. */
  setForAllIfHasValueIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
  /** `setForAllIfHasNoValue`, if `when` is true. */
  setForAllIfHasNoValueWhen: ChangingWhen<STEP, STATE, MISSING>
  /** `setForAllIfHasNoValueIfValue`, if `when` is true. */
  setForAllIfHasNoValueIfValueWhen: ChangingWhen<STEP, STATE, MISSING, null | undefined>
}

/** The rules that unset or guard columns. */
export interface ColumnRules<STEP extends SetStep, STATE extends WriteState, MISSING> {
  /** Unsets the columns. */
  ignoreIfSet<K extends WritableKeys<STATE['columns']>>(
    ...columns: K[]
  ): Steps<STATE, MISSING | (K & Needed<STEP, STATE>)>[STEP]
  /** Unsets all the other columns. */
  keepOnly<K extends WritableKeys<STATE['columns']>>(
    ...columns: K[]
  ): Steps<STATE, MISSING | Exclude<Needed<STEP, STATE>, K>>[STEP]
  /** Unsets those of the columns that have a value. */
  ignoreIfHasValue<K extends WritableKeys<STATE['columns']>>(
    ...columns: K[]
  ): Steps<STATE, MISSING | (K & Needed<STEP, STATE>)>[STEP]
  /** Unsets those of the columns that have no value. */
  ignoreIfHasNoValue(...columns: WritableKeys<STATE['columns']>[]): this
  /** Unsets every column that has no value. */
  ignoreAnySetWithNoValue(): this
  /** Throws `error` if any of the columns is set. */
  disallowIfSet(error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this
  /** Throws `error` unless all the columns are set. */
  disallowIfNotSet<K extends WritableKeys<STATE['columns']>>(
    error: string | Error,
    ...columns: K[]
  ): Steps<STATE, Exclude<MISSING, K>>[STEP]
  /** Throws `error` if any of the columns has a value. */
  disallowIfValue(error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this
  /** Throws `error` unless all the columns have a value. */
  disallowIfNoValue<K extends WritableKeys<STATE['columns']>>(
    error: string | Error,
    ...columns: K[]
  ): Steps<STATE, Exclude<MISSING, K>>[STEP]
  /** Throws `error` if any other column is set. */
  disallowAnyOtherSet(error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this

  /** `ignoreIfSet`, if `when` is true. */
  ignoreIfSetWhen<K extends WritableKeys<STATE['columns']>>(
    when: boolean,
    ...columns: K[]
  ): Steps<STATE, MISSING | (K & Needed<STEP, STATE>)>[STEP]
  /** `keepOnly`, if `when` is true. */
  keepOnlyWhen<K extends WritableKeys<STATE['columns']>>(
    when: boolean,
    ...columns: K[]
  ): Steps<STATE, MISSING | Exclude<Needed<STEP, STATE>, K>>[STEP]
  /** `ignoreIfHasValue`, if `when` is true. */
  ignoreIfHasValueWhen<K extends WritableKeys<STATE['columns']>>(
    when: boolean,
    ...columns: K[]
  ): Steps<STATE, MISSING | (K & Needed<STEP, STATE>)>[STEP]
  /** `ignoreIfHasNoValue`, if `when` is true. */
  ignoreIfHasNoValueWhen(when: boolean, ...columns: WritableKeys<STATE['columns']>[]): this
  /** `ignoreAnySetWithNoValue`, if `when` is true. */
  ignoreAnySetWithNoValueWhen(when: boolean): this
  /** `disallowIfSet`, if `when` is true. */
  disallowIfSetWhen(when: boolean, error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this
  /** `disallowIfNotSet`, if `when` is true. */
  disallowIfNotSetWhen<K extends WritableKeys<STATE['columns']>>(
    when: boolean,
    error: string | Error,
    ...columns: K[]
  ): this
  /** `disallowIfValue`, if `when` is true. */
  disallowIfValueWhen(when: boolean, error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this
  /** `disallowIfNoValue`, if `when` is true. */
  disallowIfNoValueWhen<K extends WritableKeys<STATE['columns']>>(
    when: boolean,
    error: string | Error,
    ...columns: K[]
  ): this
  /** `disallowAnyOtherSet`, if `when` is true. */
  disallowAnyOtherSetWhen(when: boolean, error: string | Error, ...columns: WritableKeys<STATE['columns']>[]): this
}

/** `STATE` with more names for its columns. */
export type Extended<STATE extends WriteState, SHAPE> = WriteState<
  STATE['table'],
  STATE['columns'] & ShapedColumns<STATE['table'], SHAPE>,
  STATE['source'],
  STATE['many']
>

/** `MISSING`, with the columns that a shape maps under their new names. */
export type Renamed<MISSING, SHAPE> =
  Exclude<MISSING, SHAPE[keyof SHAPE]> | { [K in keyof SHAPE]-?: SHAPE[K] extends MISSING ? K : never }[keyof SHAPE]

/** Adding to a shape. */
export interface ShapeRules<STEP extends SetStep, STATE extends WriteState, MISSING> {
  /** Adds properties to the shape, for the values that are set from here on. */
  extendShape<
    const SHAPE extends Shape<STATE['table'], STEP extends 'update' ? AnyValueSource<STATE['source']> : never>,
  >(
    shape: SHAPE,
  ): Steps<Extended<STATE, SHAPE>, Renamed<MISSING, SHAPE>>[STEP]
}
