// Whether the cost of building a statement grows in step with its size.
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { NoopQueryRunner } from 'sqloom/queryRunners/NoopQueryRunner'
import { Table } from 'sqloom/Table'
import { measure } from '../measure.mjs'
import { formatTime, printTable, saveFigures } from '../shared.mjs'

const db = new (class extends PostgreSqlConnection {})(new NoopQueryRunner('postgreSql'))
const upTo = (count) => Array.from({ length: count }, (_, index) => index)

class Wide extends Table {
  constructor(columnCount) {
    super('wide')
    for (const index of upTo(columnCount)) this[`c${index}`] = this.column(`c${index}`, 'int')
  }
}
const narrow = new Wide(2)
const selectWhere = (condition) => db.selectFrom(narrow).where(condition).selectOneColumn(narrow.c0)

/** Each takes a size and gives the function to time. */
const works = {
  'Selected columns'(size) {
    const table = new Wide(size)
    const columns = Object.fromEntries(upTo(size).map((index) => [`c${index}`, table[`c${index}`]]))
    return () => db.selectFrom(table).select(columns).query()
  },
  'Conditions joined by or'(size) {
    const values = upTo(size)
    return () => selectWhere(values.map((value) => narrow.c0.equals(value)).reduce((a, b) => a.or(b))).query()
  },
  'Values in a list'(size) {
    const values = upTo(size)
    return () => selectWhere(narrow.c0.in(values)).query()
  },
  'Inserted rows'(size) {
    const rows = upTo(size).map((index) => ({ c0: index, c1: index }))
    return () => db.insertInto(narrow).values(rows).query()
  },
}

const sizes = [10, 100, 1000]
const figures = {}
for (const [title, work] of Object.entries(works)) figures[title] = await measure(sizes.map(work))
saveFigures('scaling', figures)
printTable(
  'Building larger statements',
  Object.entries(figures).map(([title, times]) => ({
    Work: title,
    ...Object.fromEntries(sizes.map((size, index) => [`n = ${size}`, formatTime(times[index])])),
    'Last step (10 is linear)': (times[2].median / times[1].median).toFixed(1),
  })),
)
