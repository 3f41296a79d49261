// What the engine knows of a key that was given by the names of fields. `arguments/keys.ts` makes such keys.
import { show } from '../../support/errors.js'
import { lacksSide } from '../../support/field-order.js'
import { hasField } from '../../support/fields.js'
import type { Block } from './stage.js'

export const FIELDS: unique symbol = /* @__PURE__ */ Symbol('fields')
export const ON_END: unique symbol = /* @__PURE__ */ Symbol('end')

/** A key is the value of one field, or holds those of a list. */
export type KeyForm = 'value' | 'record' | 'array'

export interface FieldKey extends Block<unknown> {
  /** From this the compiler reads the fields in a loop, where V8 sees only one name. */
  [FIELDS]?: NamedFields
  /** A driver checks these when the step's input has ended. */
  [ON_END]?: { check(): void }
}

export function endInputOf(block: Block | undefined): void {
  ;(block as FieldKey | undefined)?.[ON_END]?.check()
}

/** It looks at elements until it has seen each name, so that one which no element has is not taken for missing values. */
export class NamedFields {
  isOpen = true
  #unseen: readonly string[]
  /** What the first element that lacked a name is like. */
  #sample: string | undefined

  constructor(
    readonly operation: string,
    readonly form: KeyForm,
    readonly names: readonly string[],
    /** For each name, what reverses its order, if it is to be reversed. */
    readonly wrappers: readonly (((value: unknown) => unknown) | undefined)[],
  ) {
    this.#unseen = names
  }

  /** Says whether it is still open. */
  see(element: unknown): boolean {
    this.#unseen = this.#unseen.filter((name) => !hasField(Object(element), name))
    this.isOpen = this.#unseen.length > 0
    if (this.isOpen && !lacksSide(Object(element))) this.#sample ??= likenessOf(element)
    return this.isOpen
  }

  check(): void {
    const sample = this.#sample
    this.#sample = undefined
    if (!sample || !this.isOpen) return
    throw new TypeError(
      `${this.operation} found the field ${show(this.#unseen[0])} in no element, and the first ${sample}. ` +
        'If it is nested, or all may lack it, pass a function',
    )
  }
}

function likenessOf(element: unknown): string {
  const shown = show(element)
  return shown === 'an object'
    ? `has { ${Object.keys(element as object)
        .slice(0, 30)
        .join(', ')} }`
    : `is ${shown}`
}
