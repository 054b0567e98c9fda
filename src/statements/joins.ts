import type { Condition } from '../expressions/operands'
import type { InScope } from '../expressions/scope'

/** A join that awaits its condition. */
export interface JoinOn<in SOURCE, out NEXT> {
  /** The join's condition. If it is neutral, the join has none. */
  on(condition: Condition<InScope<SOURCE>>): NEXT
  /** Starts an empty condition, for `and` and `or` to extend. */
  dynamicOn(): NEXT
}

/** What follows a join. A path or a lateral subselect, which depends on `OUTER`, needs no `on`. */
export type AfterJoin<SOURCE, OUTER, NEXT> = [OUTER] extends [never]
  ? JoinOn<SOURCE, NEXT>
  : JoinOn<SOURCE, NEXT> & NEXT

/** Extending the latest condition. */
export interface Extendable<in READABLE> {
  /** `and`s a condition with the whole of the latest `on`, `where` or `having`. */
  and(condition: Condition<READABLE>): this
  /** `or`s a condition with the whole of the latest `on`, `where` or `having`. */
  or(condition: Condition<READABLE>): this
}
