import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../scripts/publicPaths.mjs'

export { root }
export const benchFolder = join(root, 'bench')
export const isQuick = process.argv.includes('--quick')

export function emptyWorkFolder(name) {
  const folder = join(benchFolder, '.work', name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return folder
}

/** The median, and half the interquartile range as a fraction of it. */
export function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b)
  function quantile(fraction) {
    const position = (sorted.length - 1) * fraction
    const below = sorted[Math.floor(position)]
    return below + (sorted[Math.ceil(position)] - below) * (position % 1)
  }
  const median = quantile(0.5)
  return { median, spread: (quantile(0.75) - quantile(0.25)) / 2 / median }
}

/** `median` is in milliseconds. */
export function formatTime({ median, spread }) {
  const [value, unit] = median < 1 ? [median * 1e3, 'µs'] : median < 1e3 ? [median, 'ms'] : [median / 1e3, 's']
  return `${Number(value.toPrecision(3))} ${unit} ±${Math.round(spread * 100)}%`
}

/** Prints rows as a Markdown table. */
export function printTable(title, rows) {
  const headings = Object.keys(rows[0])
  const cells = [headings, ...rows.map((row) => headings.map((heading) => String(row[heading])))]
  const widths = headings.map((_, column) => Math.max(...cells.map((line) => line[column].length)))
  const rule = widths.map((width) => '-'.repeat(width))
  const lines = cells.toSpliced(1, 0, rule).map((line) => line.map((cell, column) => cell.padEnd(widths[column])))
  console.log(`\n### ${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`)
}

/** Keeps a part's figures in bench/.work/NAME.json, for charts. */
export function saveFigures(name, figures) {
  mkdirSync(join(benchFolder, '.work'), { recursive: true })
  writeFileSync(join(benchFolder, '.work', `${name}.json`), JSON.stringify(figures, null, 2))
}

export function reportTarget(description, isMet) {
  console.log(`\n${isMet ? 'Met' : 'MISSED'}: ${description}`)
  if (!isMet && process.argv.includes('--check')) process.exitCode = 1
}

/** The list begun at another place in each round, so that nobody always goes first. */
export const rotated = (list, round) => list.map((_, index) => list[(index + round) % list.length])
