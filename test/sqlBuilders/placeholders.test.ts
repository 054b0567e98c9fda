// A runner of the program's own may spell placeholders itself. Numbering them shows the order in which they are bound.
import { additions, entriesFor, shared } from '../catalogue'
import { databases, render } from '../catalogue/library'

const numbering = {
  addParam: (params: unknown[], value: unknown) => `«${params.push(value) - 1}»`,
  addOutParam: (params: unknown[], name: string) => `«${params.push(name) - 1}»`,
}

describe.each(databases)('%s', (database) => {
  test.each([
    ['newest', {}],
    ['oldest', { compatibilityVersion: database === 'mySql' ? 8_000_014 : 1_000_000 }],
  ])('binds each parameter once, in the order of the text, on the %s server', async (_, version) => {
    for (const [name, { build, settings }] of entriesFor({ ...shared, ...additions }, database)) {
      const statements = await render('sqloom', database, { build, settings: { ...version, ...settings } }, numbering)
      for (const { sql, params } of statements) {
        const written = Array.from(sql.matchAll(/«(\d+)»/g), ([, index]) => index)
        expect(`${name}: ${written}`).toBe(`${name}: ${[...params.keys()]}`)
      }
    }
  })
})
