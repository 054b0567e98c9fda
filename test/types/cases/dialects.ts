import type { MySqlConnection } from 'sqloom/connections/MySqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { Table } from 'sqloom/Table'
import { on } from '../schema'

const { pg, mySql, mariaDB, sqlite, sqlServer, oracle } = on
const row = { name: 'a' }

{
  const { db, t, u } = mySql
  const ids = db.selectFrom(t).selectOneColumn(t.id)
  db.insertInto(t).values(row).returningLastInsertedId()
  db.insertInto(t).values(row).onConflictDoUpdateSet({ name: t.valuesForInsert().name })
  db.update(t).join(u).on(u.id.equals(t.id)).shapedAs({ other: u.name }).set({ other: 'a' })
  db.subSelectUsing(t).from(u).selectOneColumn(u.id).forUseInQueryAs('v')
  ids.intersectAll(ids)
  // @ts-expect-error MySQL has no returning
  db.insertInto(t).values(row).returning({ id: t.id })
  // @ts-expect-error MySQL has no returning
  db.deleteAllowingNoWhereFrom(t).returningOneColumn(t.id)
  // @ts-expect-error MySQL gives the id of only one row
  db.insertInto(t).values([row]).returningLastInsertedId()
  // @ts-expect-error cannot name the conflict
  db.insertInto(t).values(row).onConflictOn(t.id)
  // @ts-expect-error have no where in the update of a conflict
  db.insertInto(t).values(row).onConflictDoUpdateSet(row).where(t.id.equals(1))
  // @ts-expect-error can return the old values
  t.oldValues()
  // @ts-expect-error aggregate distinct arrays
  db.aggregateAsArrayDistinct({ id: t.id })
  // @ts-expect-error have no full join
  db.selectFrom(t.forUseInLeftJoin()).fullJoin(u.forUseInLeftJoin())
  // @ts-expect-error Only PostgreSQL has distinct on
  db.selectFrom(t).distinctOn(t.id)
  // @ts-expect-error Only Oracle has connect by
  db.selectFrom(t).connectBy((prior: any) => prior(t.id).equals(t.id))
}

{
  const { db, t, u } = mariaDB
  db.update(t).set(row).dynamicWhere().returningOneColumn(t.oldValues().name)
  db.deleteFrom(t).join(u).on(u.id.equals(t.id))
  // @ts-expect-error a with view cannot read outer tables
  db.subSelectUsing(t).from(u).selectOneColumn(u.id).forUseInQueryAs('v')
  // @ts-expect-error have no lateral joins
  db.subSelectUsing(t).from(u).selectOneColumn(u.id).forUseAsLateral('v')
  // @ts-expect-error Only PostgreSQL can write inside with
  db.deleteAllowingNoWhereFrom(t).returning({ id: t.id }).forUseInQueryAs('gone')
}

{
  const { db, t, u } = sqlite
  const ids = db.selectFrom(t).selectOneColumn(t.id)
  db.insertInto(t).values(row).onConflictOn(t.id).doNothing()
  db.insertInto(t).values(row).onConflictDoUpdateDynamicSet()
  db.stringConcatDistinct(t.name)
  // @ts-expect-error Only PostgreSQL can name the constraint
  db.insertInto(t).values(row).onConflictOnConstraint('c')
  // @ts-expect-error SQLite has no default keyword
  db.default()
  // @ts-expect-error SQLite has no delete using
  db.deleteFrom(t).using(u)
  // @ts-expect-error have no intersect all
  ids.exceptAll(ids)
  // @ts-expect-error Expected 1 arguments
  db.stringConcatDistinct(t.name, '|')
  // @ts-expect-error 'isolationLevel' does not exist
  db.isolationLevel('serializable')
  // @ts-expect-error SQLite has no row locks
  ids.forUpdate()
  // @ts-expect-error can return the old values
  t.oldValues()
  // @ts-expect-error "TOther"
  db.update(t).from(u).set(row).dynamicWhere().returning({ id: u.id })
}

{
  const { db, t, u } = pg
  db.isolationLevel('repeatable read', 'read only')
  db.isolationLevel('read only')
  // @ts-expect-error '"snapshot"'
  db.isolationLevel('snapshot')
  // @ts-expect-error has to be told which conflict
  db.insertInto(t).values(row).onConflictDoUpdateSet(row)
  // @ts-expect-error can join the written table itself
  db.update(t).join(u)
  // @ts-expect-error can join the written table itself
  db.deleteFrom(t).join(u)
  // @ts-expect-error Only Oracle has start with
  db.selectFrom(t).startWith(t.id.equals(1))
}

{
  const { db, t } = sqlServer
  const ids = db.selectFrom(t).select({ id: t.id })
  db.isolationLevel('snapshot')
  db.insertInto(t).values(row).onConflictOn(t.name).doUpdateSet({ name: t.valuesForInsert().name })
  // @ts-expect-error Expected 1 arguments
  db.isolationLevel('serializable', 'read only')
  // @ts-expect-error have to be told which conflict
  db.insertInto(t).values(row).onConflictDoNothing()
  // @ts-expect-error recurse only with union all
  ids.recursiveUnionOn((found: any) => found.id.equals(t.id))
  // @ts-expect-error have no intersect all
  ids.intersectAll(ids)
  // @ts-expect-error SQL Server has no string_agg(distinct
  db.stringConcatDistinct(t.name)
}

{
  const { db, t } = oracle
  db.selectFrom(t)
    .startWith(t.id.equals(1))
    .connectByNoCycle((prior) => prior(t.id).equals(t.id))
    .select({ id: t.id })
    .orderBy('id')
    .orderingSiblingsOnly()
  // @ts-expect-error Expected 1 arguments
  db.isolationLevel('serializable', 'read only')
  // @ts-expect-error have no shared row locks
  db.selectFrom(t).forShare()
  // @ts-expect-error can return the old values
  t.oldValues()
}

export class Lite extends SqliteConnection<'Lite'> {
  protected override uuidStrategy = 'string' as const
  override allowEmptyString = true
  protected override compatibilityMode = false
  // @ts-expect-error have no sequences
  ticket = this.sequence('ticket', 'int')
}

export class TAllDefaults extends Table<MySqlConnection<'My'>, 'TAllDefaults'> {
  // @ts-expect-error have no sequences
  id = this.autogeneratedPrimaryKeyBySequence('id', 'ids', 'int')
  // @ts-expect-error '"int[]"'
  scores = this.column('scores', 'int[]')
}

export class TOptional extends Table<Lite, 'TOptional'> {
  id = this.autogeneratedPrimaryKey('id', 'int')
}
declare const lite: Lite
const defaults = lite.insertInto(new TOptional('optional')).defaultValues()
defaults.returningLastInsertedId()
// @ts-expect-error 'onConflictDoNothing' does not exist
defaults.onConflictDoNothing()
