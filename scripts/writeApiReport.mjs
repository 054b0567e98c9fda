// Writes api-report.txt, the declarations that each public path exports. With --check, fails if it is stale instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { root, sourceFiles } from './publicPaths.mjs'

const reportFile = join(root, 'api-report.txt')
const printer = ts.createPrinter({ removeComments: true })

// The declarations of a fresh build are what users see: they have no bodies and no internal members.
await import('./build.mjs')
const declarationsOf = (source) => join(root, source.replace(/^src/, 'dist/types').replace(/\.ts$/, '.d.ts'))
const program = ts.createProgram(Object.values(sourceFiles).map(declarationsOf), { module: ts.ModuleKind.Node16 })
const checker = program.getTypeChecker()

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const isOurs = (node) => node.getSourceFile().fileName.includes('/dist/types/')
const isPrivate = (node) =>
  ts.isClassElement(node) &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private || (node.name && ts.isPrivateIdentifier(node.name)))

/** What the paths export, and then whatever those declarations refer to, since it shapes their types. */
const symbols = new Set()

function addReferences(node) {
  const name =
    node.typeName ?? node.exprName ?? node.qualifier ?? (ts.isExpressionWithTypeArguments(node) && node.expression)
  const symbol = name && checker.getSymbolAtLocation(name)
  if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) symbols.add(resolved(symbol))
  ts.forEachChild(node, addReferences)
}

function print(declaration) {
  addReferences(declaration)
  const shown = ts.isClassDeclaration(declaration)
    ? ts.factory.updateClassDeclaration(
        declaration,
        declaration.modifiers,
        declaration.name,
        declaration.typeParameters,
        declaration.heritageClauses,
        declaration.members.filter((member) => !isPrivate(member)),
      )
    : declaration
  const text = printer.printNode(ts.EmitHint.Unspecified, shown, declaration.getSourceFile())
  return text.replace(/^(export )?(declare )?/, '').replace(/import\("[^"]*"\)\./g, '')
}

const paths = Object.entries(sourceFiles).map(([specifier, source]) => {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(source))),
  )
  exported.forEach((symbol) => symbols.add(resolved(symbol)))
  return [specifier, ...exported.map((symbol) => `    ${symbol.name}`).sort()].join('\n')
})

const declarations = []
for (const symbol of symbols) {
  const own = (symbol.declarations ?? []).filter((node) => isOurs(node) && !ts.isParameter(node))
  if (own.length) declarations.push(`${symbol.name}\0${own.map(print).join('\n')}`)
}

const report = `${[
  '# The public API. Written by `npm run api`; a change here is a change that users will see.',
  '## Exports by path',
  ...paths,
  '## Declarations',
  ...declarations.sort().map((entry) => entry.split('\0')[1]),
].join('\n\n')}\n`

if (!process.argv.includes('--check')) {
  writeFileSync(reportFile, report)
} else if (!existsSync(reportFile) || readFileSync(reportFile, 'utf8') !== report) {
  console.error('The public API differs from api-report.txt. If that is meant, run `npm run api` and commit the file.')
  process.exitCode = 1
}
