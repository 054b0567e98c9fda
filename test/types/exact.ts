type Same<A, B> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false

/** `typeOf(value).is<Expected>()` compiles only if the value's awaited type is exactly that. */
export declare function typeOf<ACTUAL>(value: ACTUAL): {
  is<EXPECTED>(...mismatch: Same<Awaited<ACTUAL>, EXPECTED> extends true ? [] : [actual: Awaited<ACTUAL>]): void
}
