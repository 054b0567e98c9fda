import { invalidArgument } from '../errors/refusals'
import { requireFragment } from '../expressions/fragments'
import type { ExecutionOptions } from '../queryRunners/execution'
import { RECORD, type Customization, type Statement } from '../tree/statements'
import type { Annotations, Call, Compiled, Executor, Outcome, RowStep } from './Executor'
import { snapshot } from './snapshot'
import { withField } from './withField'

/** Where each hook of `customizeQuery` goes in the record. */
const HOOKS: Record<string, keyof Customization> = {
  afterSelectKeyword: 'afterKeyword',
  afterInsertKeyword: 'afterKeyword',
  afterUpdateKeyword: 'afterKeyword',
  afterDeleteKeyword: 'afterKeyword',
  beforeQuery: 'beforeQuery',
  beforeColumns: 'beforeColumns',
  customWindow: 'customWindow',
  beforeOrderByItems: 'beforeOrderByItems',
  afterOrderByItems: 'afterOrderByItems',
  afterQuery: 'afterQuery',
  beforeWithQuery: 'beforeWithQuery',
  afterWithQuery: 'afterWithQuery',
}

/** A mutable handle over a statement's immutable record. */
export abstract class Builder<R extends Statement> {
  [RECORD]: R
  frozen = false
  /** A prepared statement's values, for as long as one of its `execute` methods is on the stack. */
  inputs: Readonly<Record<string, unknown>> | undefined = undefined
  protected annotations: Annotations | undefined = undefined
  protected rowSteps: readonly RowStep[] | undefined = undefined
  private cached: Compiled | undefined = undefined

  constructor(
    protected readonly executor: Executor,
    record: R,
  ) {
    this[RECORD] = record
  }

  query(): string {
    return this.compiled().rendered.sql
  }

  params(): unknown[] {
    return this.bind(this.compiled())
  }

  withOptions(options: ExecutionOptions): this {
    const { timeout } = options
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
      throw invalidArgument('withOptions', 'takes a timeout in milliseconds, greater than 0')
    }
    // A frozen query is shared, so one caller's signal must not reach the others.
    const target = this.frozen ? this.copy() : this
    target.annotations = { ...this.annotations, options: { ...this.annotations?.options, ...options } }
    return target
  }

  customizeQuery(hooks: Record<string, unknown>): this {
    const customization = { ...(this[RECORD] as { customization?: Customization }).customization }
    for (const [hook, slot] of Object.entries(HOOKS)) {
      if (hooks[hook] !== undefined) customization[slot] = requireFragment(hooks[hook], hook)
    }
    this.change({ ...this[RECORD], customization })
    const { queryExecutionName = this.annotations?.name, queryExecutionMetadata = this.annotations?.metadata } = hooks
    this.annotations = { ...this.annotations, name: queryExecutionName as string, metadata: queryExecutionMetadata }
    return this
  }

  explain(options?: { analyze?: boolean }): Promise<unknown> {
    const statement = this[RECORD]
    const analyze = Boolean(options?.analyze)
    if (analyze && statement.kind !== 'select' && statement.kind !== 'compound') {
      throw invalidArgument('explain', 'would run this write to analyze it, so analyze is only for selects')
    }
    return this.executor.execute(this.call(this.executor.compile({ kind: 'explain', statement, analyze }), 'plain'))
  }

  /** Replaces the record. */
  change(record: R): this {
    if (this.frozen) throw invalidArgument('A frozen query', 'cannot be changed. Call clone() first')
    this[RECORD] = record
    return this
  }

  /** Replaces one field of the record. */
  protected replace<FIELD extends keyof R>(field: FIELD, value: R[FIELD]): this {
    return this.change(withField(this[RECORD], field, value))
  }

  addRowStep(step: RowStep): this {
    this.change(this[RECORD])
    this.rowSteps = [...(this.rowSteps ?? []), step]
    return this
  }

  /** A frozen handle over a snapshot. */
  sealed(): this {
    const sealed = this.copy()
    sealed[RECORD] = snapshot(this[RECORD])
    sealed.frozen = true
    return sealed
  }

  /** Another handle in the same state. */
  protected copy(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this)
  }

  /** The last rendering, if nothing that it read has changed since. */
  protected compiled(): Compiled {
    const { cached } = this
    const isCurrent =
      cached !== undefined &&
      cached.statement === this[RECORD] &&
      cached.schema === this.executor.settings.defaultSchema &&
      embeddedAreUnchanged(cached)
    return isCurrent ? cached : (this.cached = this.executor.compile(this[RECORD]))
  }

  /** A statement made from this one, which is kept for as long as this one's rendering is. */
  protected variant(name: string, derive: (record: R) => Statement): Compiled {
    const variants = (this.compiled().variants ??= new Map<string, Compiled>())
    let variant = variants.get(name)
    if (!variant) variants.set(name, (variant = this.executor.compile(derive(this[RECORD]))))
    return variant
  }

  protected call(compiled: Compiled, outcome: Outcome, min?: number, max?: number): Call {
    return {
      compiled,
      params: this.bind(compiled),
      outcome,
      annotations: this.annotations,
      min,
      max,
      source: undefined,
    }
  }

  protected run(outcome: Outcome, min?: number, max?: number): Promise<unknown> {
    const result = this.executor.execute(this.call(this.compiled(), outcome, min, max))
    if (!this.rowSteps || outcome === 'plain') return result
    if (outcome === 'many') return this.reshape(result)
    return result.then((row) => row && this.reshape(this.executor.settle(() => [row])).then((rows) => rows[0]))
  }

  /** Puts rows through the steps of `compose` and `split`. */
  protected reshape(rows: Promise<unknown>): Promise<unknown[]> {
    for (const step of this.rowSteps ?? []) rows = rows.then((found) => this.executor.reshape(found as unknown[], step))
    return rows as Promise<unknown[]>
  }

  private bind({ rendered }: Compiled): unknown[] {
    const params = rendered.params.slice()
    if (!rendered.slots) return params
    const { inputs } = this
    if (!inputs) throw invalidArgument('prepare', 'gives parameters that work only in the statement that it prepares')
    for (const slot of rendered.slots) params[slot.index] = slot.bind(inputs[slot.name])
    return params
  }
}

function embeddedAreUnchanged({ rendered }: Compiled): boolean {
  if (!rendered.embedded) return true
  for (const [builder, record] of rendered.embedded) if (builder[RECORD] !== record) return false
  return true
}
