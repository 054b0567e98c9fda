import { existsSync } from 'node:fs'
import { CodegenError, reasonOf } from '../CodegenError'
import { loadModules } from '../files/loadModules'
import { readDataFile } from '../files/readFiles'
import type { Config } from '../options/types'
import { validated } from '../options/validate'
import { flagValue, type Arguments } from './parseArguments'

const CONFIG_FILES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json', 'yaml', 'yml'].map(
  (end) => `sqloom.config.${end}`,
)

/** The options of the config file, under those of the flags. */
export async function configOf(args: Arguments): Promise<Config> {
  const file = (flagValue(args, 'config') as string | undefined) ?? usualFile()
  const config = file ? await readConfig(file) : {}
  if (flagValue(args, 'url') || flagValue(args, 'schema')) config.url = config.schemaPath = undefined
  for (const [{ option }, value] of args.flags) {
    if (!option) continue
    const keys = option.split('.')
    const owner = keys.slice(0, -1).reduce((object: any, key) => (object[key] ??= {}), config)
    owner[keys.at(-1)!] = value
  }
  return validated(config)
}

function usualFile(): string | undefined {
  const [file, rival] = CONFIG_FILES.filter((file) => existsSync(file))
  if (rival) throw new CodegenError(`There are two config files, ${file} and ${rival}. Choose one with --config.`)
  return file
}

async function readConfig(file: string): Promise<Config> {
  const options = /\.[cm]?[jt]s$/i.test(file) ? await defaultExport(file) : await readDataFile(file, 'typed')
  try {
    return validated(options)
  } catch (error) {
    throw new CodegenError(`${file}: ${reasonOf(error)}`)
  }
}

async function defaultExport(file: string): Promise<unknown> {
  // The file may hold a password, so no compiled copy of it is kept.
  const [exports] = (await loadModules([file], { fsCache: false })) as ({ default?: unknown } | undefined)[]
  const options = await (exports?.default ?? exports)
  if (typeof options === 'object' && !Object.keys(exports!).length) {
    throw new CodegenError(`${file} exports nothing. End it with: export default { … }`)
  }
  return options
}
