import { CodegenError } from '../CodegenError'
import { COMMANDS, COMMON_FLAGS, type Command, type CommandName, type Flag } from './flags'

export interface Arguments {
  readonly flags: ReadonlyMap<Flag, string | boolean>
  readonly operands: readonly string[]
}

/** Reads what follows the command's name. The messages repeat no value, since one may hold a password. */
export function parseArguments(name: CommandName, args: readonly string[]): Arguments {
  const command: Command = COMMANDS[name]
  const refuse = (problem: string): never => {
    throw new CodegenError(`${problem}. See sqloom ${name} --help.`)
  }
  const known = [...command.flags, ...COMMON_FLAGS]
  const flags = new Map<Flag, string | boolean>()
  const operands: string[] = []

  for (const rest = [...args]; rest.length;) {
    const argument = rest.shift()!
    if (argument === '--') operands.push(...rest.splice(0))
    else if (!argument.startsWith('-')) operands.push(argument)
    else {
      const [, spelling, ending] = /^(--[^=]*|-.?)(.*)$/s.exec(argument)!
      const flag =
        known.find((flag) => spellingsOf(flag).includes(spelling)) ?? refuse(`${name} has no flag ${spelling}`)
      const follows = flag.value && rest.length > 0 && !rest[0].startsWith('-')
      const value = ending ? ending.replace(/^=/, '') : follows ? rest.shift() : flag.implied
      if (flag.value && value === undefined) refuse(`${spelling} needs a value`)
      if (!flag.value && value !== undefined && !/^(true|false)$/.test(value)) refuse(`${spelling} takes no value`)
      if (flag.choices && !flag.choices.includes(value!)) refuse(`${spelling} takes one of ${flag.choices.join(', ')}`)
      if (value === '' && flag.value !== 'EXT') refuse(`${spelling} is empty`)
      flags.set(flag, flag.value ? value! : spelling.startsWith('--no-') === (value === 'false'))
    }
  }
  if (operands.some((operand) => /^\w{2,}:/.test(operand))) refuse('A URL goes after --url')
  if (operands.length && !command.operands) refuse(`${name} takes only flags, but got ${operands[0]}`)
  return { flags, operands }
}

function spellingsOf({ name, short, value }: Flag): string[] {
  return [`--${name}`, ...(short ? [`-${short}`] : []), ...(value ? [] : [`--no-${name}`])]
}

/** The value of the flag with this name, if it was given. */
export function flagValue({ flags }: Arguments, name: string): string | boolean | undefined {
  return [...flags].find(([flag]) => flag.name === name)?.[1]
}
