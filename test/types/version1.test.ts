// Compiles one program against sqloom and against ts-sql-query 1.68, and compares the types of its exports.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

const ours = join(__dirname, 'version1/program.ts')
const theirs = join(__dirname, 'version1/theirs.ts')
const text = readFileSync(ours, 'utf8')

let program: ts.Program

beforeAll(() => {
  const { config } = ts.readConfigFile(join(__dirname, '../tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(__dirname, '..'))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) =>
    join(path) === theirs ? text.replaceAll("'sqloom/", "'ts-sql-query/") : ts.sys.readFile(path)
  program = ts.createProgram([ours, theirs], options, host)
}, 300_000)

/** A type as text, the same however it was put together. A function stands for its result. */
function describeType(type: ts.Type): string {
  const checker = program.getTypeChecker()
  const [signature] = type.getCallSignatures()
  if (signature) return describeType(signature.getReturnType())
  if (type.isUnion()) return type.types.map(describeType).sort().join(' | ')
  if (type.symbol?.name === 'Date' || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
    return checker.typeToString(type)
  }
  if (type.symbol?.name === 'Promise' || checker.isArrayType(type) || checker.isTupleType(type)) {
    const items = checker.getTypeArguments(type as ts.TypeReference).map(describeType)
    return `${type.symbol?.name ?? 'Tuple'}<${items.join(',\n')}>`
  }
  const members = type.getProperties().map((member) => {
    const mark = member.flags & ts.SymbolFlags.Optional ? '?' : ''
    return `${member.name}${mark}: ${describeType(checker.getTypeOfSymbol(member))}`
  })
  return `{ ${members.sort().join('; ')} }`
}

function typeOfExport(path: string, name: string): string {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!
  return describeType(checker.getTypeOfSymbol(checker.tryGetMemberInModuleExports(name, module)!))
}

test.each([
  ['sqloom', ours],
  ['ts-sql-query', theirs],
])(
  'it compiles against %s',
  (_, path) => {
    const file = program.getSourceFile(path)!
    const errors = program.getSemanticDiagnostics(file).map(({ start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start!)
      return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
    })
    expect(errors).toEqual([])
  },
  300_000,
)

test.each([...text.matchAll(/^export (?:declare )?(?:const|function) (\w+)/gm)].map(([, name]) => name))(
  '%s has the same type',
  (name) => {
    const type = typeOfExport(ours, name)
    expect(type).toBe(typeOfExport(theirs, name))
    expect(type).not.toMatch(/\bany\b/)
  },
)
