// A process keeps the zone that it started in, so each zone gets a process of its own.
import { buildSync } from 'esbuild'
import { execFileSync } from 'node:child_process'

const program = `
  import { standardMarshaller } from '../../src/values/marshallers/standard'
  import { sqliteMarshaller } from '../../src/values/marshallers/sqlite'
  const settings = { allowEmptyString: true }
  const date = standardMarshaller.fromDatabase('2021-01-15', 'localDate', settings)
  console.log(JSON.stringify({
    date,
    localDay: date.getDate(),
    sentBack: sqliteMarshaller.toDatabase(date, 'localDate', settings),
    dateTime: standardMarshaller.fromDatabase('2021-01-15 20:00:00', 'localDateTime', settings),
    instant: sqliteMarshaller.fromDatabase('2021-01-15 20:00:00.000', 'sqloom:instant', settings),
  }))`

let input: string
beforeAll(() => {
  input = buildSync({ stdin: { contents: program, resolveDir: __dirname }, bundle: true, write: false }).outputFiles[0]
    .text
})

test.each([
  ['UTC', '10:00', '2021-01-15T20:00'],
  ['Asia/Kolkata', '10:00', '2021-01-15T14:30'],
  ['Pacific/Auckland', '10:00', '2021-01-15T07:00'],
  ['Pacific/Honolulu', '10:00', '2021-01-16T06:00'],
  // In these two, 10:00 UTC is on another day.
  ['Pacific/Kiritimati', '09:00', '2021-01-15T06:00'],
  ['Pacific/Pago_Pago', '11:00', '2021-01-16T07:00'],
])('in %s a date keeps its day, a date-time its clock, and an instant its moment', (zone, hour, dateTime) => {
  const output = execFileSync(process.execPath, { input, env: { ...process.env, TZ: zone }, encoding: 'utf8' })
  expect(JSON.parse(output)).toEqual({
    date: `2021-01-15T${hour}:00.000Z`,
    localDay: 15,
    sentBack: '2021-01-15',
    dateTime: `${dateTime}:00.000Z`,
    instant: '2021-01-15T20:00:00.000Z',
  })
})
