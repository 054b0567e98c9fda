// Turns a page's TypeScript samples into programs. A sample sees the music schema, and what the page declared before it.
import ts from 'typescript'

export interface Sample {
  /** The line of its opening fence. */
  line: number
  code: string
  /** Fenced as `ts run`. */
  runs: boolean
  /** The `sql` block that follows it directly. */
  sql: string | undefined
}

export function samplesOf(page: string): Sample[] {
  const fences = page.matchAll(/^```(?:ts|typescript)( run)?\n(.*?)^```\n(?:\s*```sql\n(.*?)^```)?/gms)
  return [...fences].map((match) => ({
    line: page.slice(0, match.index).split('\n').length,
    code: match[2],
    runs: Boolean(match[1]),
    sql: match[3],
  }))
}

const EXPECTATION = /^\/\/ => (.*(?:\n\/\/ {2,}.*)*)/m

/** One module for the samples. Each is a block inside the one before, and `after` gives a statement to end it with. */
export function programOf(samples: Sample[], after: (sample: Sample) => string = () => ''): string {
  const hoisted = new Map<string, string>()
  const blocks = samples.map((sample) => {
    const file = ts.createSourceFile('sample.ts', sample.code, ts.ScriptTarget.Latest, true)
    let lastName = ''
    const body = [...file.statements, file.endOfFileToken].map((statement) => {
      const comments = sample.code.slice(statement.pos, statement.getStart())
      const expected = EXPECTATION.exec(comments)?.[1].replaceAll('\n//', '\n')
      const check = expected ? `expect(${lastName}).toStrictEqual(${expected});\n` : ''
      if (ts.isVariableStatement(statement)) lastName = statement.declarationList.declarations[0].name.getText()
      const directives = comments.match(/\/\/ @ts-expect-error.*\n/)?.[0] ?? ''
      return (
        check +
        (hoist(statement, hoisted) ? '' : `${directives}${statement.getText().replace(/^export (default )?/, '')};`)
      )
    })
    return `{ // line ${sample.line}\n${body.join('\n')}\n${after(sample)}\n`
  })
  const given = ['db', 'pool', 'DB', 'tArtist', 'tAlbum', 'tTrack'].filter((name) => !hoisted.has(name))
  return [
    `import { ${given.join(', ')} } from './given'`,
    ...hoisted.values(),
    `export async function run() {\n${blocks.join('')}${'}'.repeat(blocks.length)}\n}`,
  ].join('\n')
}

/** Imports and ambient declarations cannot stand in a block, and several samples may repeat one. */
function hoist(statement: ts.Node, hoisted: Map<string, string>): boolean {
  if (ts.isImportDeclaration(statement)) {
    const from = statement.moduleSpecifier.getText()
    const { name, namedBindings: bindings, isTypeOnly } = statement.importClause ?? {}
    if (name) hoisted.set(name.text, `import ${name.text} from ${from}`)
    if (bindings && ts.isNamespaceImport(bindings))
      hoisted.set(bindings.name.text, `import ${bindings.getText()} from ${from}`)
    for (const element of bindings && ts.isNamedImports(bindings) ? bindings.elements : []) {
      hoisted.set(element.name.text, `import ${isTypeOnly ? 'type ' : ''}{ ${element.getText()} } from ${from}`)
    }
    return true
  }
  const ambient = /^declare \w+ (\w+)/.exec(statement.getText())
  if (ambient) hoisted.set(ambient[1], statement.getText())
  return Boolean(ambient)
}
