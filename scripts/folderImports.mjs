// The lint rule that keeps code flowing one way through src. Type-only imports are exempt.
import { dirname, join, relative, resolve, sep } from 'node:path'
import { root } from './publicPaths.mjs'

const upToTree = ['errors', 'values', 'tree']
const upToSchema = [...upToTree, 'expressions', 'schema']
const upToRunners = [...upToSchema, 'dynamic', 'extras', 'statements', 'sqlBuilders', 'results', 'queryRunners']
const library = [...upToRunners, 'connections', 'ddl']

/** The other folders whose code each folder may run. */
const mayRun = {
  errors: [],
  values: ['errors'],
  tree: ['errors', 'values'],
  expressions: upToTree,
  schema: [...upToTree, 'expressions'],
  dynamic: [...upToSchema, 'extras'],
  extras: [...upToSchema, 'dynamic'],
  statements: upToSchema,
  sqlBuilders: upToTree,
  results: upToTree,
  queryRunners: ['errors'],
  connections: upToRunners,
  ddl: library,
  'index.ts': library,
  tooling: library,
}

const folderOf = (file) => relative(join(root, 'src'), file).split(sep)[0]

const isTypeOnly = (node) => node.importKind === 'type' || node.exportKind === 'type'

export const folderImports = {
  meta: {
    type: 'problem',
    messages: {
      forbidden: 'src/{{from}} may not run code from src/{{to}}. Use `import type`, or move the code.',
      unknown: 'src/{{from}} has no row in scripts/folderImports.mjs.',
    },
  },
  create(context) {
    const from = folderOf(context.filename)
    if (!mayRun[from]) return { Program: (node) => context.report({ node, messageId: 'unknown', data: { from } }) }

    function check(node) {
      const specifier = node.source?.value
      if (!specifier?.startsWith('.') || isTypeOnly(node)) return
      const to = folderOf(resolve(dirname(context.filename), specifier))
      if (to !== from && !mayRun[from].includes(to))
        context.report({ node, messageId: 'forbidden', data: { from, to } })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
