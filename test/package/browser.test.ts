import { buildSync } from 'esbuild'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, extname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { testIf } from '../support'
import { Project, root, slow } from './Project'

const chromium = process.env
  .PATH!.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync)

const chromiumFlags = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium refuses to start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

const contentTypes = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' }

testIf(chromium)(
  'runs on PGlite in Chromium',
  async () => {
    const project = await Project.create([])
    project.write({ 'index.html': '<script type="module" src="/page.js"></script>' })
    buildSync({
      absWorkingDir: project.folder,
      entryPoints: ['browser.mjs'],
      outfile: 'page.js',
      bundle: true,
      format: 'esm',
      external: ['/pglite/*'],
    })

    const server = createServer(async (request, response) => {
      const path = new URL(request.url!, 'http://127.0.0.1').pathname
      if (path === '/result') return void (server.emit('result', await text(request)), response.end())
      const file = path.startsWith('/pglite/')
        ? join(root, 'node_modules/@electric-sql/pglite/dist', path.slice('/pglite/'.length))
        : join(project.folder, path)
      if (!existsSync(file)) return void response.writeHead(404).end()
      response.writeHead(200, { 'content-type': contentTypes[extname(file)] ?? 'application/octet-stream' })
      response.end(readFileSync(file))
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')

    const page = `http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`
    const profile = `--user-data-dir=${join(project.folder, 'profile')}`
    const browser = spawn(chromium!, [...chromiumFlags, profile, page], { stdio: 'ignore' })
    const exited = once(browser, 'exit')
    try {
      expect(await once(server, 'result', { signal: AbortSignal.timeout(slow / 2) })).toEqual([
        '[{"id":2,"text":"two"}]',
      ])
    } finally {
      browser.kill()
      await exited
      server.close().closeAllConnections()
    }
  },
  slow,
)
