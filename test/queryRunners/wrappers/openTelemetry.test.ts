import { context, SpanKind, SpanStatusCode } from '@opentelemetry/api'
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks'
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base'
import { inspect } from 'node:util'
import { OpenTelemetryQueryRunner } from 'sqloom/queryRunners/OpenTelemetryQueryRunner'
import { describeTargets } from '../../support'
import { failureOf, tAccount, teller, tEntry, useBank } from '../../transactions/support/bank'

const exporter = new InMemorySpanExporter()
const tracer = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).getTracer('test')
const spans = () => exporter.getFinishedSpans()

beforeAll(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()))
afterAll(() => context.disable())
beforeEach(() => exporter.reset())

describeTargets(['pg-pool', 'mariadb-pool', 'better-sqlite3'], (database, target) => {
  const { connect } = useBank(database)
  const system = { postgreSql: 'postgresql', mariaDB: 'mariadb', sqlite: 'sqlite' }[target.database]
  const traced = async (config?) =>
    teller(
      database.connectionOver(new OpenTelemetryQueryRunner((await connect()).runner, tracer, config), { strict: true }),
    )

  test('a query is one client span, with its SQL and its name', async () => {
    const { db } = await traced({ attributes: { 'db.namespace': 'bank' } })
    const query = db.selectFrom(tAccount).where(tAccount.id.equals(3)).selectOneColumn(tAccount.balance)
    expect(await query.customizeQuery({ queryExecutionName: 'read balance' }).executeSelectOne()).toBe(1000)
    expect(spans()).toMatchObject([
      { name: 'read balance', kind: SpanKind.CLIENT, status: { code: SpanStatusCode.UNSET } },
    ])
    expect(spans()[0].attributes).toEqual({
      'db.namespace': 'bank',
      'db.system.name': system,
      'db.operation.name': 'SELECT',
      'db.query.summary': 'read balance',
      'db.query.text': query.query(),
    })
  })

  test("concurrent requests' spans each go under their own request", async () => {
    const { db, enter } = await traced()
    const requests = await Promise.all(
      [1, 2].map((id) =>
        tracer.startActiveSpan('request', async (span) => {
          await db.transaction(() => db.savepoint(() => enter(id)))
          return span.spanContext().spanId
        }),
      ),
    )
    for (const request of requests) {
      const names = spans().flatMap((span) => (span.parentSpanContext?.spanId === request ? span.name : []))
      expect(names).toEqual(['BEGIN', 'SAVEPOINT', 'INSERT', 'RELEASE SAVEPOINT', 'COMMIT'])
    }
  })

  test("a stream's span lasts until the stream is left", async () => {
    const { million } = await traced()
    for await (const _ of million().executeSelectStream({ batchSize: 5 })) {
      expect(spans()).toEqual([])
      break
    }
    expect(spans()).toMatchObject([{ name: 'SELECT' }])
  })

  test('a failure is marked, and no span holds a value', async () => {
    const { enter } = await traced()
    await enter(987_654, 'secret')
    await failureOf(enter(987_654, 'secret'))
    const code = { postgreSql: '23505', mariaDB: '1062', sqlite: expect.any(String) }[target.database]
    expect(spans()[1]).toMatchObject({
      status: { code: SpanStatusCode.ERROR },
      attributes: { 'error.type': 'SQL_CONSTRAINT_VIOLATED', 'db.response.status_code': code },
    })
    const exported = spans().map(({ name, attributes, events, status }) => ({ name, attributes, events, status }))
    expect(inspect(exported, { depth: null })).not.toMatch(/secret|987654/)
  })

  test('includeValues adds the parameters and the exception', async () => {
    const { db } = await traced({ includeValues: true })
    const insert = db.insertInto(tEntry).values({ id: 5, note: 'shown' })
    await insert.executeInsert()
    await failureOf(insert.executeInsert())
    expect(spans()[0].attributes).toMatchObject({ 'db.query.parameter.0': '5', 'db.query.parameter.1': 'shown' })
    expect(spans()[1].events).toMatchObject([{ name: 'exception' }])
  })
})
