import type { marker } from './brands'

/** A mistake, as a sentence. It stands in for a method that cannot be used here. */
export interface SqloomTypeError<MESSAGE extends string> {
  readonly [marker]: MESSAGE
}

/** Counts among the sources of an aggregate, so that clauses which take none refuse it. */
export type AggregateMark = '<an aggregate>'

/** Counts among the sources of a window value. */
export type WindowMark = '<a window function>'

/** The given tables, and those reached from them along to-one relations. */
export type InScope<SOURCE> = SOURCE | `${SOURCE & string} > ${string}`

/** What a projection or an ordering may read. */
export type Selectable<SOURCE> = InScope<SOURCE> | AggregateMark | WindowMark

/** The databases, as they appear in a connection's type. */
export type DialectName = 'postgreSql' | 'mySql' | 'mariaDB' | 'sqlite' | 'sqlServer' | 'oracle'

/** `MEMBER` on the listed databases; on the others, an error that says why not. */
export type OnlyOn<DB, DIALECTS extends DialectName, MESSAGE extends string, MEMBER> = [DB] extends [
  `${DIALECTS}:${string}`,
]
  ? MEMBER
  : SqloomTypeError<MESSAGE>

/** `MEMBER` except on the listed databases, where it is an error that says why not. */
export type NotOn<DB, DIALECTS extends DialectName, MESSAGE extends string, MEMBER> = OnlyOn<
  DB,
  Exclude<DialectName, DIALECTS>,
  MESSAGE,
  MEMBER
>

/** What a class must have to stand behind the public interfaces `API`, whose signatures carry type-only state. */
export type Implementation<API> = Record<
  API extends unknown ? keyof API & string : never,
  (...args: never[]) => unknown
>
