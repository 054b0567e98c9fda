// MySQL and PgBouncer, which `.ci/install` installs. Each lives in one folder and leaves its process id there.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { freePort, makeServerFolder, runAsServer } from './process.mjs'

/** Starts the MySQL installed in `home` and gives its URL. */
export async function startMySql(folder, home) {
  mkdirSync(folder, { recursive: true })
  const port = await freePort()
  const settings = [
    '--no-defaults',
    `--user=${userInfo().username}`,
    `--basedir=${home}`,
    `--lc-messages-dir=${join(home, 'share/mysql')}`,
    `--datadir=${join(folder, 'data')}`,
    `--log-error=${join(folder, 'log')}`,
    '--secure-file-priv=NULL',
    '--character-set-server=utf8mb4',
    '--max-allowed-packet=64M',
    '--innodb-flush-log-at-trx-commit=0',
    '--skip-log-bin',
    // Later versions would also listen on every address for their X protocol.
    '--loose-mysqlx=OFF',
  ]
  const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${join(folder, 'socket')}`]
  const mysqld = (...args) => execFileSync(join(home, 'bin/mysqld'), [...settings, ...args], { stdio: 'ignore' })
  mysqld('--initialize-insecure')
  mysqld('--daemonize', `--pid-file=${join(folder, 'pid')}`, ...address)
  return `mysql://root@127.0.0.1:${port}/mysql`
}

/** Starts PgBouncer in transaction mode before every database of a server, and gives its URL. */
export async function startPgBouncer(folder, serverUrl) {
  makeServerFolder(folder)
  const url = new URL(serverUrl)
  const port = await freePort()
  const settings = [
    '[databases]',
    `* = host=${url.hostname} port=${url.port} user=${url.username}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    // Few server connections, handed out in turn, so that a client's statements really move between them.
    'default_pool_size = 4',
    'server_round_robin = 1',
    `pidfile = ${join(folder, 'pid')}`,
    `logfile = ${join(folder, 'log')}`,
  ]
  writeFileSync(join(folder, 'pgbouncer.ini'), `${settings.join('\n')}\n`)
  runAsServer(folder, '/usr/sbin/pgbouncer', ['--daemon', '--quiet', 'pgbouncer.ini'])
  url.port = String(port)
  return url.href
}

/** Both servers remove their pid file as they exit. */
export async function stopDaemon(folder) {
  const pidFile = join(folder, 'pid')
  if (!existsSync(pidFile)) return
  try {
    process.kill(Number(readFileSync(pidFile, 'utf8')))
  } catch (error) {
    if (error.code === 'ESRCH') return
    throw error
  }
  for (let tries = 0; tries < 200 && existsSync(pidFile); tries++) await setTimeout(100)
}
