import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { parse, resolve } from 'node:path'
import { CodegenError, codeOf, reasonOf } from '../CodegenError'
import type { Schema } from '../model/Schema'
import type { Address } from './address'
import { DRIVERS, type Session } from './drivers'
import { readDatabase } from './readDatabase'

/** Connects through whichever driver is installed, and reads the catalogue. */
export async function readUrl(address: Address): Promise<Schema> {
  const file = address.dialect === 'sqlite' ? address.database! : undefined
  if (file !== undefined && !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new CodegenError(`There is no SQLite database at ${resolve(file)}.`)
  }
  let session: Session | undefined
  try {
    session = await openSession(address)
    if (address.dialect === 'postgreSql') {
      // One snapshot for all the queries, in case a migration is running. Compiling them takes longer than running them.
      await session.query('begin isolation level repeatable read read only')
      await session.query('set local jit = off')
    }
    const schema = await readDatabase(address.dialect, session.query)
    return file ? { ...schema, name: parse(file).name } : schema
  } catch (error) {
    if (error instanceof CodegenError) throw error
    const reason = address.password ? reasonOf(error).replaceAll(address.password, '***') : reasonOf(error)
    throw new CodegenError(`Cannot read ${address.description}: ${reason}`)
  } finally {
    // A connection that has broken may fail to close as well, which adds nothing.
    await (async () => session?.close())().catch(() => {})
  }
}

async function openSession(address: Address): Promise<Session> {
  const drivers = DRIVERS[address.dialect]
  for (const [name, open] of Object.entries(drivers)) {
    const driver = await loadDriver(name)
    if (driver) return open(driver, address)
  }
  const [first, second] = Object.keys(drivers)
  throw new CodegenError(
    `No driver for ${address.description} is installed. Run: npm install ${first}${second ? ` (or ${second})` : ''}`,
  )
}

/** Looks in the user's project, then beside sqloom. */
async function loadDriver(name: string): Promise<unknown> {
  if (name.includes(':')) return process.getBuiltinModule(name)
  for (const load of [() => createRequire(resolve('package.json'))(name), () => import(name)]) {
    try {
      return await load()
    } catch (error) {
      const isMissing = codeOf(error)?.endsWith('MODULE_NOT_FOUND') && reasonOf(error).includes(`'${name}'`)
      if (!isMissing) throw new CodegenError(`The driver ${name} is installed, but does not load: ${reasonOf(error)}`)
    }
  }
  return undefined
}
