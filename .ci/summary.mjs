// Sums the test reports in a folder. Usage: node .ci/summary.mjs FOLDER [FAILED STEP…]
import { readdirSync, readFileSync } from 'node:fs'
import { join, parse } from 'node:path'

const [folder, ...failedSteps] = process.argv.slice(2)

const readers = {
  '.json'(text) {
    const report = JSON.parse(text)
    return { passed: report.numPassedTests, failed: report.numFailedTests + report.numRuntimeErrorTestSuites }
  },
  '.xml'(text) {
    const count = (attribute) => Number(new RegExp(`<testsuites[^>]* ${attribute}="(\\d+)"`).exec(text)[1])
    return { passed: count('tests') - count('failures') - count('skipped'), failed: count('failures') }
  },
}

const steps = new Map()
for (const file of readdirSync(folder)) {
  const { name, ext } = parse(file)
  if (readers[ext]) steps.set(name, readers[ext](readFileSync(join(folder, file), 'utf8')))
}
// A step that failed without a failing test counts as one failure.
for (const name of failedSteps)
  steps.set(name, { passed: steps.get(name)?.passed ?? 0, failed: steps.get(name)?.failed || 1 })

const sum = (key) => [...steps.values()].reduce((total, step) => total + step[key], 0)
console.log()
for (const [name, { passed, failed }] of steps)
  console.log(`${failed ? 'FAIL' : 'ok  '} ${name} (passed ${passed}, failed ${failed})`)
console.log(`${sum('passed')} passed, ${sum('failed')} failed`)
process.exitCode = sum('failed') ? 1 : 0
