import type { ColumnNode, Node } from '../../tree/nodes'
import { sourceKey, type Source } from '../../tree/sources'
import type { Join, Statement } from '../../tree/statements'
import type { Binding, Renderer } from './Renderer'

/** Gives the SQL of a column that does not go by its table's name, or `undefined` for one that does. */
export type Rename = (column: ColumnNode) => string | undefined

/** An expression that has to be written the same each time, placeholders included. */
export interface Repeated {
  readonly node: Node
  sql?: string
  binding?: Binding
}

/** The tables of one statement, while it is being written. */
export class Scope {
  /** The table whose columns need no qualifier. */
  sole: Source | undefined = undefined
  /** The table whose `on` is being written. Its paths come after it, and so are out of reach. */
  joining: Source | undefined = undefined
  repeated: readonly Repeated[] | undefined = undefined
  rename: Rename | undefined = undefined
  /** Whether this scope or an outer one has to see each column that is written. */
  watches: boolean
  /** The optional joins and the paths that earlier passes found in use. */
  readonly used: ReadonlyMap<unknown, Source> | undefined
  readonly parent: Scope | undefined

  /** `record` is absent for a subselect of the builder's own making. */
  constructor(
    r: Renderer,
    readonly record: Statement | undefined,
    readonly from: readonly Source[],
    readonly joins: readonly Join[],
  ) {
    this.parent = r.scope
    this.used = record && r.findings?.joins.get(record)
    this.watches = this.parent?.watches ?? false
    let isAlone = from.length === 1 && from[0].alias === undefined && !this.used
    for (const join of joins) {
      if (join.optional) this.watches = true
      else isAlone = false
    }
    if (isAlone && (!from[0].definition || r.syntax.hasWith(r.settings))) this.sole = from[0]
    r.scope = this
  }

  close(r: Renderer): void {
    r.scope = this.parent
  }

  renameWith(rename: Rename | undefined): void {
    this.rename = rename
    this.watches = true
  }

  /** Writes SQL in which `sole` is the only table whose columns are bare. */
  withSole(sole: Source | undefined, write: () => string): string {
    const usual = this.sole
    this.sole = sole
    const sql = write()
    this.sole = usual
    return sql
  }

  /** The innermost scope that lists a table. Old and proposed rows belong to the write. */
  ownerOf(source: Source): Scope | undefined {
    const key = sourceKey(source)
    const lists =
      source.version === 'current'
        ? this.from.some((listed) => sourceKey(listed) === key) || this.joinOf(source)
        : this.record && this.record.kind !== 'select'
    return lists ? this : this.parent?.ownerOf(source)
  }

  /** The columns of this scope's tables that an alias could be taken for. */
  columnsNamed(alias: string): ColumnNode[] {
    const sources = [...this.from, ...this.joins.map((join) => join.source), ...(this.used?.values() ?? [])]
    return sources.flatMap(({ columns }) => columns.filter(({ name }) => name.toLowerCase() === alias.toLowerCase()))
  }

  joinOf(source: Source): Join | undefined {
    return this.joins.find((join) => sourceKey(join.source) === sourceKey(source))
  }
}
