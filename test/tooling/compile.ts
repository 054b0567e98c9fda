import { readdirSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import ts from 'typescript'

const root = join(__dirname, '../..')
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)

const options: ts.CompilerOptions = {
  ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  module: ts.ModuleKind.Preserve,
  typeRoots: [join(root, 'node_modules/@types')],
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  declaration: false,
}

const parsed = new Map<string, ts.SourceFile | undefined>()

/** The errors of every file in the folder, under `strict` and with no unused name allowed. */
export function compile(folder = 'src'): string[] {
  const names = (readdirSync(folder, { recursive: true }) as string[]).filter((name) => name.endsWith('.ts'))
  const paths = names.map((name) => resolve(folder, name))
  expect(paths).not.toEqual([])

  const host = ts.createCompilerHost(options)
  const parse = host.getSourceFile
  host.getSourceFile = (path, ...rest) => {
    if (!resolve(path).startsWith(root)) return parse(path, ...rest)
    if (!parsed.has(path)) parsed.set(path, parse(path, ...rest))
    return parsed.get(path)
  }
  const program = ts.createProgram(paths, options, host)
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path)!
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(error.start!).line]
      return `${relative('.', path)}: ${line.trim()}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`
    })
  })
}
