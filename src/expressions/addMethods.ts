/** Gives a class methods that come from a table. Like methods written in its body, they are not enumerable. */
export function addMethods(target: { prototype: object }, methods: object): void {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(target.prototype, name, { value, writable: true, configurable: true })
  }
}
