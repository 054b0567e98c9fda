import type { AsyncLocalStorage } from 'node:async_hooks'
import type { Transaction } from './Transaction'

/** Where a runner keeps its open transaction: in itself, or in a scope. */
export interface Slot {
  transaction: Transaction | undefined
}

/** The async context of one transaction or savepoint. */
export interface Scope extends Slot {
  /** The innermost runner, which all wrappers and connections over it have in common. */
  readonly runner: object
  /** Whether only our own code runs in it, so that it always ends and others may wait as long as it takes. */
  readonly internal: boolean
  /** What the connection keeps for the transaction. */
  hooks: unknown
  outer?: Scope | undefined
}

// One for the module: on Node 20 each instance slows every promise and is never freed.
let storage: AsyncLocalStorage<Scope> | undefined
let undoneScopes: FinalizationRegistry<undefined> | undefined
/** The scopes that still decide something: the open ones, and the rolled back ones that a straggler may hold. */
let liveScopes = 0

/** Whether this runtime has async contexts. */
export function hasScopes(): boolean {
  if (!storage) {
    const { AsyncLocalStorage } = globalThis.process?.getBuiltinModule?.('node:async_hooks') ?? (globalThis as any)
    if (AsyncLocalStorage) storage = new AsyncLocalStorage()
  }
  return !!storage
}

function firstLive(scope: Scope | undefined, runner?: object): Scope | undefined {
  while (scope && ((runner && scope.runner !== runner) || scope.transaction?.state === 'committed')) scope = scope.outer
  return scope
}

/** The innermost scope of this runner around the caller, or around `inner`. Committed ones do not count. */
export function scopeOf(runner: object, inner?: Scope): Scope | undefined {
  return liveScopes ? firstLive(inner ? inner.outer : storage!.getStore(), runner) : undefined
}

/** Runs `fn` in the scope. `closeScope` must follow. */
export function openScope<T>(scope: Scope, fn: () => T): T {
  scope.outer = firstLive(storage!.getStore())
  liveScopes++
  return storage!.run(scope, fn)
}

function forgetScope(): void {
  // Promises are at full speed again until the next transaction.
  if (!--liveScopes) storage!.disable?.()
}

export function closeScope(scope: Scope): void {
  scope.hooks = undefined
  if (scope.transaction?.state === 'committed' || !scope.transaction) forgetScope()
  else if (globalThis.FinalizationRegistry) {
    undoneScopes ??= new FinalizationRegistry(forgetScope)
    undoneScopes.register(scope, undefined)
  }
}
