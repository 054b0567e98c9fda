type Setting = string | number | boolean | undefined

/**
 * Gives a connection class's settings their defaults. A program sets one as a field of its own class, after our
 * constructors have run, so a default that follows another setting is a function, and is read when it is needed.
 */
export function defineDefaults<CONNECTION>(
  target: { prototype: object },
  defaults: Record<string, Setting | ((connection: CONNECTION) => Setting)>,
): void {
  for (const [name, value] of Object.entries(defaults)) {
    const followed: PropertyDescriptor = {
      get(this: CONNECTION): Setting {
        return (value as (connection: CONNECTION) => Setting)(this)
      },
      set(this: object, own: unknown): void {
        Object.defineProperty(this, name, { value: own, writable: true, enumerable: true, configurable: true })
      },
    }
    Object.defineProperty(target.prototype, name, {
      ...(typeof value === 'function' ? followed : { value, writable: true }),
      configurable: true,
    })
  }
}
