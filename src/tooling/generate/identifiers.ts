const WORD =
  /\d*(?:1st|2nd|3rd|[04-9]th)(?!\p{Ll})|\p{Nd}+|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}\p{Lt}\p{Mn}\p{Mc}]+/gu

/** Latin letters that have no accent to take off. */
const PLAIN_LETTERS = new Map(
  'ßss æae ÆAe œoe ŒOe øo ØO đd ĐD ðd ÐD łl ŁL þth ÞTh ıi'.split(' ').map((pair) => [pair[0], pair.slice(1)]),
)

function wordsOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .replace(/(?<=[\p{Script=Latin}\P{L}])[\u0300-\u036f]+|['’]|\ufe0f|\P{ID_Continue}(?<=\p{L})/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
    .normalize('NFC')
  return (plain.match(WORD) ?? []).map((word) => word.toLowerCase())
}

const capitalized = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase())

/** `order_items` as `OrderItems`. It may be empty, or start with a digit. */
export function pascalCase(name: string): string {
  return wordsOf(name).map(capitalized).join('')
}

/** `order_items` as `orderItems`. It may be empty, or start with a digit. */
export function camelCase(name: string): string {
  const [first = '', ...others] = wordsOf(name)
  return first + others.map(capitalized).join('')
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)
}

/** Makes an identifier of cased words. */
export function identifier(words: string): string {
  return isIdentifier(words) ? words : `_${words}`
}

/** Hands out names that differ from one another. */
export class NameScope {
  private readonly taken = new Set<string>()

  /** `keyOf` gives what two names must not share. */
  constructor(
    private readonly isReserved: (name: string) => boolean = () => false,
    private readonly keyOf: (name: string) => string = (name) => name,
  ) {}

  isFree(name: string): boolean {
    return !this.isReserved(name) && !this.taken.has(this.keyOf(name))
  }

  /** The name, or `name_` if it is reserved, or `name_2` if it is taken. Casing never gives these endings. */
  claim(wanted: string): string {
    let name = this.isReserved(wanted) ? `${wanted}_` : wanted
    for (let count = 2; !this.isFree(name); count++) name = `${wanted}_${count}`
    this.taken.add(this.keyOf(name))
    return name
  }
}

/** What makes two names the same file on macOS and Windows. */
export function fileKey(name: string): string {
  return name.normalize('NFC').toLowerCase()
}

/** As much of a name as leaves room for an ending in a file name, which has at most 255 bytes. */
export function shortened(name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(160)).read)
}

/** Whether Windows keeps a file name for a device. */
export function isDeviceName(name: string): boolean {
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)
}

/** The English plural of a name that is not plural already. */
export function plural(name: string): string {
  if (/(ss|x|z|ch|sh)$/.test(name) || /(stat|b|camp|bon|vir|cens|foc|corp)us$|alias$/i.test(name)) return `${name}es`
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`
  return /(s|people|children|data|[^a-z])$/.test(name) ? name : `${name}s`
}
