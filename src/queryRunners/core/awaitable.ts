/** A synchronous driver's value, or another driver's promise. */
export type Awaitable<T> = T | PromiseLike<T>

/** An async function in all but name: `yield` stands for `await`, and costs no promise when given a plain value. */
export type Steps<T> = Generator<unknown, T, any>

export function isThenable<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | null | undefined)?.then === 'function'
}

/** Whether a resolved promise calls back at once, as `SynchronousPromise` does. */
export function isSynchronous(resolved: PromiseLike<unknown>): boolean {
  let called = false
  resolved.then(() => (called = true))
  return called
}

/** Applies `next` now to a plain value, or later to a promise's. */
export function after<T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> {
  return isThenable(value) ? value.then(next) : next(value)
}

/** Runs the steps. Unlike `await`, it makes no promise of its own, which synchronous mode depends on. */
export function drive<T>(steps: Steps<T>, step = steps.next()): Awaitable<T> {
  while (!step.done && !isThenable(step.value)) step = steps.next(step.value)
  if (step.done) return step.value
  return (step.value as PromiseLike<unknown>).then(
    (value) => drive(steps, steps.next(value)),
    (error) => drive(steps, steps.throw(error)),
  )
}

/** Runs a clean-up whose failure must not hide an earlier error, and says whether it worked. */
export function* quietly(action: () => unknown): Steps<boolean> {
  try {
    yield action()
    return true
  } catch {
    return false
  }
}
