import { join } from 'node:path'
import { parseAddress } from '../../src/tooling/readers/address'
import { DRIVERS } from '../../src/tooling/readers/drivers'
import { readDatabase } from '../../src/tooling/readers/readDatabase'
import { describeTargets, targetNamed, targets, testIf } from '../support'
import { read } from './workspace'

describeTargets(['pg', 'mariadb', 'mysql', 'better-sqlite3'], (database, target) => {
  const [usual, other] = Object.keys(DRIVERS[target.database])

  async function schemaThrough(driver: string) {
    const session = await DRIVERS[target.database][driver](require(driver), parseAddress(database.url))
    return readDatabase(target.database, session.query).finally(session.close)
  }

  const isInstalled = other !== 'sqlite3' || targets.includes(targetNamed('sqlite3'))
  testIf(isInstalled)(`${other} reads the same schema as ${usual}`, async () => {
    const edition = target.database === 'mariaDB' ? 'mySql' : target.database
    await database.script(read(join(__dirname, `fixtures/${edition}.sql`)))
    const schema = await schemaThrough(usual)
    expect(schema.tables.map(({ name }) => name)).toContain('9 lives-é')
    // Each of SQLite's drivers brings its own version.
    expect(await schemaThrough(other)).toEqual({ ...schema, version: expect.any(Number) })
  })
})

test.each([
  [
    'postgresql://a%40b:p%2Fw@[::1]:6432/my%20db',
    { host: '::1', port: 6432, user: 'a@b', password: 'p/w', database: 'my db' },
  ],
  ['postgres://ann@/shop?host=/run/db', { user: 'ann', database: 'shop', parameters: { host: '/run/db' } }],
  ['mssql://db.invalid/a?encrypt=false&packetSize=512', { parameters: { encrypt: false, packetSize: 512 } }],
  ['sqlite:///data/app.db', { dialect: 'sqlite', database: '/data/app.db' }],
  [' sqlite:C:\\data\\app.db\r\n', { database: 'C:\\data\\app.db' }],
])('the parts of %j', (url, parts) => {
  expect(parseAddress(url)).toMatchObject(parts)
})
