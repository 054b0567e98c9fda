// What holds for a whole run of the suite, across its processes. It travels in environment variables.
import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { engines } from './engines'
import { allTargets, type Target, targetsListedIn, whyUnavailable } from './targets'

const usesFile = () => join(process.env.SQLOOM_RUN_FOLDER!, 'targets')

/** Checks that the required engines are there, and asks each engine its version so that tests can be chosen by it. */
export async function beginRun(folder: string) {
  process.env.SQLOOM_RUN_FOLDER = folder
  for (const target of targetsListedIn('SQLOOM_REQUIRE') ?? []) {
    const reason = whyUnavailable(target)
    if (reason) throw new Error(`SQLOOM_REQUIRE asks for ${target.name} on ${target.engine}, but ${reason}.`)
  }
  const versions = {}
  for (const { engine } of allTargets.filter((target) => !whyUnavailable(target))) {
    versions[engine] ??= await engines[engine].version().catch((cause) => {
      const source = engines[engine].urlVariable ?? 'its driver'
      throw new Error(`Cannot reach ${engine} through ${source}: ${cause.message}`, { cause })
    })
  }
  process.env.SQLOOM_ENGINE_VERSIONS = JSON.stringify(versions)
}

export function recordUse(target: Target) {
  appendFileSync(usesFile(), `${target.name}\n`)
}

const dotted = (version: number) => [1e6, 1e3, 1].map((unit) => Math.floor(version / unit) % 1000).join('.')

/** Prints which engines ran and which did not, and throws if a required one did not. */
export function endRun() {
  const used = new Set(existsSync(usesFile()) ? readFileSync(usesFile(), 'utf8').split('\n') : [])
  const ran: string[] = []
  const idle = new Map<string, string[]>()
  for (const engine of Object.keys(engines)) {
    const targets = allTargets.filter((target) => target.engine === engine)
    const active = targets.filter((target) => used.has(target.name))
    if (active.length) {
      ran.push(`  ${engine} ${dotted(active[0].version)}: ${active.map((target) => target.name).join(', ')}`)
    } else {
      const reason = targets.every(whyUnavailable) ? whyUnavailable(targets[0])! : 'no test asked for it'
      idle.set(reason, [...(idle.get(reason) ?? []), engine])
    }
  }
  if (ran.length) {
    const notRun = [...idle].map(([reason, names]) => `  ${names.join(', ')}: ${reason}`)
    console.log(['', 'Engines that ran:', ...ran, 'Engines that did not:', ...notRun].join('\n'))
  }
  const missed = targetsListedIn('SQLOOM_REQUIRE')?.filter((target) => !used.has(target.name)) ?? []
  if (missed.length) throw new Error(`No test ran on ${missed.map((target) => target.name).join(', ')}.`)
}
