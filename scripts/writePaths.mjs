// Writes tsconfig.paths.json from the table of public paths. With --check, fails if the file is stale instead.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, sourceFiles } from './publicPaths.mjs'

const file = join(root, 'tsconfig.paths.json')
const rows = Object.entries(sourceFiles).map(([specifier, source]) => `      "${specifier}": ["./${source}"]`)
const text = `// Written by \`npm run paths\` from scripts/publicPaths.mjs.
{
  "compilerOptions": {
    "paths": {
${rows.join(',\n')}
    }
  }
}
`

if (!process.argv.includes('--check')) {
  writeFileSync(file, text)
} else if (readFileSync(file, 'utf8') !== text) {
  console.error('tsconfig.paths.json does not match scripts/publicPaths.mjs. Run `npm run paths`.')
  process.exitCode = 1
}
