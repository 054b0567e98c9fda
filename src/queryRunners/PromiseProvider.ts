/** A class of promises. Give a runner `SynchronousPromise`, and a synchronous driver's results need no `await`. */
export interface PromiseProvider {
  resolve(value?: any): PromiseLike<any>
  reject(reason?: any): PromiseLike<any>
  all?(values: any[]): PromiseLike<any>
}

/** The results of a tuple of promises. */
export type UnwrapPromiseTuple<PROMISES extends readonly unknown[]> = {
  [INDEX in keyof PROMISES]: Awaited<PROMISES[INDEX]>
}
