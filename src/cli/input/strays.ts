import type { Input } from '../../io/bytes/input.js'
import { declaring } from '../../io/columns/column.js'
import { show } from '../../support/errors.js'

const mostRemembered = 1000

/** Remembers where each word among numbers was first met, so that an error about one can name its cell. */
export class Strays {
  readonly #places = new Map<unknown, string>()

  readonly note = (cell: string, name: string, input: Input, line: number): void => {
    if (this.#places.size >= mostRemembered || this.#places.has(cell)) return
    const choices = `${input.spell('missing', cell)} if it stands for no value, or ${declaring(input, name, 'text')}`
    this.#places.set(
      cell,
      `${show(cell)} is in column ${show(name)} of ${input.name}, line ${line}. Pass ${choices}`,
    )
  }

  /** The same error, with the place of the value that caused it, if that is one of these. */
  explain(error: unknown): unknown {
    const { values } = Object(error) as { values?: unknown }
    // Arithmetic makes NaN of any word.
    const placeOf = (value: unknown) =>
      Number.isNaN(value) ? [...this.#places.values()][0] : this.#places.get(value)
    const place = Array.isArray(values) && values.map(placeOf).find(Boolean)
    return place ? new Error(`${(error as Error).message}. ${place}`, { cause: error }) : error
  }
}
