/** What a dotted path into a model cannot lead into. */
export type ModelLeaf =
  string | number | bigint | boolean | symbol | Date | Uint8Array | readonly unknown[] | null | undefined

/** The depth that is left one level further down. A bound keeps the paths of a model that contains itself finite. */
export type Shallower = [0, 0, 1, 2, 3, 4, 5, 6]

/** Each dotted path into an object, paired with the type at its end. */
export type PathEntries<OBJECT, LEAF, PREFIX extends string = '', DEPTH extends number = 6> = DEPTH extends 0
  ? never
  : {
      [K in keyof OBJECT & string]:
        | [path: `${PREFIX}${K}`, type: NonNullable<OBJECT[K]>]
        | (OBJECT[K] extends LEAF
            ? never
            : PathEntries<Exclude<OBJECT[K], LEAF>, LEAF, `${PREFIX}${K}.`, Shallower[DEPTH]>)
    }[keyof OBJECT & string]

/** The dotted paths into an object that stop at a `LEAF` or before, and end at an `END`. */
export type DottedPaths<OBJECT, LEAF, END = unknown> = (string extends keyof OBJECT
  ? string
  : PathsTo<PathEntries<OBJECT, LEAF>, END>) &
  string

/** The paths of those entries that end at an `END`. */
export type PathsTo<ENTRY, END> = ENTRY extends [infer PATH extends string, END] ? PATH : never

/** What is left of the paths that go through `KEY`. */
export type PathsInside<PATHS, KEY> = PATHS extends `${KEY & string}.${infer REST}` ? REST : never
