export const trackCount = 3500
const albumCount = 350
const artistCount = 100

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))

const track = (id) => ({
  id,
  name: `Track number ${id}`,
  albumId: 1 + (id % albumCount),
  genreId: 1 + (id % 25),
  composer: id % 4 ? `Composer ${id % 300}` : null,
  milliseconds: 60_000 + ((id * 7919) % 400_000),
  bytes: 1_000_000 + id * 2003,
})

/** Rows for the insert, which follow those that are stored. */
export const newTracks = numbered(1000, (n) => track(trackCount + n))

/** A stored track's id, another for each call. */
export const idFor = (call) => 1 + (call % trackCount)

const literal = (value) => (typeof value === 'string' ? `'${value}'` : String(value))
const values = (rows) => rows.map((row) => `(${Object.values(row).map(literal)})`).join()

/** Runs on PostgreSQL and on SQLite. */
export const schema = `
  create table artist (id integer primary key, name text not null);
  create table album (id integer primary key, title text not null, artist_id integer not null);
  create table track (
    id integer primary key, name text not null, album_id integer not null, genre_id integer not null,
    composer text, milliseconds integer not null, bytes integer not null
  );
  insert into artist values ${values(numbered(artistCount, (id) => [id, `Artist ${id}`]))};
  insert into album values ${values(numbered(albumCount, (id) => [id, `Album ${id}`, 1 + (id % artistCount)]))};
  insert into track values ${values(numbered(trackCount, track))};
  analyze;
`
