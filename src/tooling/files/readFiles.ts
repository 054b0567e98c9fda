import { readFileSync } from 'node:fs'
import { CodegenError, codeOf, reasonOf } from '../CodegenError'

/** The encoding that a file's byte-order mark declares. Without a mark, UTF-16 shows by the zero half of ASCII. */
export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8'
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (error) {
    const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' }
    throw new CodegenError(`Cannot read ${path}: ${reasons[codeOf(error) ?? ''] ?? reasonOf(error)}.`)
  }
}

/** A file's text, from UTF-8 or UTF-16, with LF line ends. A legacy code page cannot be told, so it is refused. */
export function readText(path: string): string {
  const bytes = readBytes(path)
  const encoding = encodingOf(bytes)
  const decode = (fatal: boolean): string =>
    new TextDecoder(encoding === 'utf-8' ? encoding : 'utf-16le', { fatal })
      .decode(encoding === 'utf-16be' && bytes.length % 2 === 0 ? Buffer.from(bytes).swap16() : bytes)
      .replace(/\r\n?/g, '\n')
  const refusal = (line: number): Error =>
    new CodegenError(`Cannot read ${path}: line ${line} is neither UTF-8 nor UTF-16. Save the file as UTF-8.`)
  let text: string
  try {
    text = decode(true)
  } catch {
    throw refusal(decode(false).split('\ufffd')[0].split('\n').length)
  }
  if (text.includes('\0')) throw refusal(text.split('\0')[0].split('\n').length)
  return text
}

/** JSON with its comments blanked out, so that lines and columns stay where they are. */
function withoutComments(json: string): string {
  return json.replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\/\/.*|\/\*[^]*?\*\//g, (found) =>
    found.startsWith('/') ? found.replace(/./g, ' ') : found,
  )
}

/** What text picks up when it is copied from a page. YAML's own message would not name it. */
function explainPasted(path: string, text: string): void {
  if (/^\s*```/.test(text))
    throw new CodegenError(`${path} starts with a Markdown fence. Remove the lines of backticks.`)
  const space = /^(?: |- )*\w+:\u00a0/m.exec(text)
  if (!space) return
  const line = text.slice(0, space.index).split('\n').length
  throw new CodegenError(`${path} has a no-break space after the key on line ${line}. Replace it with a space.`)
}

/** The value in a JSON or YAML file. Read `as text`, YAML's `010` and `1.0` stay as they are written. */
export async function readDataFile(path: string, scalars: 'as text' | 'typed'): Promise<unknown> {
  let text = readText(path)
  if (!text.trim()) throw new CodegenError(`${path} is empty.`)
  const isJson = /^\s*([{[]|\/[/*])/.test(text)
  if (isJson) {
    try {
      return JSON.parse(text)
    } catch {
      // YAML takes the rest of what people add to JSON by hand, and otherwise names the line.
      text = withoutComments(text)
    }
  }
  const { parse } = await import('yaml')
  try {
    const onlyNull = scalars === 'as text' && { schema: 'failsafe', customTags: ['null' as const] }
    return parse(text, { logLevel: 'error', merge: true, ...onlyNull })
  } catch (error) {
    explainPasted(path, text)
    throw new CodegenError(`${path} is not valid ${isJson ? 'JSON' : 'YAML'}: ${reasonOf(error).replace(/:$/, '.')}`)
  }
}
