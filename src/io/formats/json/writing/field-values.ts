/**
 * Puts the values of a record's fields at the start of `values`. V8 reads a field in a `for…in` loop several times
 * quicker than by a name from a list, so that loop serves for as long as the two agree.
 */
export function readFields(record: object, fields: readonly string[], values: unknown[]): void {
  const cells = record as Record<string, unknown>
  let index = 0
  for (const field in cells) {
    if (index === fields.length || field !== fields[index]) break
    values[index++] = cells[field]
  }
  for (; index < fields.length; index++) {
    const field = fields[index] as string
    // A record that lacks a field named `constructor` must not give the one that every object inherits.
    values[index] = field in Object.prototype && !Object.hasOwn(cells, field) ? undefined : cells[field]
  }
}
