/** Each operator with a value, and its `IfValue` form, which is skipped when it has none. */
export type Operators<NAME extends string, VALUE> = { [K in NAME]?: VALUE } & {
  [K in NAME as `${K}IfValue`]?: VALUE | null | undefined
}

/** The operators of every field. `false` asks for the opposite. */
export interface NullableFilter {
  isNull?: boolean
  isNotNull?: boolean
}

/** The operators of a field whose values can be told apart. */
export interface EqualableFilter<TYPE>
  extends
    NullableFilter,
    Operators<'equals' | 'notEquals', TYPE>,
    Operators<'is' | 'isNot', TYPE | null | undefined>,
    Operators<'in' | 'notIn', readonly TYPE[]> {}

/** The older names of the ordering operators. */
export type OlderOrderOperator = 'lessOrEquals' | 'greaterOrEquals' | 'smaller' | 'larger' | 'smallAs' | 'largeAs'

/** The operators of a field whose values have an order. */
export interface ComparableFilter<TYPE>
  extends
    EqualableFilter<TYPE>,
    Operators<'lessThan' | 'greaterThan' | 'lessOrEqual' | 'greaterOrEqual' | OlderOrderOperator, TYPE> {}

/** The operators that search text. */
export type TextOperator =
  | `${'equals' | 'notEquals'}Insensitive`
  | `${
      | 'like'
      | 'notLike'
      | 'startsWith'
      | 'notStartsWith'
      | 'endsWith'
      | 'notEndsWith'
      | 'contains'
      | 'notContains'}${'' | 'Insensitive'}`

/** The operators of a string or a uuid. */
export interface StringFilter extends ComparableFilter<string>, Operators<TextOperator, string> {}

/** The operators of a `customUuid`. Those that search text take a string. */
export interface CustomUuidFilter<TYPE> extends ComparableFilter<TYPE>, Operators<TextOperator, string> {}

/** The operators of a PostgreSQL array. */
export interface ArrayFilter<TYPE>
  extends EqualableFilter<TYPE>, Operators<'contains' | 'overlaps', Readonly<TYPE> | TYPE[number & keyof TYPE]> {}
