// What it costs the compiler to check a large program.
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as bench from '../shared.mjs'
import { programs } from './programs.mjs'

const folder = bench.emptyWorkFolder('types')
const tsc = join(bench.root, 'node_modules/typescript/bin/tsc')
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  types: [],
}

function check(library) {
  const name = library.replace(/\W+/g, '-')
  const project = join(folder, `${name}.json`)
  writeFileSync(join(folder, `${name}.ts`), programs[library])
  writeFileSync(project, JSON.stringify({ compilerOptions, files: [`${name}.ts`] }))
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', project, '--extendedDiagnostics'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (status !== 0) throw new Error(`The ${library} program does not compile:\n${stdout.slice(0, 3000)}`)
  const figure = (name) => Number(new RegExp(`^${name}: +([\\d.]+)`, 'm').exec(stdout)[1])
  return {
    instantiations: figure('Instantiations'),
    checkTime: figure('Check time') * 1e3,
    totalTime: figure('Total time') * 1e3,
  }
}

// Instantiations have no noise, so a check of the target takes one run of the programs that it compares.
const isCheck = process.argv.includes('--check')
const runs = Object.fromEntries(
  Object.keys(programs)
    .slice(0, isCheck ? 3 : undefined)
    .map((name) => [name, []]),
)
for (let round = 0; round < (isCheck || bench.isQuick ? 1 : 3); round++) {
  for (const library of bench.rotated(Object.keys(runs), round)) runs[library].push(check(library))
}

const figures = Object.entries(runs).map(([library, results]) => ({
  library,
  instantiations: results[0].instantiations,
  checkTime: bench.summarise(results.map((result) => result.checkTime)),
  totalTime: bench.summarise(results.map((result) => result.totalTime)),
}))
bench.saveFigures('types', figures)
bench.printTable(
  'Type-check 100 tables, 300 three-table selects and 100 inserts',
  figures.map(({ library, instantiations, checkTime, totalTime }) => ({
    Library: library,
    Instantiations: instantiations.toLocaleString('en'),
    'Check time': bench.formatTime(checkTime),
    'Total time': bench.formatTime(totalTime),
  })),
)
const [ours, theirs, related] = figures
bench.reportTarget("at most half of ts-sql-query's instantiations", ours.instantiations <= theirs.instantiations / 2)
bench.reportTarget('relations add at most 25%', related.instantiations <= ours.instantiations * 1.25)
