import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeIf, describeTargets, samples, TestDatabase } from '../support'
import { Project, slow } from './Project'

const editions = { postgreSql: 'PostgreSql', mariaDB: 'MySql', sqlite: 'Sqlite' }
const numbers = ['price', 'albums', 'tracks', 'total']

describeIf(samples)('the packed package on the Chinook database', () => {
  let project: Project
  beforeAll(async () => void (project = await Project.create(['pg', 'mariadb', 'better-sqlite3'])), slow)

  describeTargets(['pg-pool', 'mariadb-pool', 'better-sqlite3'], (database, target) => {
    // A second copy, which only hand-written SQL touches.
    const reference = new TestDatabase(target)
    let results

    /** The PostgreSQL edition has its names in snake case. */
    const inEdition = (sql: string) =>
      target.database === 'postgreSql'
        ? sql.replace(/'[^']*'|\B[A-Z]/g, (found) => (found.length > 1 ? found : `_${found}`))
        : sql

    /** The bare drivers give some numbers as text. */
    async function rows(sql: string, source = reference) {
      const toNumber = ([key, value]) => [key, numbers.includes(key) ? Number(value) : value]
      const found = await source.sql(inEdition(sql))
      expect(found).not.toHaveLength(0)
      return found.map((row) => Object.fromEntries(Object.entries(row).map(toNumber)))
    }

    beforeAll(async () => {
      const script = readFileSync(join(samples!, `chinook/Chinook_${editions[target.database]}.sql`), 'utf8')
      // What comes before the first table would replace the server's own chinook database.
      const tablesAndRows = script.slice(script.indexOf('CREATE TABLE'))
      await reference.create()
      await Promise.all([database.script(tablesAndRows), reference.script(tablesAndRows)])
      results = JSON.parse(await project.node('chinook.mjs', target.database, database.url))
    }, slow)
    afterAll(() => reference.drop())

    test('joins', async () => {
      expect(results.join).toEqual(
        await rows(`
          select t.TrackId as id, t.Name as name, t.Composer as composer, t.UnitPrice as price, b.Title as album, a.Name as artist
          from Track t, Album b, Artist a
          where b.AlbumId = t.AlbumId and a.ArtistId = b.ArtistId and t.Milliseconds > 300000 and t.GenreId in (1, 2, 7)
          order by 1`),
      )
    })

    test('a left join', async () => {
      expect(results.leftJoin).toEqual(
        await rows(`
          select ArtistId as id, (select count(*) from Album b where b.ArtistId = a.ArtistId) as albums
          from Artist a order by 1`),
      )
    })

    test('groups', async () => {
      expect(results.groups).toEqual(
        await rows(`
          select GenreId as genre, count(*) as tracks, sum(Milliseconds) as total
          from Track group by GenreId having count(*) > 50 order by 3 desc`),
      )
    })

    test('a page', async () => {
      const all = await rows('select TrackId as id, Name as name from Track where Composer is null order by 1 desc')
      expect(results.page).toEqual({ data: all.slice(50, 75), count: all.length })
    })

    // Last, since it changes the reference.
    test('inserts and updates are stored, and a rolled-back transaction is not', async () => {
      const filter = 'Composer is null and GenreId = 1'
      const [{ tracks }] = await rows(`select count(*) as tracks from Track where ${filter}`)
      expect(results).toMatchObject({ inserted: 2, updated: tracks, rolledBack: 'Undoing 99 changes' })

      const backslash = target.database === 'mariaDB' ? '\\\\' : '\\'
      await reference.script(
        inEdition(`insert into Artist values (1001, 'Sinéad O''Test'), (1002, '100% ${backslash} ?')`),
        inEdition(`update Track set Milliseconds = Milliseconds + 500, Composer = 'Unknown' where ${filter}`),
      )
      for (const table of ['Artist', 'Track']) {
        const everything = `select * from ${table} order by 1`
        expect(await rows(everything, database)).toEqual(await rows(everything))
      }
    })
  })
})
