import { isQuick, rotated, summarise } from './shared.mjs'

const rounds = isQuick ? 3 : 41
const batchMilliseconds = isQuick ? 3 : 30

/** Milliseconds for one call. Synchronous work is not made to wait for a promise. */
async function timeBatch(run, calls) {
  const start = performance.now()
  for (let call = 0; call < calls; call++) {
    const result = run(call)
    if (result?.then) await result
  }
  return (performance.now() - start) / calls
}

/** Warms the code up, and finds how many calls fill a batch. */
async function calibrate(run) {
  let calls = 1
  for (let spent = 0; spent < batchMilliseconds * 8;) {
    const time = await timeBatch(run, calls)
    spent += time * calls
    calls = Math.min(calls * 4, Math.ceil(batchMilliseconds / time))
  }
  return calls
}

/** Times the functions in turns, so that a slow moment of the machine falls on all of them. */
export async function measure(runs) {
  const entrants = []
  for (const run of runs) entrants.push({ run, calls: await calibrate(run), samples: [] })
  for (let round = 0; round < rounds; round++) {
    for (const { run, calls, samples } of rotated(entrants, round)) samples.push(await timeBatch(run, calls))
  }
  return entrants.map(({ samples }) => summarise(samples))
}
