import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { startPostgres, stopPostgres } from '../test/support/servers/postgres.mjs'

/** Gives `use` the URL of an empty database, at SQLOOM_POSTGRES_URL or on a server started for the purpose. */
export async function withPostgres(use) {
  const folder = mkdtempSync(join(tmpdir(), 'sqloom-bench-'))
  chmodSync(folder, 0o755)
  try {
    const serverUrl = process.env.SQLOOM_POSTGRES_URL || (await startPostgres(folder))
    const name = `sqloom_bench_${process.pid}`
    const client = new pg.Client(serverUrl)
    await client.connect()
    await client.query(`create database ${name}`)
    try {
      await use(Object.assign(new URL(serverUrl), { pathname: name }).href)
    } finally {
      await client.query(`drop database ${name} with (force)`).finally(() => client.end())
    }
  } finally {
    await stopPostgres(folder)
    rmSync(folder, { recursive: true, force: true })
  }
}
