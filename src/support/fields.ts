/** Sets a field whose name comes from data. A plain assignment to `__proto__` would change the prototype. */
export function setField(record: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') record[name] = value
  else Object.defineProperty(record, name, { value, writable: true, enumerable: true, configurable: true })
}

/** A getter of the record's class counts, but not its methods. */
export function hasField(record: Record<string, unknown>, name: string | number): boolean {
  return (
    Object.hasOwn(record, name) || (name in record && !(name in {}) && typeof record[name] !== 'function')
  )
}
