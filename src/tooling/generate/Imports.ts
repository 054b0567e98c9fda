import { CodegenError } from '../CodegenError'
import { compareText } from '../model/Schema'
import { LINE_WIDTH, stringLiteral } from './syntax'

interface Imported {
  readonly from: string
  readonly isType: boolean
  readonly isDefault: boolean
}

/** The imports of one generated file. */
export class Imports {
  private readonly byName = new Map<string, Imported>()

  /** Notes the import, and gives the name back. */
  add(name: string, from: string, { isType = false, isDefault = false } = {}): string {
    const known = this.byName.get(name)
    if (known && known.from !== from) {
      throw new CodegenError(`The field mappings import ${name} from both ${known.from} and ${from}. Rename one.`)
    }
    this.byName.set(name, { from, isDefault, isType: isType && (known?.isType ?? true) })
    return name
  }

  /** Packages first, then the project's files. */
  lines(): string[] {
    const isLocal = ({ from }: Imported): number => Number(from.startsWith('.'))
    const sorted = [...this.byName].sort(
      ([name, a], [other, b]) => isLocal(a) - isLocal(b) || compareText(a.from, b.from) || compareText(name, other),
    )
    const statements = new Map<string, Imported & { names: string[] }>()
    for (const [name, imported] of sorted) {
      const key = JSON.stringify([imported, imported.isDefault && name])
      if (!statements.get(key)?.names.push(name)) statements.set(key, { ...imported, names: [name] })
    }
    return [...statements.values()].map(({ from, isType, isDefault, names }) => {
      const statement = (list: string): string => `import ${isType ? 'type ' : ''}${list} from ${stringLiteral(from)}`
      const line = statement(isDefault ? names[0] : `{ ${names.join(', ')} }`)
      const fits = line.length <= LINE_WIDTH || names.length === 1
      return fits ? line : statement(`{\n${names.map((name) => `  ${name},\n`).join('')}}`)
    })
  }
}
