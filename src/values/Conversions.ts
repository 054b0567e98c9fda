import type { ValueType } from './ValueType'

/** Turns what a driver delivered into the program's value. Null, in any of its forms, becomes `null`. */
export type Reader = (value: unknown) => unknown

/** How one connection converts values: a type's adapter first, then the connection's transform methods. */
export interface Conversions {
  /** Whether the program has taken over reading this type, and so expects the driver's usual value. */
  isCustomized(type: ValueType): boolean
  reader(type: ValueType): Reader
  /** The parameter to send for a value. A value of the wrong type is refused. */
  toDatabase(value: unknown, type: ValueType): unknown
  /** The SQL for a parameter: the placeholder itself, or a cast of it. */
  placeholder(placeholder: string, type: ValueType, forceTypeCast: boolean, valueSent: unknown): string
}
