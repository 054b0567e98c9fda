import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { CodegenError } from '../CodegenError'
import { applyChanges, CODE_HEADER, compareFolder, isGenerated, type Change } from '../files/output'
import type { Schema, SchemaTable } from '../model/Schema'
import { chosenTables, unmatchedOptions } from '../options/matching'
import type { GeneratorOptions, Logger } from '../options/types'
import { validated } from '../options/validate'
import { readSchema } from '../readers/readSchema'
import { connectionText } from './connectionText'
import { layoutOf, type Layout } from './layout'
import { mapperText } from './mapperText'
import { planMappers } from './plan'
import { addRelations } from './relations'

/** A table or a view, as the generator's hooks see it. */
export interface TableInfo {
  /** Its schema, where the source names one. */
  readonly schema: string | undefined
  /** Its name, without the schema. */
  readonly name: string
  /** What it is. */
  readonly kind: 'table' | 'view' | 'materialized view'
}

/** What a run did, or in a dry run would have done. */
export interface GenerationResult {
  /** The path of every mapper, changed or not. */
  readonly mappers: string[]
  /** The files that were created or changed. */
  readonly written: string[]
  /** The files that were deleted. */
  readonly removed: string[]
  /** What could not be mapped exactly. */
  readonly warnings: string[]
}

/**
 * Writes a mapper for each table and view of a database.
 * @example await new Generator({ url: 'sqlite:app.db', outputDirPath: 'src/tables' }).generate()
 */
export class Generator {
  readonly #options: GeneratorOptions
  readonly #logger: Logger

  /** It throws a `CodegenError` for an option that is unknown or of the wrong type. */
  constructor(options: GeneratorOptions = {}) {
    this.#options = validated(options)
    this.#logger = this.#options.logger ?? console
  }

  /** Reads the schema and writes the files: all of them or, if it fails with a `CodegenError`, none. */
  async generate(): Promise<GenerationResult> {
    const options = this.#options
    const schema = await readSchema(options)
    const layout = layoutOf(options)
    const warnings = [...schema.warnings, ...unmatchedOptions(schema, options)]
    const tables = chosenTables(schema, options.tables).filter((table) => this.shouldProcess(infoOf(table)))
    if (!tables.length) {
      // Most likely the URL names the wrong database, and going on could remove every mapper.
      const cause = schema.tables.length ? 'The filters leave out every table of' : 'There are no tables in'
      throw new CodegenError(`${cause} ${schema.source}, so nothing was generated.`)
    }

    const run = { schema, options, warnings }
    const plans = planMappers(tables, run)
    if (options.relations ?? true) addRelations(plans, run)
    const files = new Map<string, string>()
    for (const plan of plans) {
      const text = await this.postProcessOutput(mapperText(plan, layout, run), infoOf(plan.table))
      // Without the mark, the next run would take the file for the user's.
      files.set(`${plan.className}.ts`, isGenerated(text) ? text : `${CODE_HEADER}\n${text}`)
    }

    const mappers = [...files.keys()].map((name) => join(layout.folder, name))
    const { writes, extraneous } = compareFolder(layout.folder, files, '.ts')
    writes.push(...newConnection(layout, schema, mappers, warnings))
    const removals = await this.#chooseRemovals(extraneous, warnings)
    if (!options.dryRun) applyChanges([...writes, ...removals])

    for (const warning of warnings) this.#logger.warn(`Warning: ${warning}`)
    this.#report(writes, removals)
    this.#logger.info(`${mappers.length} mapper${mappers.length === 1 ? '' : 's'} from ${schema.source}`)
    const paths = (changes: Change[]): string[] => changes.map(({ path }) => path)
    return { mappers, written: paths(writes), removed: paths(removals), warnings }
  }

  /** Whether a table that passed the filters gets a mapper. */
  protected shouldProcess(_table: TableInfo): boolean {
    return true
  }

  /** The text to write for a mapper. Override it to format or extend the code. */
  protected postProcessOutput(output: string, _table: TableInfo): string | Promise<string> {
    return output
  }

  async #chooseRemovals(extraneous: Change[], warnings: string[]): Promise<Change[]> {
    const { removeExtraneous = 'never', dryRun } = this.#options
    if (removeExtraneous === 'all' || !extraneous.length) return extraneous
    if (removeExtraneous === 'interactively' && process.stdin.isTTY && !dryRun) return confirmed(extraneous)
    for (const { path } of extraneous) warnings.push(`${path} is no longer generated. --remove-extraneous deletes it.`)
    return []
  }

  #report(writes: Change[], removals: Change[]): void {
    const { dryRun } = this.#options
    for (const { path, text } of writes) this.#logger.info(dryRun ? `Would write ${path}:\n${text}` : `Wrote ${path}`)
    for (const { path } of removals) this.#logger.info(`${dryRun ? 'Would remove' : 'Removed'} ${path}`)
  }
}

function infoOf({ schema, name, kind }: SchemaTable): TableInfo {
  return { schema, name, kind }
}

function newConnection(layout: Layout, schema: Schema, mappers: string[], warnings: string[]): Change[] {
  const path = layout.missingConnectionFile
  if (!path) return []
  if (mappers.some((mapper) => resolve(mapper) === resolve(path))) {
    throw new CodegenError(`${path} is a mapper's file. Choose another connection source.`)
  }
  if (!schema.database) warnings.push(`The schema names no database, so ${path} is for PostgreSQL. See --database.`)
  return [{ path, text: connectionText(schema) }]
}

async function confirmed(removals: Change[]): Promise<Change[]> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  const chosen: Change[] = []
  try {
    for (const removal of removals) {
      if (/^y(es)?$/i.test((await terminal.question(`Remove ${removal.path}? [y/N] `)).trim())) chosen.push(removal)
    }
  } finally {
    terminal.close()
  }
  return chosen
}
