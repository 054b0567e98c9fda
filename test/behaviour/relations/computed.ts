import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, tAuthor, tReview } from '../support'

export const computedValues: Cases = ({ db }) => {
  class TTitle extends Table<TestConnection, 'TTitle'> {
    id = this.primaryKey('id', 'int')
    title = this.column('title', 'string')
    pages = this.column('pages', 'int')
    authorId = this.column('author_id', 'int')
    author = this.belongsTo(() => tAuthor, { authorId: 'id' })
    reviews = this.hasMany(() => tReview, { id: 'bookId' })
    previous = this.hasOne(() => tTitle, { authorId: 'id' })
    sheets = this.pages.divide(2)
    get byline() {
      return this.title.concat(' by ').concat(this.author.name)
    }
    hoursAt(pagesAnHour: number) {
      return this.pages.divide(pagesAnHour)
    }
    reviewsWith(stars: number) {
      return db
        .selectFrom(this.reviews)
        .where(this.reviews.stars.greaterOrEqual(stars))
        .selectCountAll()
        .forUseAsInlineQueryValue()
    }
  }
  const tTitle = new TTitle('book')
  const all = (table: typeof tTitle) => ({
    sheets: table.sheets,
    byline: table.byline,
    hours: table.hoursAt(40),
    liked: table.reviewsWith(4),
  })
  const amber = { sheets: 50, byline: 'Amber by Ada', hours: 2.5, liked: 2 }
  const birch = { sheets: 125, byline: 'Birch by Ada', hours: 6.25, liked: 0 }

  test('properties, getters and methods may use relations and subselects', async () => {
    const rows = db
      .selectFrom(tTitle)
      .where(tTitle.hoursAt(50).between(2, 5))
      .and(tTitle.byline.endsWith('Ada'))
      .select(all(tTitle))
      .orderBy(tTitle.reviewsWith(4), 'desc')
    expect(await rows.executeSelectMany()).toEqual([amber, birch])
  })

  test('they follow an alias, a left join and a path', async () => {
    const other = tTitle.as('other')
    const missing = tTitle.forUseInLeftJoinAs('missing')
    const row = db
      .selectFrom(tTitle)
      .join(other)
      .on(other.id.equals(2))
      .leftJoin(missing)
      .on(missing.id.equals(99))
      .where(tTitle.id.equals(3))
      .select({
        aliased: { sheets: other.sheets, byline: other.byline, hours: other.hoursAt(40), liked: other.reviewsWith(4) },
        reached: {
          sheets: tTitle.previous.sheets,
          byline: tTitle.previous.byline,
          hours: tTitle.previous.hoursAt(40),
          liked: tTitle.previous.reviewsWith(4),
        },
        byline: missing.byline,
        hours: missing.hoursAt(40),
      })
    expect(await row.executeSelectOne()).toStrictEqual({ aliased: birch, reached: amber })
  })

  test('a whole table has its properties, and not its getters or methods', async () => {
    const row = await db.selectFrom(tTitle).where(tTitle.id.equals(1)).select(tTitle).executeSelectOne()
    expect(row).toStrictEqual({ id: 1, title: 'Amber', pages: 100, authorId: 1, sheets: 50 })
  })
}
