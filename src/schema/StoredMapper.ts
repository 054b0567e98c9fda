import { addMethods } from '../expressions/addMethods'
import type { ColumnDeclaration } from '../expressions/declarations'
import { columnMethod, DeclaredMapper } from './DeclaredMapper'
import { pathAlong } from './relations'
import type { CardinalityByKeys, KeyColumns, StepOf, ToMany, ToOne } from './types'

/** What tables and views of the database have in common: named columns, and relations. */
export abstract class StoredMapper<DB, NAME extends string> extends DeclaredMapper<DB, NAME> {
  /** A column that is never null. */
  declare protected column: ColumnDeclaration<DB, NAME, 'required', 'column'>
  /** A column that can be null. */
  declare protected optionalColumn: ColumnDeclaration<DB, NAME, 'optional', 'column'>

  /**
   * The row that this one's foreign key points to. `keys` pairs each own property with the target's.
   * @example album = this.belongsTo(() => tAlbum, { albumId: 'id' })
   */
  protected belongsTo<TARGET, const KEYS extends Record<string, keyof TARGET>>(
    this: NoInfer<KeyColumns<TARGET, KEYS>>,
    target: () => TARGET,
    keys: KEYS,
  ): ToOne<TARGET, StepOf<TARGET, KEYS>, CardinalityByKeys<this, KEYS>, NAME, false>
  protected belongsTo(target: () => unknown, keys: Record<string, string>): unknown {
    return pathAlong(this, { kind: 'belongsTo', target, keys })
  }

  /**
   * The row, if any, whose unique foreign key points to this one.
   * @example profile = this.hasOne(() => tProfile, { id: 'userId' })
   */
  protected hasOne<TARGET, const KEYS extends Record<string, keyof TARGET>>(
    this: NoInfer<KeyColumns<TARGET, KEYS>>,
    target: () => TARGET,
    keys: KEYS,
  ): ToOne<TARGET, StepOf<TARGET, KEYS>, 'at most one', NAME, false>
  protected hasOne(target: () => unknown, keys: Record<string, string>): unknown {
    return pathAlong(this, { kind: 'hasOne', target, keys })
  }

  /**
   * The rows whose foreign key points to this one.
   * @example albums = this.hasMany(() => tAlbum, { id: 'artistId' })
   */
  protected hasMany<TARGET, const KEYS extends Record<string, keyof TARGET>>(
    this: NoInfer<KeyColumns<TARGET, KEYS>>,
    target: () => TARGET,
    keys: KEYS,
  ): ToMany<TARGET, StepOf<TARGET, KEYS>, NAME>
  protected hasMany(target: () => unknown, keys: Record<string, string>): unknown {
    return pathAlong(this, { kind: 'hasMany', target, keys })
  }
}

addMethods(StoredMapper, {
  column: columnMethod('column', 'required'),
  optionalColumn: columnMethod('column', 'optional'),
})
