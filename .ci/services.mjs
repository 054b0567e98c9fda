// The servers that the whole suite needs beyond PostgreSQL and MariaDB, each on a free local port.
//   eval "$(node .ci/services.mjs start FOLDER)"    starts them in a new folder and sets their URLs
//   node .ci/services.mjs stop FOLDER               stops them and removes their files
import { rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { root } from '../scripts/publicPaths.mjs'
import { startMySql, startPgBouncer, stopDaemon } from '../test/support/servers/daemons.mjs'
import { startReplicatedPostgres, stopPostgres } from '../test/support/servers/postgres.mjs'

const [action, folder] = process.argv.slice(2)
const folderOf = (server) => resolve(folder, server)
const homeOf = (program) => join(root, '.ci/extras/programs', program)
process.env.SQLOOM_POSTGRES_HOME = homeOf('postgresql')

async function start() {
  const { primary, replica } = await startReplicatedPostgres(folderOf('primary'), folderOf('replica'))
  const urls = {
    SQLOOM_POSTGRES_PRIMARY_URL: primary,
    SQLOOM_POSTGRES_REPLICA_URL: replica,
    SQLOOM_PGBOUNCER_URL: await startPgBouncer(folderOf('pgbouncer'), primary),
    SQLOOM_MYSQL_URL: await startMySql(folderOf('mysql'), homeOf('mysql')),
    SQLOOM_MYSQL_5_URL: await startMySql(folderOf('mysql-5'), homeOf('mysql-5')),
  }
  for (const [name, url] of Object.entries(urls)) console.log(`export ${name}=${url}`)
}

async function stop() {
  const servers = {
    mysql: stopDaemon,
    'mysql-5': stopDaemon,
    pgbouncer: stopDaemon,
    replica: stopPostgres,
    primary: stopPostgres,
  }
  for (const [server, stopServer] of Object.entries(servers)) {
    await stopServer(folderOf(server))
    rmSync(folderOf(server), { recursive: true, force: true })
  }
}

const command = { start, stop }[action]
if (command && folder) {
  await command()
} else {
  console.error('Usage: node .ci/services.mjs start|stop FOLDER')
  process.exitCode = 2
}
