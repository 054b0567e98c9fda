import { fail, run } from './command/run'

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve))

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => {})
  const output = { info: console.log, warn: console.error }
  // A module that is loaded may start something that fails later. Node.js would exit with 1, which means differences.
  process.on('uncaughtException', (error) => process.exit(fail(error, output)))
  // This stands if the process runs out of work first, as when a module awaits a promise that is never settled.
  process.exitCode = 2
  const exitCode = await run(process.argv.slice(2), output)
  await Promise.all([flushed(process.stdout), flushed(process.stderr)])
  // A module that `check` loaded may have opened a pool, which would keep the process alive.
  process.exit(exitCode)
}

void main()

// Without an export, the bundler takes this for CommonJS, and wraps all that it imports in slower, lazy modules.
export {}
