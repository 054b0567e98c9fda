import { BoundedCache } from '../core/BoundedCache'

/** For each parameter, the kind of value that it has had. A null has none. */
type Kinds = unknown[]

/**
 * The statements that a driver keeps prepared on one connection. MySQL, since 8.0.22, converts a parameter to the type
 * that it last had: after a number, `'a'` would arrive as 0. So values of other kinds get a newly prepared statement.
 */
export class PreparedStatements {
  private readonly known: BoundedCache<Kinds>

  constructor(limit: number, unprepare: (sql: string) => void) {
    this.known = new BoundedCache(limit, (_, sql) => unprepare(sql))
  }

  /** To be called before the driver runs the statement. */
  use(sql: string, params: readonly unknown[]): void {
    const kinds = this.known.get(sql)
    if (!kinds || !params.every((value, i) => isOfKind(value, kinds, i))) this.known.set(sql, params.map(kindOf))
  }

  close(sql: string): void {
    this.known.delete(sql)
  }
}

function kindOf(value: unknown): unknown {
  return value === null || value === undefined ? undefined : Object.getPrototypeOf(value)
}

function isOfKind(value: unknown, kinds: Kinds, index: number): boolean {
  const kind = kindOf(value)
  return kind === undefined || kind === (kinds[index] ??= kind)
}
