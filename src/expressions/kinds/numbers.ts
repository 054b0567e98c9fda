import type { Operation, Optionality, ValueOfType, Weakest } from '../operands'
import type { ValueKind, ValueSourceOf } from '../values'
import type { ComparableValueSource } from './common'

/** What every kind of number can do. */
export interface WholeArithmetic<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE,
  out KIND extends ValueKind,
> extends ComparableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** The absolute value. */
  abs(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** Rounded up. */
  ceil(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** Rounded down. */
  floor(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** Rounded to the nearest integer; halves go away from zero. */
  round(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** -1, 0 or 1. */
  sign(): NumberValueSource<SOURCE, OPTIONAL>
  /** This value, but no less than the argument. */
  minValue: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** This value, but no more than the argument. */
  maxValue: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** `+`. */
  add: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** `-`. */
  subtract: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** The remainder, which has the sign of this value. */
  modulo: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** @deprecated Use `subtract`. */
  substract: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** @deprecated Use `modulo`. */
  mod: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
}

/** What numbers with a fraction can do besides. */
export interface FractionalArithmetic<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE,
  out KIND extends ValueKind,
> extends WholeArithmetic<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** `*`. */
  multiply: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** `/`, which keeps the fraction even between integers. */
  divide: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** Rounded to that many decimal places. */
  roundn<S = never, O extends Optionality = 'required'>(
    places: number | ValueOfType<number, 'number', S, O> | ValueOfType<TYPE, NAME, S, O>,
  ): ValueSourceOf<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O], TYPE, NAME>[KIND]
}

/** The functions of floating-point numbers. */
export interface FloatingArithmetic<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE,
  out KIND extends ValueKind,
> extends FractionalArithmetic<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** Raised to that power. */
  power: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** The logarithm to that base. */
  logn: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** The angle, in radians, of the point whose y is this value and whose x is the argument. */
  atan2: Operation<TYPE, NAME, SOURCE, OPTIONAL, KIND>
  /** e raised to this value. */
  exp(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The natural logarithm. */
  ln(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The logarithm to base 10. */
  log10(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The square root. */
  sqrt(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The cube root. */
  cbrt(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The arc cosine, in radians. */
  acos(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The arc sine, in radians. */
  asin(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The arc tangent, in radians. */
  atan(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The cosine. */
  cos(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The cotangent. */
  cot(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The sine. */
  sin(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
  /** The tangent. */
  tan(): ValueSourceOf<SOURCE, OPTIONAL, TYPE, NAME>[KIND]
}

/** An `int` or a `double`. */
export interface NumberValueSource<out SOURCE, out OPTIONAL extends Optionality, out ROLE = unknown>
  extends FloatingArithmetic<SOURCE, number, 'number', OPTIONAL, ROLE, 'number'>, ExactConversions<SOURCE, OPTIONAL> {
  /** As an `int`; a double is rounded. */
  asInt(): NumberValueSource<SOURCE, OPTIONAL>
  /** As a `double`. */
  asDouble(): NumberValueSource<SOURCE, OPTIONAL>
}

/** Conversions to the types that hold more than a JavaScript number. */
export interface ExactConversions<out SOURCE, out OPTIONAL extends Optionality> {
  /** As a `bigint`; a double is rounded. */
  asBigint(): BigintValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `asBigint`. */
  asStringInt(): StringNumberValueSource<SOURCE, OPTIONAL>
  /** @deprecated Use `castAs('decimal')`. */
  asStringDouble(): StringNumberValueSource<SOURCE, OPTIONAL>
}

/** A `stringInt` or a `stringDouble`. New code is better served by `bigint` and `decimal`. */
export interface StringNumberValueSource<out SOURCE, out OPTIONAL extends Optionality, out ROLE = unknown>
  extends
    FloatingArithmetic<SOURCE, number | string, 'stringNumber', OPTIONAL, ROLE, 'stringNumber'>,
    ExactConversions<SOURCE, OPTIONAL> {}

/** A `bigint`. */
export interface BigintValueSource<
  out SOURCE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends WholeArithmetic<SOURCE, bigint, 'bigint', OPTIONAL, ROLE, 'bigint'> {}

/** A `decimal`: an exact number, as text. */
export interface DecimalValueSource<
  out SOURCE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends FractionalArithmetic<SOURCE, string, 'decimal', OPTIONAL, ROLE, 'decimal'> {
  /** As a `double`, which may lose digits. */
  asDouble(): NumberValueSource<SOURCE, OPTIONAL>
}

/** A `customInt`. */
export interface CustomIntValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends WholeArithmetic<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'customInt'> {
  /** `*`. */
  multiply: Operation<TYPE, NAME, SOURCE, OPTIONAL, 'customInt'>
}

/** A `customDouble`. */
export interface CustomDoubleValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends FloatingArithmetic<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'customDouble'> {}
