import { existsSync } from 'node:fs'
import { CodegenError } from '../CodegenError'
import type { Schema } from '../model/Schema'
import { rooted } from '../options/paths'
import type { SourceOptions } from '../options/types'
import { parseAddress } from './address'
import { readTbls } from './readTbls'
import { readUrl } from './readUrl'

const DEFAULT_FILE = 'schema.yaml'

/** Reads the database or the file that the options name. `source` describes it, for messages. */
export async function readSchema(options: SourceOptions): Promise<Schema & { source: string }> {
  const { schemaPath, database } = options
  let { url } = options
  if (url !== undefined && schemaPath !== undefined) throw new CodegenError('Give a URL or a schema file, not both.')
  if (schemaPath === undefined) url ??= process.env.DATABASE_URL || undefined
  if (url !== undefined) {
    const address = parseAddress(url)
    return { ...(await readUrl(address)), source: address.description }
  }
  const source = rooted(schemaPath ?? DEFAULT_FILE, options)
  if (schemaPath === undefined && !existsSync(source)) {
    throw new CodegenError(
      `There is no schema to read. Give --url or --schema, set DATABASE_URL, or save tbls's output as ${DEFAULT_FILE}.`,
    )
  }
  return { ...(await readTbls(source, database)), source }
}
