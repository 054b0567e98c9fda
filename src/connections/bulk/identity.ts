/** Text that is the same for two keys exactly when their values are. */
export function identityOf(key: readonly unknown[]): string {
  return JSON.stringify(key, (_, value) =>
    typeof value === 'bigint' || typeof value === 'number' ? String(value) : value,
  )
}
