import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { DB } from '../../examples/music/schema'
import { setUp } from '../../examples/music/setUp'
import { type AuditEntry, withAuditLog } from '../../examples/service/auditLog'
import { createService } from '../../examples/service/server'
import { describeTargets } from '../support'

describeTargets(['pg-pool'], (database) => {
  const audit: AuditEntry[] = []
  const failures: unknown[] = []
  let server: Server

  async function request(path: string, body?: string) {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`
    const response = await fetch(url, { method: body === undefined ? 'GET' : 'POST', body })
    return { status: response.status, ...((await response.json()) as any) }
  }
  const search = (query: Record<string, string>) => request(`/tracks?${new URLSearchParams(query)}`)
  const publish = (album: unknown) => request('/albums', JSON.stringify(album))

  beforeAll(async () => {
    const { runner } = await database.open({ poolSize: 4 })
    await setUp(new DB(runner))
    await database.script("alter table track add check (name <> 'Forbidden')")
    server = createService(new DB(withAuditLog(runner, (entry) => audit.push(entry))), (error) => failures.push(error))
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  })
  afterAll(() => {
    server.closeAllConnections()
    return new Promise((resolve) => server.close(resolve))
  })

  test('it filters, sorts, picks and pages by the request', async () => {
    const query = { filter: '{"artist":{"equals":"Low Tide"}}', sort: 'plays desc', fields: 'plays,album', size: '2' }
    const first = await search(query)
    expect(first.data).toEqual([
      { id: 1, plays: 40, album: 'Harbour' },
      { id: 2, plays: 12, album: 'Harbour' },
    ])
    const second = await search({ ...query, after: first.nextCursor })
    expect(second).toEqual({
      status: 200,
      data: [{ id: 3, plays: 7, album: 'Undertow' }],
      previousCursor: expect.any(String),
    })
    expect((await search({ ...query, before: second.previousCursor })).data).toEqual(first.data)
    expect(audit).toEqual([])
  })

  test.each<[Record<string, string>, string]>([
    [{ filter: '{"password":{"equals":"x"}}' }, 'filter.password'],
    [{ filter: '{"ms":{"equals":"long"}}' }, 'filter.ms.equals'],
    [{ filter: '{"ms":{"like":"1%"}}' }, 'filter.ms'],
    [{ filter: '{' }, 'filter'],
    [{ sort: 'password' }, 'sort.password'],
    [{ sort: 'name; drop table track' }, 'sort.name;'],
    [{ sort: 'name sideways' }, 'sort.name'],
    [{ fields: 'name,password' }, 'fields.password'],
    [{ size: '0' }, 'size'],
    [{ after: 'nonsense' }, 'cursor'],
  ])('%j gets a 400 that names %s', async (query, field) => {
    expect(await search(query)).toMatchObject({ status: 400, field: expect.stringContaining(field) })
  })

  test('a bad album gets a 400 that names the field', async () => {
    expect(await publish({ title: 'A', artistId: 1, tracks: [{ name: 'a', ms: '1' }] })).toMatchObject({
      status: 400,
      field: 'tracks.0.ms',
    })
    expect(await publish({ title: 'A', artistId: 99, tracks: [] })).toMatchObject({ status: 400, field: 'artistId' })
    expect(await request('/albums', 'no')).toMatchObject({ status: 400, field: 'body' })
  })

  test('concurrent albums are each stored whole or not at all, and the audit log has every step', async () => {
    audit.length = 0
    const names = Array.from({ length: 12 }, (_, i) => (i % 3 === 0 ? 'Forbidden' : 'Fine'))
    const replies = await Promise.all(
      names.map((name) => publish({ title: `New ${name}`, artistId: 3, tracks: [{ name, ms: 1 }] })),
    )
    expect(replies.map(({ status }) => status)).toEqual(names.map((name) => (name === 'Fine' ? 201 : 500)))
    expect(failures).toHaveLength(4)
    expect(
      await database.sql('select title, count(*)::int as albums from album where artist_id = 3 group by title'),
    ).toEqual([{ title: 'New Fine', albums: 8 }])
    const count = (type: string, succeeded = true) =>
      audit.filter((entry) => entry.type === type && entry.succeeded === succeeded).length
    expect([count('beginTransaction'), count('commit'), count('rollback'), count('insert', false)]).toEqual([
      12, 8, 4, 4,
    ])
  })
})
