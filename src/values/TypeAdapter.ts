/** The connection's own conversions, overrides included. An adapter gets them as `next`. */
export interface DefaultTypeAdapter {
  /** Turns what the driver delivered into the program's value. */
  transformValueFromDB(value: unknown, type: string): unknown
  /** Turns the program's value into the parameter to send. */
  transformValueToDB(value: unknown, type: string): unknown
  /** Gives the SQL for a parameter: its placeholder, or a cast of it. */
  transformPlaceholder(placeholder: string, type: string, forceTypeCast: boolean, valueSentToDB: unknown): string
}

/** Converts one column's values, nulls too, and the values that are compared with it or assigned to it. */
export interface TypeAdapter {
  /** Turns what the driver delivered into the program's value. */
  transformValueFromDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown
  /** Turns the program's value into the parameter to send. */
  transformValueToDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown
  /** Gives the SQL for a parameter. `valueSentToDB` is already converted. */
  transformPlaceholder?(
    placeholder: string,
    type: string,
    forceTypeCast: boolean,
    valueSentToDB: unknown,
    next: DefaultTypeAdapter,
  ): string
}

/** For a boolean column that stores other values, such as `'Y'` and `'N'`. The SQL does the translation. */
export class CustomBooleanTypeAdapter implements TypeAdapter {
  /** What the column holds for true. */
  readonly trueValue: number | string
  /** What the column holds for false. */
  readonly falseValue: number | string

  constructor(trueValue: number, falseValue: number)
  constructor(trueValue: string, falseValue: string)
  constructor(trueValue: number | string, falseValue: number | string) {
    this.trueValue = trueValue
    this.falseValue = falseValue
  }

  /** Leaves the value to the connection. */
  transformValueFromDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown {
    return next.transformValueFromDB(value, type)
  }

  /** Leaves the value to the connection. */
  transformValueToDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown {
    return next.transformValueToDB(value, type)
  }
}

/** Casts a parameter to its type, where PostgreSQL cannot infer it. Other databases ignore it. */
export class ForceTypeCast implements TypeAdapter {
  /** Leaves the value to the connection. */
  transformValueFromDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown {
    return next.transformValueFromDB(value, type)
  }

  /** Leaves the value to the connection. */
  transformValueToDB(value: unknown, type: string, next: DefaultTypeAdapter): unknown {
    return next.transformValueToDB(value, type)
  }

  /** Asks the connection for a cast. */
  transformPlaceholder(
    placeholder: string,
    type: string,
    _forceTypeCast: boolean,
    valueSentToDB: unknown,
    next: DefaultTypeAdapter,
  ): string {
    return next.transformPlaceholder(placeholder, type, true, valueSentToDB)
  }
}
