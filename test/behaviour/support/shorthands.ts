import type { AnyValueSource, Condition } from '../../../src/expressions/operands'
import type { Columns } from '../../../src/expressions/rows'
import type { TestConnection } from '../../support'
import { tAuthor, tBook } from './mappers'

export type BookCondition = Condition<'TBook' | `TBook > ${string}`>

/** The ids of the books that meet a condition, in order. */
export const booksWhere = (db: TestConnection, condition: BookCondition) =>
  db.selectFrom(tBook).where(condition).selectOneColumn(tBook.id).orderBy('result').executeSelectMany()

/** The ids of the authors that meet a condition, in order. */
export const authorsWhere = (db: TestConnection, condition: Condition<'TAuthor'>) =>
  db.selectFrom(tAuthor).where(condition).selectOneColumn(tAuthor.id).orderBy('result').executeSelectMany()

/** A value for each book, in the order of their ids. */
export const forEachBook = (db: TestConnection, value: AnyValueSource<'TBook'>): Promise<unknown[]> =>
  db.selectFrom(tBook).selectOneColumn(value).orderBy(tBook.id).executeSelectMany()

/** A value for each author, in the order of their ids. */
export const forEachAuthor = (db: TestConnection, value: AnyValueSource<'TAuthor'>): Promise<unknown[]> =>
  db.selectFrom(tAuthor).selectOneColumn(value).orderBy(tAuthor.id).executeSelectMany()

/** Values worked out for one book. */
export const ofBook = (db: TestConnection, id: number, values: Columns<'TBook'>): Promise<unknown> =>
  db.selectFrom(tBook).where(tBook.id.equals(id)).select(values).executeSelectOne()

/** Values that read no table. */
export const evaluate = (db: TestConnection, values: Columns<never>): Promise<unknown> =>
  db.selectFromNoTable().select(values).executeSelectOne()

/** What a `double` is expected to be, to nine decimal places. */
export const about = (value: number) => expect.closeTo(value, 9)

export const ALL_BOOKS = [1, 2, 3, 4, 5, 6]
