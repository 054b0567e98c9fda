import type { Dialect, Naming, RenderedStatement } from '../Dialect'
import type { Findings } from './Findings'
import { escapeName, Names } from './Names'
import { Renderer } from './Renderer'
import { OUTERMOST } from './select/Placement'
import type { Syntax } from './Syntax'

/** The dialect that writes a syntax. */
export function createDialect(syntax: Syntax): Dialect {
  let keywords: ReadonlySet<string> | undefined
  const naming: Naming = {
    isReservedKeyword: (word) => (keywords ??= new Set(syntax.keywords.trim().split(/\s/))).has(word.toLowerCase()),
    forceAsIdentifier: syntax.quote,
    escape: (name, strict) => escapeName(name, strict, naming, syntax),
  }
  const sharedNames = new Names(naming, syntax)

  return {
    database: syntax.database,
    maxParameters: syntax.maxParameters,
    maxInsertRows: syntax.maxInsertRows,
    transformPlaceholder: syntax.transformPlaceholder,
    isReservedKeyword: naming.isReservedKeyword,
    forceAsIdentifier: syntax.quote,
    escape: (name, strict, self) => escapeName(name, strict, self, syntax),

    render(statement, environment): RenderedStatement {
      const names = environment.naming ? new Names(environment.naming, syntax) : sharedNames
      for (let findings: Findings | undefined; ; findings?.beforePass()) {
        const r = new Renderer(syntax, environment, names, findings)
        const sql = r.statement(statement, OUTERMOST)
        const { params, parameterTypes, slots, embedded, readOnly } = r
        if (r.hasLists && !findings?.packsLists && params.length > syntax.maxParameters(r.settings)) {
          r.find().packsLists = true
        }
        const joined = findings?.joins.get(statement)
        if (!r.isStale) return { sql, params, parameterTypes, slots, embedded, readOnly, joined }
        findings = r.findings
      }
    },
  }
}
