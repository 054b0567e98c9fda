import type { QueryRunner } from '../../queryRunners/QueryRunner'
import { CodegenError } from '../CodegenError'
import type { DatabaseName, SourceOptions } from '../options/types'
import { validated } from '../options/validate'
import { readDatabase } from '../readers/readDatabase'
import { readSchema } from '../readers/readSchema'
import { compare, type Difference } from './compare'
import { findMappers } from './findMappers'

/** A connection, whose own runner is used; or a URL or a schema file. */
export type CheckSource = { readonly queryRunner: QueryRunner } | SourceOptions

/**
 * Compares mappers with the database, and gives no differences if they agree. `mappers` is a table, a view,
 * one of their classes, or any array, object or module of them.
 * @example expect(await checkMappers(db, [tArtist, tAlbum])).toEqual([])
 */
export async function checkMappers(source: CheckSource, mappers: object): Promise<Difference[]> {
  const found = findMappers(mappers)
  if (!found.length) throw new CodegenError('checkMappers was given no table or view to check.')
  if (!(typeof source === 'object' && source && 'queryRunner' in source)) {
    return compare(found, await readSchema(validated(source)))
  }
  const { queryRunner, defaultSchema } = source as { queryRunner: QueryRunner; defaultSchema?: string }
  const schema = await readDatabase(queryRunner.database as DatabaseName, (sql) =>
    queryRunner.executeSelectManyRows(sql, []),
  )
  return compare(found, schema, defaultSchema)
}
