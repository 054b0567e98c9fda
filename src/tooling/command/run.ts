import { createRequire } from 'node:module'
import { compare } from '../check/compare'
import { findMappers } from '../check/findMappers'
import { CodegenError, reasonOf, withoutPasswords } from '../CodegenError'
import { pagesOf } from '../docs/pages'
import { loadModules, moduleFiles } from '../files/loadModules'
import { applyChanges, compareFolder } from '../files/output'
import { Generator } from '../generate/Generator'
import { DEFAULT_DOCS_FOLDER, DEFAULT_OUTPUT_FOLDER } from '../options/defaults'
import { chosenTables } from '../options/matching'
import type { Config, Logger } from '../options/types'
import { readSchema } from '../readers/readSchema'
import { configOf } from './config'
import { COMMANDS, helpText, type CommandName } from './flags'
import { flagValue, parseArguments, type Arguments } from './parseArguments'

/** Gives the exit code. */
type Action = (config: Config, args: Arguments, output: Logger) => Promise<number>

const generate: Action = async (config, _args, output) => {
  await new Generator({ logger: output, ...config }).generate()
  return 0
}

const check: Action = async (config, args, output) => {
  const modules = args.operands.length ? args.operands : config.check?.modules
  const mappers: unknown[] = []
  for (const path of modules ?? [config.outputDirPath ?? DEFAULT_OUTPUT_FOLDER]) {
    mappers.push(await loadModules(moduleFiles(path)))
  }
  const found = findMappers(mappers)
  if (!found.length) {
    throw new CodegenError(
      'The modules export no table or view of this installation of sqloom, so there is nothing to check.',
    )
  }
  const schema = await readSchema(config)
  for (const warning of schema.warnings) output.warn(`Warning: ${warning}`)
  const differences = compare(found, schema)
  if (flagValue(args, 'json')) output.info(JSON.stringify(differences, undefined, 2))
  else if (differences.length) for (const { message } of differences) output.info(message)
  else output.info(`No differences between ${found.length} mapper${found.length === 1 ? '' : 's'} and ${schema.source}`)
  return differences.length ? 1 : 0
}

const docs: Action = async (config, args, output) => {
  const schema = await readSchema(config)
  const tables = chosenTables(schema, config.tables)
  if (!tables.length) throw new CodegenError(`There are no tables to document in ${schema.source}.`)
  const folder = config.docs?.outputDirPath ?? DEFAULT_DOCS_FOLDER
  const { writes, extraneous } = compareFolder(folder, pagesOf(tables, schema), '.md')
  const changes = [...writes, ...extraneous]
  const onlyChecks = flagValue(args, 'check')
  if (!onlyChecks) applyChanges(changes)

  for (const warning of schema.warnings) output.warn(`Warning: ${warning}`)
  for (const { path, text, before } of changes) {
    const state = text === undefined ? 'describes no table' : before === undefined ? 'is missing' : 'is out of date'
    output.info(onlyChecks ? `${path} ${state}` : `${text === undefined ? 'Removed' : 'Wrote'} ${path}`)
  }
  if (!changes.length) output.info(`${folder} is up to date`)
  return onlyChecks && changes.length ? 1 : 0
}

const ACTIONS: Record<CommandName, Action> = { generate, check, docs }

/** Runs the `sqloom` command, and gives its exit code. `warn` also takes the errors. */
export async function run(argv: readonly string[], output: Logger): Promise<number> {
  try {
    return await dispatch(argv, output)
  } catch (error) {
    return fail(error, output)
  }
}

/** Reports an error in one line, and gives the exit code for it. */
export function fail(error: unknown, output: Logger): number {
  output.warn(`sqloom: ${withoutPasswords(reasonOf(error))}`)
  return 2
}

async function dispatch([first, ...rest]: readonly string[], output: Logger): Promise<number> {
  const commandIn = (word = ''): CommandName | undefined =>
    Object.hasOwn(COMMANDS, word) ? (word as CommandName) : undefined
  const print = (text: string): number => (output.info(text), 0)
  if (first === '--help' || first === '-h' || first === 'help') return print(helpText(commandIn(rest[0])))
  if (first === '--version') return print(createRequire(__filename)('sqloom/package.json').version)

  const name = commandIn(first)
  if (!name) {
    const problem = /^\w+$/.test(first ?? '') ? `There is no command ${first}. ` : ''
    throw new CodegenError(`${problem}Start with generate, check or docs. See sqloom --help.`)
  }
  const args = parseArguments(name, rest)
  return flagValue(args, 'help') ? print(helpText(name)) : ACTIONS[name](await configOf(args), args, output)
}
