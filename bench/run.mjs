// npm run bench -- [PART…] [--check] [--quick]
//   --check  fails when the instantiations or the bundle miss their targets
//   --quick  takes few samples, to see that the benchmarks work
import { execFileSync, execSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { benchFolder, root } from './shared.mjs'

const allParts = ['speed', 'nested', 'keyset', 'startup', 'scaling', 'memory', 'generate', 'types', 'bundle']
const flags = process.argv.slice(2).filter((argument) => argument.startsWith('--'))
const parts = process.argv.slice(2).filter((argument) => !flags.includes(argument))

const unknown = [...parts, ...flags].find((argument) => ![...allParts, '--check', '--quick'].includes(argument))
if (unknown) {
  console.error(`Unknown argument ${unknown}. Usage: npm run bench -- [${allParts.join('|')}]… [--check] [--quick]`)
  process.exit(2)
}

if (!existsSync(join(benchFolder, 'node_modules/kysely'))) execSync('npm ci', { cwd: benchFolder, stdio: 'inherit' })

// Measure the built package, where an installation would put it.
const installed = join(benchFolder, 'node_modules/sqloom')
execFileSync(process.execPath, [join(root, 'scripts/build.mjs')], { stdio: 'inherit' })
rmSync(installed, { recursive: true, force: true })
for (const name of ['package.json', 'dist']) cpSync(join(root, name), join(installed, name), { recursive: true })

console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}`)
const env = { ...process.env, NODE_OPTIONS: '' }
for (const part of parts.length ? parts : allParts) {
  const args = ['--expose-gc', join(benchFolder, part, 'index.mjs'), ...flags]
  if (spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1
}
