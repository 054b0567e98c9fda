import type { Select, Statement, Update } from '../tree/statements'

/**
 * A record with one field replaced. The usual records are copied field by field, since Node 20 takes ten times as
 * long over a spread, and every clause of every statement comes through here.
 */
export function withField<R extends Statement, FIELD extends keyof R>(record: R, field: FIELD, value: R[FIELD]): R {
  const { kind } = record
  const copy = (kind === 'select' ? copySelect(record) : kind === 'update' ? copyUpdate(record) : { ...record }) as R
  copy[field] = value
  return copy
}

function copySelect(select: Select): Select {
  return {
    kind: 'select',
    outer: select.outer,
    distinct: select.distinct,
    distinctOn: select.distinctOn,
    from: select.from,
    joins: select.joins,
    where: select.where,
    groupBy: select.groupBy,
    having: select.having,
    hierarchy: select.hierarchy,
    lock: select.lock,
    projection: select.projection,
    orderBy: select.orderBy,
    limit: select.limit,
    offset: select.offset,
    customization: select.customization,
  }
}

function copyUpdate(update: Update): Update {
  return {
    kind: 'update',
    table: update.table,
    values: update.values,
    from: update.from,
    joins: update.joins,
    where: update.where,
    allowsNoWhere: update.allowsNoWhere,
    returning: update.returning,
    customization: update.customization,
  }
}
