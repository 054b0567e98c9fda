import { createCipheriv } from 'node:crypto'
import { describeValue, invalidArgument } from '../errors/refusals'

// Programs store these ids and put them in links, so the format must never change:
// the prefix, 12 characters of ciphertext, the id's checksum and the text's checksum, each as two hex digits.
const BODY_LENGTH = 14
const MAX_ID = 2n ** 64n - 1n

function characterSum(text: string): number {
  let sum = 0
  for (let i = 0; i < text.length; i++) sum += text.charCodeAt(i)
  return sum
}

function digitSum(number: number | bigint): number {
  return [...String(number)].reduce((sum, digit) => sum + Number(digit), 0)
}

function hex(number: number): string {
  return (number % 256).toString(16).padStart(2, '0')
}

function textChecksum(prefixAndBody: string): string {
  return hex(digitSum(characterSum(prefixAndBody)))
}

function rotate(text: string, by: number): Buffer {
  return Buffer.from(text.slice(by) + text.slice(0, by))
}

/** Whether a text has the length, prefix and checksum of an encrypted id. It needs no key, so a client can ask too. */
export function isValidEncryptedID(encryptedID: string, prefix = ''): boolean {
  return (
    typeof encryptedID === 'string' &&
    encryptedID.length === prefix.length + BODY_LENGTH + 2 &&
    encryptedID.startsWith(prefix) &&
    encryptedID.endsWith(textChecksum(encryptedID.slice(0, -2)))
  )
}

/** Hides numeric ids behind short texts. It catches typing mistakes, but not forgery: it is no access control. */
export class IDEncrypter {
  readonly #password: string
  readonly #initializationVector: string

  /** Both are 16 ASCII characters. */
  constructor(password: string, initializationVector: string) {
    for (const secret of [password, initializationVector]) {
      if (typeof secret !== 'string' || Buffer.byteLength(secret) !== 16) {
        throw invalidArgument(
          'IDEncrypter',
          'takes a password and an initialization vector of 16 ASCII characters each',
        )
      }
    }
    this.#password = password
    this.#initializationVector = initializationVector
  }

  /** The text for an id. A prefix tells the ids of different tables apart. */
  encrypt(id: bigint, prefix = ''): string {
    if (typeof id !== 'bigint') throw invalidArgument('encrypt', `takes a bigint, but got ${describeValue(id)}`)
    if (id < 0n || id > MAX_ID) throw invalidArgument('encrypt', 'takes an id from 0 to 2^64 - 1')
    const checksum = (characterSum(prefix) + digitSum(id)) % 256
    const plain = Buffer.alloc(9, checksum)
    plain.writeBigUInt64BE(id)
    const text = prefix + this.#cipher(plain, checksum).toString('base64url') + hex(checksum)
    return text + textChecksum(text)
  }

  /** The id behind a text. It throws unless `encrypt` gives that very text for it. */
  decrypt(encryptedID: string, prefix = ''): bigint {
    if (isValidEncryptedID(encryptedID, prefix)) {
      const body = /^([\w-]{12})([\da-f]{2})/.exec(encryptedID.slice(prefix.length))
      const id = body && this.#cipher(Buffer.from(body[1], 'base64url'), parseInt(body[2], 16)).readBigUInt64BE()
      if (id !== null && this.encrypt(id, prefix) === encryptedID) return id
    }
    throw new Error('Invalid id: it is damaged, or was encrypted with another key or prefix')
  }

  /** In counter mode, decrypting is encrypting again. */
  #cipher(bytes: Buffer, checksum: number): Buffer {
    const key = rotate(this.#password, checksum % 16)
    return createCipheriv('aes-128-ctr', key, rotate(this.#initializationVector, checksum >> 4)).update(bytes)
  }
}
