import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { DEFAULT_CONNECTION_SOURCE, DEFAULT_OUTPUT_FOLDER } from '../options/defaults'
import { rooted } from '../options/paths'
import type { GeneratorOptions } from '../options/types'

/** Where the generated files go, and how they refer to other files. */
export interface Layout {
  readonly folder: string
  /** How a mapper imports `DBConnection`. */
  readonly connectionSpecifier: string
  /** The connection's file, if it is ours to write. */
  readonly missingConnectionFile: string | undefined
  /** How a mapper imports the module at a path. */
  specifierOf(path: string): string
  /** How a mapper imports another. */
  siblingSpecifier(className: string): string
}

const SOURCE_EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.js', '.mjs', '.cjs', '/index.ts', '/index.js']

export function layoutOf(options: GeneratorOptions): Layout {
  const folder = options.outputDirPath ?? DEFAULT_OUTPUT_FOLDER
  const extension = options.output?.import?.extension?.replace(/^(?=\w)/, '.') ?? neededExtension(resolve(folder))

  function specifierOf(written: string): string {
    const path = rooted(written, options)
    const file = existingModule(path) ?? path
    const moduleKind = SOURCE_EXTENSION.exec(file)?.[2]
    // No resolver finds an .mts or a .cts file without its extension.
    const ending = moduleKind ? `.${moduleKind}${extension.endsWith('ts') ? 'ts' : 'js'}` : extension
    const specifier = relative(folder, file.replace(SOURCE_EXTENSION, '')).replaceAll('\\', '/') + ending
    return specifier.startsWith('../') ? specifier : `./${specifier}`
  }

  const connection = options.connectionSourcePath ?? options.connectionSource?.path ?? DEFAULT_CONNECTION_SOURCE
  const isFile = options.connectionSource?.resolveRelative ?? true
  const file = rooted(connection, options)
  const newFile = file.replace(SOURCE_EXTENSION, '') + `.${SOURCE_EXTENSION.exec(file)?.[2] ?? ''}ts`
  return {
    folder,
    connectionSpecifier: isFile ? specifierOf(connection) : connection,
    missingConnectionFile: isFile && !existingModule(file) ? newFile : undefined,
    specifierOf,
    siblingSpecifier: (className) => `./${className}${extension}`,
  }
}

/** The file that a path stands for, with or without its extension. */
function existingModule(path: string): string | undefined {
  const candidates = [path, ...ENDINGS.map((ending) => path.replace(SOURCE_EXTENSION, '') + ending)]
  return candidates.find((file) => existsSync(file) && statSync(file).isFile())
}

/** Node.js's own ES modules need `.js`. CommonJS needs nothing, and some bundlers refuse it. */
function neededExtension(folder: string): string {
  const has = (name: string, pattern: RegExp): boolean =>
    existsSync(join(folder, name)) && pattern.test(readFileSync(join(folder, name), 'utf8'))
  if (!existsSync(join(folder, 'package.json')))
    return dirname(folder) === folder ? '' : neededExtension(dirname(folder))
  const isBundled = has('tsconfig.json', /^[^/\n]*"moduleResolution"\s*:\s*"bundler"/im)
  return has('package.json', /"type"\s*:\s*"module"/) && !isBundled ? '.js' : ''
}
