// Under `bun test`, takes the place of Jest's global set-up and teardown.
import globalSetup from './globalSetup'
import globalTeardown from './globalTeardown'

process.env.SQLOOM_TARGETS = 'bun:sqlite'
await globalSetup()
require('bun:test').afterAll(globalTeardown)
