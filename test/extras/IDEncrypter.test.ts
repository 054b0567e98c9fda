import fc from 'fast-check'
import { IDEncrypter, isValidEncryptedID } from 'sqloom/extras/IDEncrypter'
import * as peer from 'ts-sql-query/extras/IDEncrypter'

const encrypter = new IDEncrypter('0123456789abcdef', 'fedcba9876543210')

test.each([
  [1n, undefined, 'mAUuVXOfxlx-0106'],
  [123456789n, 'co', 'cojVqzZSf0YEJuff0a'],
])('%p with the prefix %p is %s', (id, prefix, text) => {
  expect(encrypter.encrypt(id, prefix)).toBe(text)
  expect(encrypter.decrypt(text, prefix)).toBe(id)
  expect(isValidEncryptedID(text, prefix)).toBe(true)
})

test('gives the same texts as ts-sql-query, for any key, prefix and id of 64 bits', () => {
  const secret = fc.string({ minLength: 16, maxLength: 16 })
  const prefix = fc.string({ unit: 'grapheme', maxLength: 4 })
  const id = fc.oneof(fc.bigInt(0n, 1000n), fc.bigInt(0n, 2n ** 64n - 1n))
  fc.assert(
    fc.property(secret, secret, prefix, id, (password, vector, prefix, id) => {
      const ours = new IDEncrypter(password, vector)
      const text = new peer.IDEncrypter(password, vector).encrypt(id, prefix)
      expect(ours.encrypt(id, prefix)).toBe(text)
      expect(ours.decrypt(text, prefix)).toBe(id)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('a changed character is refused', () => {
  const text = 'mAUuVXOfxlx-0106'
  const changed = [...text].flatMap((_, at) => [...'B7z_.'].map((to) => text.slice(0, at) + to + text.slice(at + 1)))
  for (const damaged of changed) {
    expect(isValidEncryptedID(damaged)).toBe(peer.isValidEncryptedID(damaged))
    expect(() => encrypter.decrypt(damaged)).toThrow('Invalid id')
  }
})

test('another prefix or key, and what is no id at all, are refused', () => {
  expect(() => encrypter.decrypt('cojVqzZSf0YEJuff0a', 'oc')).toThrow('Invalid id')
  expect(() => new IDEncrypter('fedcba9876543210', '0123456789abcdef').decrypt('mAUuVXOfxlx-0106')).toThrow(
    'Invalid id',
  )
  for (const text of ['', 'mAUuVXOfxlx-01060', undefined, 1, ['mAUuVXOfxlx-0106']] as string[]) {
    expect(isValidEncryptedID(text)).toBe(false)
    expect(() => encrypter.decrypt(text)).toThrow('Invalid id')
  }
})

test('an id that could not be decrypted is not encrypted', () => {
  expect(() => encrypter.encrypt(-1n)).toThrow('from 0 to 2^64 - 1')
  expect(() => encrypter.encrypt(2n ** 64n)).toThrow('from 0 to 2^64 - 1')
  expect(() => encrypter.encrypt(1 as any)).toThrow('takes a bigint, but got a number')
})

test('a key of the wrong length is refused at once, and a key is never logged', () => {
  expect(() => new IDEncrypter('short', 'fedcba9876543210')).toThrow('16 ASCII characters')
  expect(JSON.stringify(encrypter)).toBe('{}')
})
