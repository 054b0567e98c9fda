import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { importEsm } from './importEsm.cjs'
import { beginRun } from './run'
import { allTargets, isSelected } from './targets'

const postgres = () => importEsm('./servers/postgres.mjs')

export async function cleanUp(folder: string) {
  await (await postgres()).stopPostgres(join(folder, 'postgres'))
  rmSync(folder, { recursive: true, force: true })
}

export default async function globalSetup() {
  const folder = mkdtempSync(join(tmpdir(), 'sqloom-test-'))
  chmodSync(folder, 0o755)
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp(folder).finally(() => process.exit(1)))
  try {
    if (allTargets.some((target) => target.engine === 'postgreSql' && isSelected(target))) {
      process.env.SQLOOM_POSTGRES_URL ||= await (await postgres()).startPostgres(join(folder, 'postgres'))
    }
    await beginRun(folder)
  } catch (error) {
    await cleanUp(folder)
    throw error
  }
}
