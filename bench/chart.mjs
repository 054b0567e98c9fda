// node bench/chart.mjs: draws docs/performance.svg from the last run of `npm run bench -- speed nested startup`.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { benchFolder, root } from './shared.mjs'

const figuresOf = (part) => JSON.parse(readFileSync(join(benchFolder, '.work', `${part}.json`), 'utf8'))

/** A work, and again with `namedStatements` if sqloom ran it both ways. */
function withNamedStatements([title, results]) {
  const others = results.filter(({ name }) => name !== 'sqloom')
  const ranBoth = others.length < results.length && others.some(({ name }) => name.endsWith('namedStatements'))
  return [[title, results], ...(ranBoth ? [['… with namedStatements', others]] : [])]
}

const startup = figuresOf('startup').filter(({ style }) => style === 'import')
const works = [
  ...Object.entries(figuresOf('speed'))
    .filter(([title]) => !title.includes('scoped'))
    .flatMap(withNamedStatements),
  ...Object.entries(figuresOf('nested')).map(([engine, results]) => [`${engine}, nested data`, results]),
  ['Import and first query', startup.map(({ library, median }) => ({ name: library, median }))],
]

const bars = works.map(([title, results]) => {
  const ours = results.find(({ name }) => name.startsWith('sqloom'))
  const peers = results.filter(({ name }) => !name.startsWith('sqloom') && name !== 'the driver')
  const fastest = peers.reduce((best, peer) => (peer.median < best.median ? peer : best))
  return { title, peer: fastest.name, speed: fastest.median / ours.median }
})

const [left, width, top, rowHeight] = [300, 400, 56, 26]
const height = top + bars.length * rowHeight + 12
const x = (speed) => Math.round(left + (speed / Math.max(...bars.map((bar) => bar.speed))) * width)

const rows = bars.map(({ title, peer, speed }, index) => {
  const y = top + index * rowHeight
  return `
  <text x="${left - 10}" y="${y + 13}" text-anchor="end">${title}</text>
  <rect x="${left}" y="${y}" width="${x(speed) - left}" height="18" fill="${speed >= 1 ? '#2a78b5' : '#d9822b'}"/>
  <text x="${Math.max(x(speed), x(1)) + 8}" y="${y + 13}">${speed.toFixed(2)} <tspan fill="#666">${peer}</tspan></text>`
})

writeFileSync(
  join(root, 'docs/performance.svg'),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 ${height}" font-family="sans-serif" font-size="12">
  <rect width="900" height="${height}" fill="#fff"/>
  <text x="16" y="24" font-size="15" font-weight="bold">sqloom's speed, as a multiple of the fastest peer's</text>
  <text x="${x(1)}" y="${top - 10}" text-anchor="middle" fill="#666">level</text>${rows.join('')}
  <line x1="${x(1)}" x2="${x(1)}" y1="${top - 6}" y2="${height - 12}" stroke="#222" stroke-dasharray="3 3"/>
</svg>
`,
)
