import { render } from '../catalogue/library'

test('SQL Server gets at most 1,000 rows in an insert, however few parameters they have', async () => {
  const rows = Array.from({ length: 1001 }, (_, index) => ({ name: `Author ${index}` }))
  const sent = await render('sqloom', 'sqlServer', {
    build: ({ db, author }) => db.insertInto(author).values(rows).executeInsert(),
  })
  const inserts = sent.filter(({ sql }) => sql.startsWith('insert'))
  expect(inserts.flatMap(({ params }) => params)).toEqual(rows.map(({ name }) => name))
  for (const { params } of inserts) expect(params.length).toBeLessThanOrEqual(1000)
})
