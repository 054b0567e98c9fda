// Builds dist from src. `exports` in package.json points into it.
import { rmSync } from 'node:fs'
import { buildForBundlers } from './build/bundler.mjs'
import { buildDeclarations } from './build/declarations.mjs'
import { buildForNode } from './build/node.mjs'
import { dist } from './build/shared.mjs'

rmSync(dist, { recursive: true, force: true })
await Promise.all([buildDeclarations(), buildForNode(), buildForBundlers()])
