// Writes api-report.txt, the declarations that each public path exports. With --check, fails if it is stale instead.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { emitDeclarations } from './build/declarations.mjs'
import { root, sourceFiles } from './publicPaths.mjs'

const reportFile = join(root, 'api-report.txt')
const printer = ts.createPrinter({ removeComments: true })

// Declarations are what users see: they have no bodies. They go to a folder of their own, as dist may be in use.
const folder = mkdtempSync(join(tmpdir(), 'sqloom-api-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
await emitDeclarations(folder)

const stablePaths = Object.entries(sourceFiles).filter(
  ([specifier]) => !/\/(__UNSUPPORTED__|unsupported)\//.test(specifier),
)
const declarationsOf = (source) => join(folder, source.replace(/^src/, '').replace(/\.ts$/, '.d.ts'))
const program = ts.createProgram(
  stablePaths.map(([, source]) => declarationsOf(source)),
  { module: ts.ModuleKind.Preserve },
)
const checker = program.getTypeChecker()

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const fileOf = (node) => relative(folder, node.getSourceFile().fileName).replaceAll('\\', '/')
const isOurs = (node) => !fileOf(node).startsWith('..')

/** What the paths export. */
const exportedSymbols = new Set()

/** What a class has for sqloom's own use. A base class that is not exported is there only for what it passes on. */
function isInternal(member) {
  const flags = ts.getCombinedModifierFlags(member)
  if (flags & ts.ModifierFlags.Private || (member.name && ts.isPrivateIdentifier(member.name))) return true
  if (/^\[[A-Z_]+\]$/.test(member.name?.getText())) return true
  if (exportedSymbols.has(checker.getSymbolAtLocation(member.parent.name))) return false
  const isRunnerCore = fileOf(member).startsWith('queryRunners/')
  return ts.isConstructorDeclaration(member) || (isRunnerCore && Boolean(flags & ts.ModifierFlags.Protected))
}

/** Those, and then whatever their declarations refer to, since it shapes their types. */
const symbols = new Set()

function addReferences(node) {
  const name =
    node.typeName ?? node.exprName ?? node.qualifier ?? (ts.isExpressionWithTypeArguments(node) && node.expression)
  const symbol = name && checker.getSymbolAtLocation(name)
  if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) symbols.add(resolved(symbol))
  ts.forEachChild(node, addReferences)
}

function print(declaration) {
  const shown = ts.isClassDeclaration(declaration)
    ? ts.factory.updateClassDeclaration(
        declaration,
        declaration.modifiers,
        declaration.name,
        declaration.typeParameters,
        declaration.heritageClauses,
        declaration.members.filter((member) => !isInternal(member)),
      )
    : declaration
  addReferences(shown)
  const text = printer.printNode(ts.EmitHint.Unspecified, shown, declaration.getSourceFile())
  return text.replace(/^(export )?(declare )?/, '').replace(/import\("[^"]*"\)\./g, '')
}

const paths = stablePaths.map(([specifier, source]) => {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(source))),
  )
  for (const symbol of exported.map(resolved)) {
    exportedSymbols.add(symbol)
    symbols.add(symbol)
  }
  return [specifier, ...exported.map((symbol) => `    ${symbol.name}`).sort()].join('\n')
})

const machinery =
  /^(sqlBuilders\/|results\/|tree\/(statements|sources)|statements\/Executor|queryRunners\/core\/Adapter)/

const declarations = []
for (const symbol of symbols) {
  const own = (symbol.declarations ?? []).filter((node) => isOurs(node) && !ts.isParameter(node))
  if (own.some((node) => machinery.test(fileOf(node)))) {
    throw new Error(`The public API reaches ${symbol.name}, of ${fileOf(own[0])}. Keep it private, or under a symbol.`)
  }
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
