import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { CodegenError, reasonOf } from '../CodegenError'
import { encodingOf, readBytes, readText } from './readFiles'

/** The file itself, or the source files in a folder and below it, tests and declarations aside. */
export function moduleFiles(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path]
  return readdirSync(path)
    .sort()
    .filter((name) => !/^(\.|node_modules$|__tests__$)|\.(d|test|spec)\.\w+$/.test(name))
    .flatMap((name) => moduleFiles(join(path, name)))
    .filter((file) => /\.[cm]?[jt]s$/.test(file))
}

/**
 * Compiled code with each relative import of a TypeScript file spelt in full. jiti would find the file too, but only
 * after dozens of failed tries, each slower the deeper the import: minutes for a thousand related tables.
 */
function withExactImports(code: string, file: string): string {
  return code.replace(/\b(jitiImport|require)\("(\.\.?\/[^"\\]+?)(\.js)?"\)/g, (call, load, path) => {
    const has = (ending: string): boolean => existsSync(resolve(dirname(file), path + ending))
    return has('.ts') && !has('.js') ? `${load}("${path}.ts")` : call
  })
}

/** Runs the user's modules, in TypeScript or JavaScript, ESM or CommonJS, and gives the exports of each. */
export async function loadModules(paths: readonly string[], { fsCache = true } = {}): Promise<unknown[]> {
  const { createJiti } = await import('jiti')
  const compiler = createJiti(resolve('package.json'), { fsCache, interopDefault: false })
  const jiti = createJiti(resolve('package.json'), {
    fsCache: false,
    interopDefault: false,
    nativeModules: ['sqloom'],
    tsconfigPaths: existsSync('tsconfig.json'),
    transform: (input) => ({ code: withExactImports(compiler.transform(input), input.filename!) }),
  })
  const modules: unknown[] = []
  for (const path of paths) {
    const filename = resolve(path)
    // Node.js takes any file for UTF-8: it would garble a code page, and fail on PowerShell's UTF-16.
    const source = readText(path)
    const isUtf8 = encodingOf(readBytes(path)) === 'utf-8'
    try {
      modules.push(
        await (isUtf8
          ? jiti.import(filename)
          : jiti.evalModule(source, { filename, async: true, forceTranspile: true })),
      )
    } catch (error) {
      const place = /\n\s*(\S+:\d+:\d+)\s*$/.exec((error as Error | undefined)?.message ?? '')?.[1]
      throw new CodegenError(`Cannot load ${path}: ${reasonOf(error).trim()}${place ? ` (${place})` : ''}`)
    }
  }
  return modules
}
