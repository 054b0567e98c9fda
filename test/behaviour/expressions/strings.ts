import { type Cases, evaluate, forEachAuthor, ofBook, tAuthor, tBook } from '../support'

const { id, title } = tBook

export const strings: Cases = ({ db, connect, testWith }) => {
  const text = (value: string) => db.const(value, 'string')

  test('case, length and trimming, in both spellings', async () => {
    const padded = text('  a b  ')
    expect(
      await ofBook(db, 1, {
        lower: title.toLowerCase().concat(title.lower()),
        upper: title.toUpperCase().concat(title.upper()),
        length: title.length(),
        paddedLength: padded.length(),
        characters: text('naïve €').length(),
        trim: padded.trim(),
        left: padded.trimLeft().concat(padded.ltrim()),
        right: padded.trimRight().concat(padded.rtrim()),
      }),
    ).toStrictEqual({
      lower: 'amberamber',
      upper: 'AMBERAMBER',
      length: 5,
      paddedLength: 7,
      characters: 7,
      trim: 'a b',
      left: 'a b  a b  ',
      right: '  a b  a b',
    })
  })

  testWith('reverse')('reverse', async () => {
    expect(await forEachAuthor(db, tAuthor.nickname.reverse())).toEqual(['ssetnuoC', null, 'eca', null])
  })

  test('concat gives null if any part is, and concatIfValue skips no value', async () => {
    const { name, nickname } = tAuthor
    expect(await forEachAuthor(db, name.concat(' ').concat(nickname))).toEqual(['Ada Countess', null, 'Cleo ace', null])
    expect(
      await ofBook(db, 1, {
        nested: title.concat(text('-').concat(title)).concat('!'),
        skipped: title.concatIfValue(null).concatIfValue(undefined).concatIfValue('').concatIfValue('?'),
        digits: text('1').concat('2'),
        length: title.concat('s').length().multiply(2),
      }),
    ).toStrictEqual({ nested: 'Amber-Amber!', skipped: 'Amber?', digits: '12', length: 12 })
  })

  test('text that looks like SQL, a placeholder or JSON stays text', async () => {
    for (const value of [
      "it's",
      'a\\',
      "\\'; --",
      '? $1 :0 @0',
      '"q" `b`',
      '[0]',
      '{"a":1}',
      'null',
      '007',
      'a\nb',
      '😀',
    ])
      expect(await ofBook(db, 1, { value: text(value), id })).toStrictEqual({ value, id: 1 })
  })

  testWith('emptyStrings')('slices follow JavaScript for literal indexes', async () => {
    const exact = connect({ allowEmptyString: true })
    const indexes = [-7, -5, -2, -1, 0, 1, 3, 5, 7]
    for (const a of indexes) {
      const values = { substrToEnd: title.substrToEnd(a), substringToEnd: title.substringToEnd(a) }
      const expected = { substrToEnd: 'Amber'.substr(a), substringToEnd: 'Amber'.substring(a) }
      for (const [i, b] of indexes.entries()) {
        Object.assign(values, { [`substr${i}`]: title.substr(a, b), [`substring${i}`]: title.substring(a, b) })
        Object.assign(expected, { [`substr${i}`]: 'Amber'.substr(a, b), [`substring${i}`]: 'Amber'.substring(a, b) })
      }
      expect([a, await ofBook(exact, 1, values)]).toStrictEqual([a, expected])
    }
  })

  test('slices take expressions as zero-based indexes', async () => {
    expect(
      await ofBook(db, 2, {
        substrToEnd: title.substrToEnd(id),
        substringToEnd: title.substringToEnd(id.add(1)),
        substr: title.substr(id, id),
        literalStart: title.substr(1, id),
        substring: title.substring(id.subtract(1), id.add(2)),
        fromZero: title.substring(0, id),
        literalEnd: title.substring(id, 4),
        fromOne: title.substring(1, title.length().subtract(1)),
      }),
    ).toStrictEqual({
      substrToEnd: 'rch',
      substringToEnd: 'ch',
      substr: 'rc',
      literalStart: 'ir',
      substring: 'irc',
      fromZero: 'Bi',
      literalEnd: 'rc',
      fromOne: 'irc',
    })
  })

  test('replaceAll takes its text literally and minds case, and its IfValue form skips no value', async () => {
    expect(
      await ofBook(db, 5, {
        all: text('a.b.c').replaceAll('.', '$1'),
        byCase: title.replaceAll('e', '3'),
        older: title.replace('mb', title),
        applied: title.replaceAllIfValue('r', 'rs').replaceIfValue('E', 'Me'),
        skipped: title.replaceAllIfValue(null, 'x').replaceAllIfValue('e', undefined).replaceIfValue('', 'x'),
      }),
    ).toStrictEqual({ all: 'a$1b$1c', byCase: 'Emb3r', older: 'EEmberer', applied: 'Members', skipped: 'Ember' })
  })

  testWith('insensitiveReplace')('replaceAllInsensitive ignores case, and is literal too', async () => {
    const special = '.*+?^${}()|[]\\'
    expect(
      await ofBook(db, 5, {
        all: title.replaceAllInsensitive('e', '3'),
        applied: title.replaceAllInsensitiveIfValue('MB', '-'),
        skipped: title.replaceAllInsensitiveIfValue(undefined, '-'),
        literal: text(`aX${special}b`).replaceAllInsensitive(`x${special}`, '\\1$1&'),
        expressions: text(`aX${special}b`).replaceAllInsensitive(text('x').concat(special), text('\\1').concat('$1&')),
      }),
    ).toStrictEqual({ all: '3mb3r', applied: 'E-er', skipped: 'Ember', literal: 'a\\1$1&b', expressions: 'a\\1$1&b' })
  })

  testWith('emptyStrings')('an empty string is read and sent as null, unless allowEmptyString', async () => {
    const values = { empty: text(' ').trim().asOptional(), isNull: db.optionalConst('', 'string').isNull() }
    expect(await evaluate(db, values)).toStrictEqual({ isNull: true })
    expect(await evaluate(connect({ allowEmptyString: true }), values)).toStrictEqual({ empty: '', isNull: false })
  })
}
