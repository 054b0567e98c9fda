import type { condition } from '../brands'
import type { Condition, Optionality, ValueOfType, Weakest } from '../operands'
import type { EqualableValueSource } from './common'

/** A `boolean`, which also serves as a condition. */
export interface BooleanValueSource<out SOURCE, out OPTIONAL extends Optionality, out ROLE = unknown>
  extends EqualableValueSource<SOURCE, boolean, 'boolean', OPTIONAL, ROLE, 'boolean'>, Switchable<SOURCE, OPTIONAL> {
  readonly [condition]: true
  /** `not`. */
  negate(): BooleanValueSource<SOURCE, OPTIONAL>
  /** `and`. A neutral condition drops out. */
  and: Junction<SOURCE, OPTIONAL>
  /** `or`. A neutral condition drops out. */
  or: Junction<SOURCE, OPTIONAL>
}

/** Joins a boolean with any condition. */
export type Junction<SOURCE, OPTIONAL extends Optionality> = <S = never, O extends Optionality = 'required'>(
  value: boolean | Condition<S, O>,
) => BooleanValueSource<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>

/** Making a condition neutral, and closing one that may be. */
export interface Switchable<out SOURCE, out OPTIONAL extends Optionality> {
  /** This condition if `when` is true; otherwise neutral. */
  onlyWhen(when: boolean): IfValueSource<SOURCE, OPTIONAL>
  /** Neutral if `when` is true; otherwise this condition. */
  ignoreWhen(when: boolean): IfValueSource<SOURCE, OPTIONAL>
  /** This condition, or true if it is neutral. */
  trueWhenNoValue(): BooleanValueSource<SOURCE, OPTIONAL>
  /** This condition, or false if it is neutral. */
  falseWhenNoValue(): BooleanValueSource<SOURCE, OPTIONAL>
  /** This condition, or the fallback if it is neutral. */
  valueWhenNoValue<S = never, O extends Optionality = 'required'>(
    fallback: boolean | ValueOfType<boolean, 'boolean', S, O>,
  ): BooleanValueSource<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>
}

/** A condition that may be neutral, and then drops out of its clause. It cannot be selected as it is. */
export interface IfValueSource<out SOURCE, out OPTIONAL extends Optionality>
  extends Condition<SOURCE, OPTIONAL>, Switchable<SOURCE, OPTIONAL> {
  /** `not`. A neutral condition stays neutral. */
  negate(): IfValueSource<SOURCE, OPTIONAL>
  /** `and`. A neutral condition drops out. */
  and: IfValueJunction<SOURCE, OPTIONAL>
  /** `or`. A neutral condition drops out. */
  or: IfValueJunction<SOURCE, OPTIONAL>
}

/** Joins a condition that may be neutral with another. The result may be neutral only if both may. */
export interface IfValueJunction<SOURCE, OPTIONAL extends Optionality> {
  <S = never, O extends Optionality = 'required'>(
    value: boolean | ValueOfType<boolean, 'boolean', S, O>,
  ): BooleanValueSource<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>
  <S, O extends Optionality>(value: Condition<S, O>): IfValueSource<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>
}

/** A condition whose type stays the same as it grows, so that it can be reassigned to one variable. */
export interface AlwaysIfValueSource<in out SOURCE, out OPTIONAL extends Optionality = 'optional'>
  extends Condition<SOURCE, OPTIONAL>, Omit<Switchable<SOURCE, OPTIONAL>, 'onlyWhen' | 'ignoreWhen'> {
  /** `not`. A neutral condition stays neutral. */
  negate(): this
  /** `and`. A neutral condition drops out. */
  and(value: boolean | Condition<SOURCE>): this
  /** `or`. A neutral condition drops out. */
  or(value: boolean | Condition<SOURCE>): this
  /** This condition if `when` is true; otherwise neutral. */
  onlyWhen(when: boolean): this
  /** Neutral if `when` is true; otherwise this condition. */
  ignoreWhen(when: boolean): this
}
