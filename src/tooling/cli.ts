import { run } from './command/run'

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve))

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => {})
  const exitCode = await run(process.argv.slice(2), { info: console.log, warn: console.error })
  await Promise.all([flushed(process.stdout), flushed(process.stderr)])
  // A module that `check` loaded may have opened a pool, which would keep the process alive.
  process.exit(exitCode)
}

void main()
