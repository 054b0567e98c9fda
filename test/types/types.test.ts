// Each file in cases/ is a program. It has to compile, except for the lines after `@ts-expect-error <text>`,
// each of which has to fail with a message that holds that text.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

const DIRECTIVE = /\/\/ @ts-expect-error (.*)/
const folder = join(__dirname, 'cases')
const sources = new Map(
  readdirSync(folder).map((name) => [join(folder, name), readFileSync(join(folder, name), 'utf8')]),
)

let program: ts.Program | undefined
const errorsByFile = new Map<string, { line: number; message: string }[]>()

function compile() {
  const { config } = ts.readConfigFile(join(__dirname, '../tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(__dirname, '..'))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => sources.get(join(path))?.replaceAll('@ts-expect-error', '') ?? ts.sys.readFile(path)
  return ts.createProgram([...sources.keys()], { ...options, noErrorTruncation: true }, host)
}

function errorsOf(path: string) {
  program ??= compile()
  if (!errorsByFile.has(path)) {
    const file = program.getSourceFile(path)!
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => ({
      line: file.getLineAndCharacterOfPosition(error.start!).line,
      message: ts.flattenDiagnosticMessageText(error.messageText, '\n'),
    }))
    errorsByFile.set(path, errors)
  }
  return errorsByFile.get(path)!
}

for (const [path, text] of sources) {
  const lines = text.split('\n')
  const mistakes = lines.flatMap((line, i) =>
    DIRECTIVE.test(line) ? [{ line: i + 1, expected: DIRECTIVE.exec(line)![1] }] : [],
  )

  describe(path.slice(folder.length + 1), () => {
    test('valid queries compile, with exactly the expected result types', () => {
      const unexpected = errorsOf(path).filter((error) => !mistakes.some(({ line }) => line === error.line))
      expect(unexpected.map(({ line, message }) => `line ${line + 1}: ${message}`)).toEqual([])
    }, 300_000)

    for (const { line, expected } of mistakes) {
      test(`refuses ${lines[line].trim()}`, () => {
        const messages = errorsOf(path).flatMap((error) => (error.line === line ? [error.message] : []))
        expect(messages.join('\n')).toContain(expected)
      })
    }
  })
}
