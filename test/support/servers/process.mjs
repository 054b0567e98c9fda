import { execFileSync } from 'node:child_process'
import { chownSync, mkdirSync } from 'node:fs'
import { createServer } from 'node:net'

/** Database servers refuse to run as root, so root runs them as `nobody`. */
const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined

export const isRoot = account !== undefined

/** Makes a folder that a server can write to. */
export function makeServerFolder(folder) {
  mkdirSync(folder, { recursive: true, mode: 0o755 })
  if (account) chownSync(folder, account.uid, account.gid)
}

/** Runs a server's command to its end, and throws with its output if it fails. */
export function runAsServer(folder, command, args) {
  execFileSync(command, args, { ...account, cwd: folder, stdio: ['ignore', 'pipe', 'pipe'], encoding: 'utf8' })
}

export function freePort() {
  return new Promise((resolve, reject) => {
    const server = createServer().on('error', reject)
    server.listen(0, '127.0.0.1', () => {
      const { port } = server.address()
      server.close(() => resolve(port))
    })
  })
}
