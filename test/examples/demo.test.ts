import { execSync } from 'node:child_process'
import { join } from 'node:path'

test('npm run demo prints each query with its rows', () => {
  const output = execSync('npm run --silent demo', { cwd: join(__dirname, '../..'), encoding: 'utf8' })
  expect(output).toContain('select count(*) as result from purchase\n  => 3')
  expect(output).toContain('=> [{"city":"Oslo","cents":5700},{"city":"Lima","cents":300}]')
  expect(output).toMatch(/rollback\n {2}=> "SQL_CONSTRAINT_VIOLATED/)
}, 120_000)
