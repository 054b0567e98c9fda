// The time from the first import of a library to the first row, in a new process. Node's own start-up is left out.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { emptyWorkFolder, formatTime, isQuick, printTable, rotated, saveFigures, summarise } from '../shared.mjs'
import { programs } from './programs.mjs'

const folder = emptyWorkFolder('startup')
const styles = { require: { load: 'require', extension: 'cjs' }, import: { load: 'await import', extension: 'mjs' } }

function writeProgram(library, style) {
  const { load, extension } = styles[style]
  const file = join(folder, `${library}.${extension}`)
  const source = `
    const Sqlite = ${style === 'import' ? "(await import('better-sqlite3')).default" : "require('better-sqlite3')"}
    const handle = new Sqlite(':memory:').exec("create table note (id integer, text text); insert into note values (1, 'one')")
    async function firstRow() {${programs[library].replaceAll('load(', `${load}(`)}
    }
    const start = performance.now()
    firstRow().then((row) => console.log(JSON.stringify({ time: performance.now() - start, row })))`
  writeFileSync(file, source)
  return file
}

const entrants = Object.keys(programs).flatMap((library) =>
  Object.keys(styles).map((style) => ({ library, style, file: writeProgram(library, style), samples: [] })),
)
for (let round = 0; round < (isQuick ? 1 : 15); round++) {
  for (const { file, samples } of rotated(entrants, round)) {
    const { time, row } = JSON.parse(execFileSync(process.execPath, ['--no-warnings', file], { encoding: 'utf8' }))
    assert.deepEqual(row, { text: 'one' }, file)
    samples.push(time)
  }
}

const figures = entrants.map(({ library, style, samples }) => ({ library, style, ...summarise(samples) }))
const timeOf = (library, style) => formatTime(figures.find((row) => row.library === library && row.style === style))
saveFigures('startup', figures)
printTable(
  'Import and first query in a new process',
  Object.keys(programs).map((library) => ({
    Library: library,
    'With require': timeOf(library, 'require'),
    'With import': timeOf(library, 'import'),
  })),
)
