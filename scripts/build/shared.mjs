import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { publicPaths, root } from '../publicPaths.mjs'

export const dist = join(root, 'dist')

/** Pairs of a public path and its file in src, both without extension. */
export const entries = Object.entries(publicPaths)

export const esbuildOptions = {
  absWorkingDir: root,
  bundle: true,
  packages: 'external',
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  logLevel: 'warning',
}

export function write(fileInDist, text, mode) {
  const file = join(dist, fileInDist)
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text, { mode })
}

/** How one file in dist imports another. */
export function specifier(from, to) {
  const path = posix.relative(posix.dirname(from), to)
  return path.startsWith('.') ? path : `./${path}`
}
