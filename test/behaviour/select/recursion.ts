import { type Cases, sorted, tBook, tPublisher } from '../support'

const { id, name, parentId } = tPublisher

// Atlas owns Beacon, which owns Comet.
export const recursion: Cases = ({ db, testWith }) => {
  const from = (...ids: number[]) => db.selectFrom(tPublisher).where(id.in(ids)).select({ id, name, parentId })
  const namesOf = async (query) => sorted((await query.executeSelectMany()).map((row) => row.name))
  const ancestors = (...ids: number[]) => from(...ids).recursiveUnionAllOn((child) => child.parentId.equals(id))

  testWith('recursion')('recursiveUnionAllOn follows a condition', async () => {
    expect(await namesOf(ancestors(3))).toEqual(['Atlas', 'Beacon', 'Comet'])
    expect(await namesOf(ancestors(1, 2))).toEqual(['Atlas', 'Atlas', 'Beacon'])
  })

  testWith('recursion')('recursiveUnionAll takes a select, which may compute', async () => {
    const query = db
      .selectFrom(tPublisher)
      .where(id.equals(1))
      .select({ id, depth: db.const(0, 'int') })
      .recursiveUnionAll((parent) =>
        db
          .selectFrom(tPublisher)
          .join(parent)
          .on(parent.id.equals(parentId))
          .select({ depth: parent.depth.add(10), id }),
      )
    expect(sorted(await query.executeSelectMany(), 'id')).toEqual([
      { id: 1, depth: 0 },
      { id: 2, depth: 10 },
      { id: 3, depth: 20 },
    ])
  })

  testWith('recursiveUnionDistinct')(
    'recursiveUnion and recursiveUnionOn drop repeats, and so end on a cycle',
    async () => {
      const bothWays = from(2).recursiveUnionOn((seen) => seen.parentId.equals(id).or(seen.id.equals(parentId)))
      expect(await namesOf(bothWays)).toEqual(['Atlas', 'Beacon', 'Comet'])
      const up = from(1, 2).recursiveUnion((child) =>
        db.selectFrom(tPublisher).join(child).on(child.parentId.equals(id)).select({ id, name, parentId }),
      )
      expect(await namesOf(up)).toEqual(['Atlas', 'Beacon'])
    },
  )

  testWith('recursion')('order, limit and page apply to the whole result', async () => {
    const page = await ancestors(3).orderBy('name', 'desc insensitive').limit(2).offset(1).executeSelectPage()
    expect(page).toStrictEqual({
      data: [
        { id: 2, name: 'Beacon', parentId: 1 },
        { id: 1, name: 'Atlas' },
      ],
      count: 3,
    })
  })

  testWith('recursion')('a recursive select is a view, and a statement may have two', async () => {
    const up = ancestors(2).forUseInQueryAs('above')
    const down = from(2)
      .recursiveUnionAllOn((parent) => parent.id.equals(parentId))
      .forUseInQueryAs('below')
    const pairs = db
      .selectFrom(up)
      .from(down)
      .where(up.id.notEquals(down.id))
      .selectOneColumn(up.name.concat(down.name))
    expect(await pairs.orderBy('result').executeSelectMany()).toEqual(['AtlasBeacon', 'AtlasComet', 'BeaconComet'])
  })

  testWith('recursion')('one column serves in an in, beside a plain view', async () => {
    const family = db
      .selectFrom(tPublisher)
      .where(id.equals(1))
      .selectOneColumn(id)
      .recursiveUnionAllOn((parent) => parent.result.equals(parentId))
    const book = db.selectFrom(tBook).select({ id: tBook.id, publisherId: tBook.publisherId }).forUseInQueryAs('listed')
    const query = db.selectFrom(book).where(book.publisherId.in(family)).selectOneColumn(book.id).orderBy('result')
    expect(await query.executeSelectMany()).toEqual([1, 2, 4, 5])
  })

  testWith('recursion')('inner objects survive it', async () => {
    const query = db
      .selectFrom(tPublisher)
      .where(id.equals(2))
      .select({ id, owner: { id: parentId } })
      .recursiveUnionAllOn((child) => id.equals(child.owner.id))
    expect(await query.orderBy('id').executeSelectMany()).toStrictEqual([{ id: 1 }, { id: 2, owner: { id: 1 } }])
  })

  testWith(
    'recursion',
    'correlatedWith',
    'correlatedDerivedTable',
  )('each row gets its own ancestors as an array', async () => {
    const parent = tPublisher.as('parent')
    const owners = db
      .subSelectUsing(tPublisher)
      .from(parent)
      .select({ id: parent.id, parentId: parent.parentId })
      .where(parent.id.equals(parentId))
      .recursiveUnionAllOn((child) => child.parentId.equals(parent.id))
      .forUseAsInlineAggregatedArrayValue()
    const rows = await db.selectFrom(tPublisher).select({ id, owners }).orderBy('id').executeSelectMany()
    expect(rows.map((row) => sorted(row.owners.map((owner) => owner.id)))).toEqual([[], [1], [1, 2], []])
  })
}
