import fc from 'fast-check'

export class Money {
  constructor(readonly cents) {}

  equals(other) {
    return other instanceof Money && other.cents === this.cents
  }

  // Poor on purpose, so that unequal values collide.
  hashCode() {
    return this.cents % 2
  }
}

/**
 * Pairs of a text and a function that builds a fresh value. Two values are equal exactly when their texts are the
 * same, which gives the tests an oracle. The values are small and alike, so that equal ones come up often.
 */
export const { described } = fc.letrec((tie) => {
  const leaf = (text, build) => fc.constant({ text, build })
  const parts = fc.array(tie('described'), { maxLength: 2 })
  const texts = (list) => list.map(({ text }) => text)
  const built = (list) => list.map(({ build }) => build())
  const keyed = (list, flip) => {
    const entries = built(list).map((value, index) => [`key${index}`, value])
    return flip ? entries.reverse() : entries
  }
  const container = (name, build, order = (list) => list) =>
    fc.tuple(parts, fc.boolean()).map(([list, flip]) => ({
      text: `${name}(${order(texts(list))})`,
      build: () => build(list, flip),
    }))

  return {
    described: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        ...[0, -0, 1, 1n, '1', NaN, null, undefined].map((value) =>
          leaf(`${typeof value} ${value}`, () => value),
        ),
        ...[0, NaN].map((time) => leaf(`Date ${time}`, () => new Date(time))),
        ...[1, 3].map((cents) => leaf(`Money ${cents}`, () => new Money(cents))),
        ...[Uint8Array, Float64Array].map((Typed) => leaf(Typed.name, () => Typed.of(1))),
      ),
      container('Array', built),
      container('Object', (list, flip) => Object.fromEntries(keyed(list, flip))),
      container('Map', (list, flip) => new Map(keyed(list, flip))),
      container(
        'Set',
        (list) => new Set(built(list).map((value) => [value])),
        (list) => list.sort(),
      ),
    ),
  }
})

/** `depth` containers, one inside the other, around a core. */
export function nest(depth, core, wrap = (inner) => [inner]) {
  let value = core
  for (let level = 0; level < depth; level++) value = wrap(value)
  return value
}

/** A ring of linked nodes with these labels. */
export function ring(...labels) {
  const nodes = labels.map((label) => ({ label }))
  for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % nodes.length]
  return nodes[0]
}
