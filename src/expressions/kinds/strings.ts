import type { Operation, Optionality, PairOperation, ValueOfType, Weakest } from '../operands'
import type { ComparableValueSource, Comparison, IfValueComparison } from './common'
import type { NumberValueSource } from './numbers'

/** A test of a string against another. */
export type TextTest<SOURCE, OPTIONAL extends Optionality> = Comparison<string, 'string', SOURCE, OPTIONAL>

/** A replacement that is skipped when either argument has no value. */
export type IfValueReplacement<SOURCE, OPTIONAL extends Optionality> = <
  S1 = never,
  O1 extends Optionality = 'required',
  S2 = never,
  O2 extends Optionality = 'required',
>(
  find: string | null | undefined | ValueOfType<string, 'string', S1, O1>,
  replacement: string | null | undefined | ValueOfType<string, 'string', S2, O2>,
) => StringValueSource<SOURCE | NoInfer<S1 | S2>, Weakest[Weakest[OPTIONAL][O1]][O2]>

/** The tests that only strings have. */
export interface TextTests<out SOURCE, out OPTIONAL extends Optionality> {
  /** Equality that ignores case. */
  equalsInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `equalsInsensitive`, left out when given no value. */
  equalsInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** Inequality that ignores case. */
  notEqualsInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `notEqualsInsensitive`, left out when given no value. */
  notEqualsInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** Whether it matches a pattern, in which `%` and `_` are wildcards. */
  like: TextTest<SOURCE, OPTIONAL>
  /** `like`, left out when given no value. */
  likeIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** The opposite of `like`. */
  notLike: TextTest<SOURCE, OPTIONAL>
  /** `notLike`, left out when given no value. */
  notLikeIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `like`, ignoring case. */
  likeInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `likeInsensitive`, left out when given no value. */
  likeInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `notLike`, ignoring case. */
  notLikeInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `notLikeInsensitive`, left out when given no value. */
  notLikeInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** Whether it starts with the text, which is taken literally. */
  startsWith: TextTest<SOURCE, OPTIONAL>
  /** `startsWith`, left out when given no value. */
  startsWithIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** The opposite of `startsWith`. */
  notStartsWith: TextTest<SOURCE, OPTIONAL>
  /** `notStartsWith`, left out when given no value. */
  notStartsWithIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `startsWith`, ignoring case. */
  startsWithInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `startsWithInsensitive`, left out when given no value. */
  startsWithInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `notStartsWith`, ignoring case. */
  notStartsWithInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `notStartsWithInsensitive`, left out when given no value. */
  notStartsWithInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** Whether it ends with the text, which is taken literally. */
  endsWith: TextTest<SOURCE, OPTIONAL>
  /** `endsWith`, left out when given no value. */
  endsWithIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** The opposite of `endsWith`. */
  notEndsWith: TextTest<SOURCE, OPTIONAL>
  /** `notEndsWith`, left out when given no value. */
  notEndsWithIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `endsWith`, ignoring case. */
  endsWithInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `endsWithInsensitive`, left out when given no value. */
  endsWithInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `notEndsWith`, ignoring case. */
  notEndsWithInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `notEndsWithInsensitive`, left out when given no value. */
  notEndsWithInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** Whether it contains the text, which is taken literally. */
  contains: TextTest<SOURCE, OPTIONAL>
  /** `contains`, left out when given no value. */
  containsIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** The opposite of `contains`. */
  notContains: TextTest<SOURCE, OPTIONAL>
  /** `notContains`, left out when given no value. */
  notContainsIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `contains`, ignoring case. */
  containsInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `containsInsensitive`, left out when given no value. */
  containsInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
  /** `notContains`, ignoring case. */
  notContainsInsensitive: TextTest<SOURCE, OPTIONAL>
  /** `notContainsInsensitive`, left out when given no value. */
  notContainsInsensitiveIfValue: IfValueComparison<string, SOURCE, OPTIONAL>
}

/** A `string`. */
export interface StringValueSource<out SOURCE, out OPTIONAL extends Optionality, out ROLE = unknown>
  extends ComparableValueSource<SOURCE, string, 'string', OPTIONAL, ROLE, 'string'>, TextTests<SOURCE, OPTIONAL> {
  /** In lower case. */
  toLowerCase(): StringValueSource<SOURCE, OPTIONAL>
  /** In upper case. */
  toUpperCase(): StringValueSource<SOURCE, OPTIONAL>
  /** The number of characters. */
  length(): NumberValueSource<SOURCE, OPTIONAL>
  /** Without spaces at either end. */
  trim(): StringValueSource<SOURCE, OPTIONAL>
  /** Without leading spaces. */
  trimLeft(): StringValueSource<SOURCE, OPTIONAL>
  /** Without trailing spaces. */
  trimRight(): StringValueSource<SOURCE, OPTIONAL>
  /** The characters in reverse order. */
  reverse(): StringValueSource<SOURCE, OPTIONAL>
  /** This text followed by another. */
  concat: Operation<string, 'string', SOURCE, OPTIONAL, 'string'>
  /** `concat`, or this text alone when given no value. */
  concatIfValue(value: string | null | undefined): StringValueSource<SOURCE, OPTIONAL>
  /** From a zero-based index to the end. A negative literal counts from the end. */
  substrToEnd: Operation<number, 'number', SOURCE, OPTIONAL, 'string'>
  /** From a zero-based index to the end. A negative literal counts as 0. */
  substringToEnd: Operation<number, 'number', SOURCE, OPTIONAL, 'string'>
  /** `substr(start, count)`, as in JavaScript. */
  substr: PairOperation<number, 'number', SOURCE, OPTIONAL, 'string'>
  /** `substring(start, end)`, as in JavaScript. */
  substring: PairOperation<number, 'number', SOURCE, OPTIONAL, 'string'>
  /** `replaceAll(find, replacement)`, where `find` is taken literally. */
  replaceAll: PairOperation<string, 'string', SOURCE, OPTIONAL, 'string'>
  /** `replaceAll`, or this text unchanged when either argument has no value. */
  replaceAllIfValue: IfValueReplacement<SOURCE, OPTIONAL>
  /** `replaceAll`, ignoring case. */
  replaceAllInsensitive: PairOperation<string, 'string', SOURCE, OPTIONAL, 'string'>
  /** `replaceAllInsensitive`, or this text unchanged when either argument has no value. */
  replaceAllInsensitiveIfValue: IfValueReplacement<SOURCE, OPTIONAL>
  /** The same text, compared and ordered by the named collation. */
  collate(collation: string): StringValueSource<SOURCE, OPTIONAL>

  /** @deprecated Use `toLowerCase`. */
  lower(): StringValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `toUpperCase`. */
  upper(): StringValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `trimLeft`. */
  ltrim(): StringValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `trimRight`. */
  rtrim(): StringValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `replaceAll`. */
  replace: PairOperation<string, 'string', SOURCE, OPTIONAL, 'string'>
  /** @deprecated Use `replaceAllIfValue`. */
  replaceIfValue: IfValueReplacement<SOURCE, OPTIONAL>
}

/** A `uuid`. */
export interface UuidValueSource<
  out SOURCE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends ComparableValueSource<SOURCE, string, 'uuid', OPTIONAL, ROLE, 'uuid'> {
  /** The uuid as text, for string methods. */
  asString(): StringValueSource<SOURCE, OPTIONAL>
}

/** A `customUuid`. */
export interface CustomUuidValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends ComparableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'customUuid'> {
  /** The uuid as text, for string methods. */
  asString(): StringValueSource<SOURCE, OPTIONAL>
}
