import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, createTable, failureOf, reasonOf, tAuthor, tBook, tBookTag, tPublisher, tShelf } from '../support'

class TTeam extends Table<TestConnection, 'TTeam'> {
  id = this.primaryKey('id', 'int')
  leaderId = this.optionalColumn('leader_id', 'int')
  leader = this.belongsTo(() => tMember, { leaderId: 'id' })
  members = this.hasMany(() => tMember, { id: 'teamId' })
}
class TMember extends Table<TestConnection, 'TMember'> {
  id = this.primaryKey('id', 'int')
  teamId = this.optionalColumn('team_id', 'int')
}
const tTeam = new TTeam('team')
const tMember = new TMember('team_member')

export const insertAll: Cases = ({ db, database, target, testWith, reseed, stored }) => {
  afterEach(reseed)
  const book = { id: 50, title: 'Grove', authorId: 50, publisherId: 52, pages: 1, price: 1 }
  const testWithKeys = testWith('explicitGeneratedKeys')

  testWithKeys('parents go first, also within a table that points to itself', async () => {
    const count = await db.insertAll([
      [tBookTag, [{ bookId: 50, tag: 'new' }]],
      [tBook, [book]],
      [
        tPublisher,
        [
          { id: 52, name: 'C', parentId: 51 },
          { id: 51, name: 'B', parentId: 50 },
          { id: 50, name: 'A', parentId: 1 },
        ],
      ],
      [tAuthor, [{ id: 50, name: 'Eve' }]],
    ])
    expect(count).toBe(6)
    const { book: tagged } = tBookTag
    const row = db
      .selectFrom(tBookTag)
      .where(tBookTag.tag.equals('new'))
      .select({ author: tagged.author.name, owner: tagged.publisher.parent.parent.name })
    expect(await row.executeSelectOne()).toEqual({ author: 'Eve', owner: 'A' })
  })

  testWithKeys('a failure in the last table undoes the others', async () => {
    const inserting = () =>
      db.insertAll([
        [tBook, [book]],
        [tAuthor, [{ id: 50, name: 'Eve' }]],
      ])
    expect(await reasonOf(inserting)).toMatchObject({ constraintType: 'foreign key' })
    // Inside a transaction, it undoes only its own work.
    await db.transaction(async () => {
      await db.insertInto(tAuthor).values({ name: 'Kept' }).executeInsert()
      await failureOf(inserting)
    })
    expect(await stored("select name from author where name in ('Eve', 'Kept')")).toEqual([['Kept']])
  })

  test('a row that leaves out a column gets its default, whatever the other rows set', async () => {
    await db.insertAll([[tShelf, [{ code: 'C', capacity: 1 }, { code: 'D' }, { code: 'E', room: null }]]])
    expect(await stored("select capacity, room from shelf where code > 'B' order by code")).toEqual([
      [1, 'hall'],
      [10, 'hall'],
      [10, null],
    ])
    expect([await db.insertAll([]), await db.insertAll([[tShelf, []]])]).toEqual([0, 0])
  })

  test('tables that point to each other are ordered row by row, and a cycle is refused before anything is written', async () => {
    const key = 'primary key (id)'
    const team = createTable(
      target.database,
      'team',
      { id: 'int not null', leader_id: 'int' },
      key,
      ...(target.database === 'sqlite' ? ['foreign key (leader_id) references team_member (id)'] : []),
    )
    await database.script(
      team,
      createTable(
        target.database,
        'team_member',
        { id: 'int not null', team_id: 'int' },
        key,
        'foreign key (team_id) references team (id)',
      ),
    )
    if (target.database !== 'sqlite')
      await database.script('alter table team add foreign key (leader_id) references team_member (id)')

    const cycle = () =>
      db.insertAll([
        [tShelf, [{ code: 'Z' }]],
        [tTeam, [{ id: 1, leaderId: 1 }]],
        [tMember, [{ id: 1, teamId: 1 }]],
      ])
    expect((await failureOf(cycle)).message).toMatch(/rows of team, team_member, whose keys form a cycle/)
    expect(await stored("select count(*) from shelf where code = 'Z'")).toEqual([[0]])

    expect(
      await db.insertAll([
        [
          tMember,
          [
            { id: 2, teamId: 2 },
            { id: 1, teamId: 1 },
          ],
        ],
        [tTeam, [{ id: 2, leaderId: 1 }, { id: 1 }]],
      ]),
    ).toBe(4)
  })
}
