// Nested data on the Chinook sample database, against the same data put together from flat, hand-written queries.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Table } from 'sqloom/Table'
import { describeIf, describeTargets, samples, type TestConnection } from '../support'

const editions = { postgreSql: 'PostgreSql', mariaDB: 'MySql', sqlite: 'Sqlite' }

describeIf(samples)('Chinook', () => {
  describeTargets(['pg-pool', 'mariadb-pool', 'better-sqlite3'], (database, target) => {
    /** The PostgreSQL edition has its names in snake case. */
    const named = (name: string) =>
      target.database === 'postgreSql' ? name.replace(/\B[A-Z]/g, '_$&').toLowerCase() : name

    const tGenre = new (class TGenre extends Table<TestConnection, 'TGenre'> {
      id = this.primaryKey(named('GenreId'), 'int')
      name = this.optionalColumn('Name', 'string')
    })('Genre')
    const tTrack = new (class TTrack extends Table<TestConnection, 'TTrack'> {
      id = this.primaryKey(named('TrackId'), 'int')
      name = this.column('Name', 'string')
      albumId = this.optionalColumn(named('AlbumId'), 'int')
      genreId = this.optionalColumn(named('GenreId'), 'int')
      ms = this.column('Milliseconds', 'int')
      genre = this.belongsTo(() => tGenre, { genreId: 'id' })
    })('Track')
    const tAlbum = new (class TAlbum extends Table<TestConnection, 'TAlbum'> {
      id = this.primaryKey(named('AlbumId'), 'int')
      title = this.column('Title', 'string')
      artistId = this.column(named('ArtistId'), 'int')
      tracks = this.hasMany(() => tTrack, { id: 'albumId' })
    })('Album')
    const tArtist = new (class TArtist extends Table<TestConnection, 'TArtist'> {
      id = this.primaryKey(named('ArtistId'), 'int')
      name = this.optionalColumn('Name', 'string')
      albums = this.hasMany(() => tAlbum, { id: 'artistId' })
    })('Artist')

    beforeAll(async () => {
      const script = readFileSync(join(samples!, `chinook/Chinook_${editions[target.database]}.sql`), 'utf8')
      // What comes before the first table would replace the server's own chinook database.
      await database.script(script.slice(script.indexOf('CREATE TABLE')))
    }, 300_000)

    test('every artist with its albums, each with its three longest tracks and their genre', async () => {
      const db = await database.connect()
      const { albums } = tArtist
      const { tracks } = albums
      const longest = db
        .selectFrom(tracks)
        .select({ name: tracks.name, ms: tracks.ms, genre: tracks.genre.name })
        .orderBy('ms', 'desc')
        .orderBy(tracks.id)
        .limit(3)
      const discography = db
        .selectFrom(albums)
        .select({ title: albums.title, tracks: longest.forUseAsInlineAggregatedArrayValue() })
        .orderBy(albums.id)
      const nested = await db
        .selectFrom(tArtist)
        .select({ name: tArtist.name, albums: discography.forUseAsInlineAggregatedArrayValue() })
        .orderBy(tArtist.id)
        .executeSelectMany()

      const flat = (sql: string): Promise<any[]> => database.sql(named(sql))
      const allArtists = await flat('select ArtistId as id, Name as name from Artist order by 1')
      const allAlbums = await flat('select AlbumId as id, Title as title, ArtistId as artist from Album order by 1')
      const allTracks = await flat(`
        select t.AlbumId as album, t.Name as name, t.Milliseconds as ms, g.Name as genre
        from Track t, Genre g where g.GenreId = t.GenreId order by t.Milliseconds desc, t.TrackId`)
      const tracksOf = (id) =>
        allTracks
          .filter(({ album }) => album === id)
          .slice(0, 3)
          .map(({ name, ms, genre }) => ({ name, ms, genre }))
      const albumsOf = (id) =>
        allAlbums.filter(({ artist }) => artist === id).map(({ id, title }) => ({ title, tracks: tracksOf(id) }))
      expect([allArtists.length, allAlbums.length, allTracks.length]).toEqual([275, 347, 3503])
      expect(nested).toEqual(allArtists.map(({ id, name }) => ({ name, albums: albumsOf(id) })))
    })
  })
})
