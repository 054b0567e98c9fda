import { about, booksWhere, type Cases, evaluate, forEachBook, ofBook, tBook } from '../support'

const { id, pages, price, rating, copies } = tBook

export const numbers: Cases = ({ db, connect }) => {
  const double = (value: number) => db.const(value, 'double')
  const int = (value: number) => db.const(value, 'int')

  /** Book 2 has 250 pages, a price of 12.5 and a rating of 3. */
  const expectOfBirch = async (cases: Record<string, [value: any, expected: unknown]>) => {
    const part = (index: number) => Object.fromEntries(Object.entries(cases).map(([key, pair]) => [key, pair[index]]))
    expect(await ofBook(db, 2, part(0))).toEqual(part(1))
  }

  test('the arithmetic of ints and doubles, in both spellings', () =>
    expectOfBirch({
      add: [pages.add(5), 255],
      subtract: [pages.subtract(300), -50],
      substract: [pages.substract(id), 248],
      multiply: [price.multiply(3), 37.5],
      divide: [price.divide(5), 2.5],
      modulo: [pages.modulo(7), 5],
      mod: [pages.mod(100), 50],
      negativeModulo: [pages.multiply(-1).modulo(7), -5],
      abs: [price.subtract(20).abs(), 7.5],
      sign: [price.subtract(20).sign(), -1],
      signOfZero: [pages.subtract(250).sign(), 0],
    }))

  test('division keeps the fraction of integers', () =>
    expectOfBirch({
      byValue: [pages.divide(100), 2.5],
      byColumn: [id.divide(pages), about(0.008)],
      third: [id.divide(3), about(2 / 3)],
      sum: [pages.add(1).divide(id), 125.5],
      constants: [int(1).divide(int(8)), 0.125],
      twice: [pages.divide(4).divide(4), 15.625],
      wholeDouble: [id.divide(double(8)), 0.25],
      wholeDoubles: [double(1).divide(double(8)), 0.125],
      rounded: [price.floor().divide(8), 1.5],
    }))

  test('an int with a fractional operand gives a double', () =>
    expectOfBirch({
      add: [pages.add(0.5), 250.5],
      multiply: [id.multiply(1.25), 2.5],
      column: [pages.subtract(price), 237.5],
      constant: [pages.add(double(0.25)), 250.25],
      atLeast: [id.minValue(2.5), 2.5],
      power: [id.power(-1), 0.5],
    }))

  test('the remainder of doubles keeps its fraction', () =>
    expectOfBirch({
      byInt: [price.modulo(5), 2.5],
      byDouble: [price.modulo(1.5), 0.5],
      ofInt: [id.modulo(0.75), 0.5],
      negative: [price.multiply(-1).modulo(5), -2.5],
    }))

  test('operations group as they were written', () =>
    expectOfBirch({
      sumFirst: [pages.add(10).multiply(2), 520],
      productFirst: [pages.add(id.multiply(10)), 270],
      subtractSum: [pages.subtract(id.add(8)), 240],
      subtractDifference: [pages.subtract(id.subtract(8)), 256],
      subtractNegative: [pages.subtract(-1), 251],
      divideByProduct: [pages.divide(id.multiply(5)), 25],
      multiplyByRemainder: [id.multiply(pages.modulo(7)), 10],
      remainderOfProduct: [id.multiply(pages).modulo(7), 3],
      castSum: [pages.add(id).asDouble(), 252],
      divideByCubeRoot: [pages.divide(id.multiply(4).cbrt()), about(125)],
    }))

  test('ceil, floor, round and roundn; halves go away from zero', () =>
    expectOfBirch({
      ceil: [price.ceil(), 13],
      floor: [price.floor(), 12],
      round: [price.round(), 13],
      negativeCeil: [price.multiply(-1).ceil(), -12],
      negativeFloor: [price.multiply(-1).floor(), -13],
      negativeRound: [price.multiply(-1).round(), -13],
      constant: [double(0.5).round(), 1],
      ofInt: [pages.round().add(pages.ceil()).add(pages.floor()), 750],
      places: [price.divide(100).roundn(2), 0.13],
      placesByColumn: [price.divide(3).roundn(id), 4.17],
    }))

  test('usePlatformDependentRound changes nothing but halves', async () => {
    const platform = connect({ usePlatformDependentRound: true })
    const rounded = await ofBook(platform, 4, {
      down: price.round(),
      up: price.add(0.5).round(),
      one: price.add(0.01).roundn(1),
    })
    expect(rounded).toStrictEqual({ down: 7, up: 8, one: 7.3 })
  })

  test('conversions', () =>
    expectOfBirch({
      asInt: [price.asInt(), 13],
      intAsInt: [pages.asInt(), 250],
      asBigint: [price.asBigint(), 13n],
      intAsBigint: [pages.asBigint().add(copies), 2250n],
      asDouble: [pages.asDouble().divide(4), 62.5],
      remainderOfRounded: [price.asInt().modulo(5), 3],
    }))

  test('stringInt and stringDouble compute like numbers', async () => {
    const row: any = await ofBook(db, 2, {
      int: pages.asStringInt().add('5'),
      rounded: price.asStringInt(),
      double: price.asStringDouble().multiply('0.5'),
    })
    expect([row.int, row.rounded, row.double].map(Number)).toEqual([255, 13, 6.25])
    expect(await booksWhere(db, pages.asStringInt().greaterThan('300'))).toEqual([3, 6])
    expect(await booksWhere(db, price.asStringDouble().add('0.5').equals('13'))).toEqual([2])
  })

  test('powers, roots and logarithms', () =>
    expectOfBirch({
      power: [id.power(10), 1024],
      powerOfDouble: [price.power(id), 156.25],
      sqrt: [price.divide(2).sqrt(), 2.5],
      sqrtOfInt: [id.sqrt(), about(Math.SQRT2)],
      cbrt: [pages.divide(2).cbrt(), about(5)],
      negativeCbrt: [id.subtract(10).cbrt(), about(-2)],
      exp: [id.exp(), about(Math.E ** 2)],
      ln: [id.ln(), about(Math.LN2)],
      log10: [pages.multiply(4).log10(), about(3)],
      logn: [pages.add(6).logn(2), about(8)],
      lognOfDoubles: [price.divide(2).logn(2.5), about(2)],
    }))

  test('trigonometry', () =>
    expectOfBirch({
      pi: [db.pi(), about(Math.PI)],
      sin: [id.sin(), about(Math.sin(2))],
      cos: [id.cos(), about(Math.cos(2))],
      tan: [id.tan(), about(Math.tan(2))],
      cot: [id.cot(), about(1 / Math.tan(2))],
      overCot: [id.divide(id.cot()), about(2 * Math.tan(2))],
      asin: [id.divide(4).asin(), about(Math.PI / 6)],
      acos: [id.divide(4).acos(), about(Math.PI / 3)],
      atan: [id.subtract(1).atan(), about(Math.PI / 4)],
      atan2: [id.atan2(-2), about((3 * Math.PI) / 4)],
    }))

  test('functions of constants alone', async () => {
    expect(
      await evaluate(db, {
        sum: int(2).add(3),
        product: double(1.5).multiply(double(3)),
        remainder: int(7).modulo(4),
        abs: int(-3).abs(),
        ceil: double(1.25).ceil(),
        sign: double(-1.5).sign(),
        atLeast: int(9).minValue(10),
        power: int(2).power(3),
        bigint: db.const(9007199254740993n, 'bigint').add(2n),
      }),
    ).toStrictEqual({
      sum: 5,
      product: 4.5,
      remainder: 3,
      abs: 3,
      ceil: 2,
      sign: -1,
      atLeast: 10,
      power: 8,
      bigint: 9007199254740995n,
    })
  })

  test('random is from 0 up to 1', async () => {
    const values = (await forEachBook(db, db.random())) as number[]
    expect(values.filter((value) => value >= 0 && value < 1)).toHaveLength(6)
  })

  test('minValue and maxValue bound a value, and keep a null', async () => {
    expect(await forEachBook(db, pages.minValue(200))).toEqual([200, 250, 400, 250, 200, 600])
    expect(await forEachBook(db, pages.maxValue(200))).toEqual([100, 200, 200, 200, 50, 200])
    expect(await forEachBook(db, rating.minValue(3.5))).toEqual([4.5, 3.5, null, 4, null, 3.5])
    expect(await forEachBook(db, id.maxValue(rating))).toEqual([1, 2, null, 4, null, 2.5])
  })

  test('an operation on null gives null', async () => {
    expect(await forEachBook(db, rating.multiply(2).add(id))).toEqual([10, 8, null, 12, null, 11])
    expect(
      await ofBook(db, 3, { id, round: rating.round(), root: rating.cbrt(), rest: id.modulo(rating) }),
    ).toStrictEqual({ id: 3 })
  })

  test('the arithmetic of bigints is exact', async () => {
    expect(
      await ofBook(db, 4, {
        add: copies.add(2n),
        subtract: copies.subtract(1000000000000000000n),
        modulo: copies.modulo(10n),
        abs: copies.subtract(2000000000000000004n).abs(),
        ceil: copies.ceil(),
        floor: copies.floor(),
        round: copies.round(),
        sign: copies.sign(),
        atLeast: copies.minValue(1000000000000000003n),
        atMost: copies.maxValue(1000000000000000003n),
        fallback: copies.nullIfValue(1000000000000000001n).valueWhenNull(1000000000000000005n),
      }),
    ).toStrictEqual({
      add: 1000000000000000003n,
      subtract: 1n,
      modulo: 1n,
      abs: 1000000000000000003n,
      ceil: 1000000000000000001n,
      floor: 1000000000000000001n,
      round: 1000000000000000001n,
      sign: 1,
      atLeast: 1000000000000000003n,
      atMost: 1000000000000000001n,
      fallback: 1000000000000000005n,
    })
  })

  test('an int widened to a bigint takes operands past 32 bits', async () => {
    expect(await ofBook(db, 2, { sum: pages.asBigint().add(5_000_000_000n) })).toStrictEqual({ sum: 5_000_000_250n })
    expect(await booksWhere(db, pages.asBigint().lessThan(5_000_000_000n))).toHaveLength(6)
  })
}
