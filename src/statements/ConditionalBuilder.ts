import { invalidArgument } from '../errors/refusals'
import { junction, NEUTRAL, requireCondition } from '../expressions/nodes'
import type { Node } from '../tree/nodes'
import { RECORD, type Statement } from '../tree/statements'
import { Builder } from './Builder'

/** Puts a condition in its place in a record. */
export type Clause<R> = (record: R, condition: Node) => R

/** A builder with conditions, whose `and` and `or` extend the latest one. */
export abstract class ConditionalBuilder<R extends Statement> extends Builder<R> {
  protected clause: Clause<R> | undefined = undefined
  /** What the clause has to hold whatever is added to it: a relation's keys, or a frozen `where`. */
  protected guard: Node | undefined = undefined
  protected condition: Node = NEUTRAL

  and(condition: unknown): this {
    return this.setCondition(junction('and', this.condition, requireCondition(condition, 'and')))
  }

  or(condition: unknown): this {
    return this.setCondition(junction('or', this.condition, requireCondition(condition, 'or')))
  }

  /** Starts a clause. */
  open(clause: Clause<R>, guard: Node | undefined, condition: Node): this {
    this.change(clause(this[RECORD], junction('and', guard, condition)))
    this.clause = clause
    this.guard = guard
    this.condition = condition
    return this
  }

  private setCondition(condition: Node): this {
    if (!this.clause) throw invalidArgument('and', 'and or extend a where, an on or a having, but there is none yet')
    return this.open(this.clause, this.guard, condition)
  }
}
