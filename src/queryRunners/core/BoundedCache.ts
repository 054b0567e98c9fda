/** Keeps at most `limit` entries, and drops first those that were not used lately. */
export class BoundedCache<VALUE> {
  private readonly entries = new Map<string, { value: VALUE; used: boolean }>()

  constructor(
    private readonly limit: number,
    private readonly onDrop?: (value: VALUE, key: string) => void,
  ) {}

  get(key: string): VALUE | undefined {
    const entry = this.entries.get(key)
    if (!entry) return undefined
    // A mark is cheaper than moving the entry to the end on every hit.
    entry.used = true
    return entry.value
  }

  set(key: string, value: VALUE): VALUE {
    this.delete(key)
    for (const [oldest, entry] of this.entries) {
      if (this.entries.size < this.limit) break
      this.entries.delete(oldest)
      if (entry.used) this.entries.set(oldest, { value: entry.value, used: false })
      else this.onDrop?.(entry.value, oldest)
    }
    this.entries.set(key, { value, used: false })
    return value
  }

  delete(key: string): void {
    const entry = this.entries.get(key)
    if (!entry) return
    this.entries.delete(key)
    this.onDrop?.(entry.value, key)
  }
}
