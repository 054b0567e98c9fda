import { cleanUp } from './globalSetup'
import { endRun } from './run'

export default async function globalTeardown() {
  try {
    endRun()
  } finally {
    await cleanUp(process.env.SQLOOM_RUN_FOLDER!)
  }
}
