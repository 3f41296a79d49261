// Tells when the keys on the two sides of a join have types that can never be equal.
import { show } from '../../../support/errors.js'
import { isMissing, kindOf } from '../../../support/kinds.js'
import { TUPLE } from '../../../support/protocols.js'

/** A key may be cyclic or huge, so only this many of its parts are looked at. */
const MAX_PARTS = 1_000
/** Past this many layouts in one place, the keys are taken to have no layout that could be wrong. */
const MAX_LAYOUTS = 32

/** One type of key, such as text, arrays of two parts, or objects with certain fields. */
interface KeyLayout {
  readonly kind: string
  /** The names of an object's fields, in order. */
  readonly fields: string[] | undefined
  readonly parts: KeyTypes[]
  /** Of text: one sample of each form in which it holds times. */
  readonly times: Map<string, string>
}

/** The types of the keys on one side, or of one part of those keys. A missing part has no type. */
export class KeyTypes {
  readonly #layouts = new Map<string, KeyLayout>()
  #isAnything = false

  static of(keys: readonly unknown[]): KeyTypes {
    const types = new KeyTypes()
    for (const key of keys) types.add(key)
    return types
  }

  /** Tells whether the key is complete, which it is if no part of it is missing. */
  add(key: unknown, budget = { parts: MAX_PARTS }): boolean {
    if (isMissing(key)) return false
    this.#isAnything ||= budget.parts-- <= 0 || this.#layouts.size > MAX_LAYOUTS
    if (this.#isAnything) return true
    const kind = kindName(key)
    const fields = kind === 'objects' ? Object.keys(key).sort() : undefined
    const values = fields?.map((field) => Reflect.get(key, field)) ?? itemsOf(key)
    const name = values ? kind + JSON.stringify(fields ?? values.length) : kind
    const parts = values?.map(() => new KeyTypes()) ?? []
    const layout = this.#layouts.get(name) ?? { kind, fields, parts, times: new Map() }
    this.#layouts.set(name, layout)
    const form = typeof key === 'string' && timeFormOf(key)
    if (form && layout.times.size < MAX_LAYOUTS) layout.times.set(form, key)
    return layout.parts.filter((part, at) => !part.add(values?.[at], budget)).length === 0
  }

  /** Whether no complete key of these types can equal one of the other's. */
  excludes(other: KeyTypes): boolean {
    if (this.#isAnything || other.#isAnything) return false
    const [own, others] = [this.#layouts, other.#layouts]
    if (own.size === 0 || others.size === 0) return false
    // Keys that vary in length or in their fields, as paths do, may well differ from all of the other side's.
    const varies = own.size > 1 || others.size > 1
    return [...own].every(([name, { kind, parts, times }]) => {
      const twin = others.get(name)
      if (twin?.times.size && times.size > 0) return ![...times.keys()].some((form) => twin.times.has(form))
      if (twin) return parts.some((part, at) => part.excludes(twin.parts[at] as KeyTypes))
      return !varies || [...others.values()].every((layout) => layout.kind !== kind)
    })
  }

  toString(): string {
    if (this.#isAnything) return 'anything'
    return Array.from(this.#layouts.values(), showLayout).join(' or ') || 'missing'
  }
}

function kindName(key: NonNullable<unknown>): string {
  if (typeof key !== 'object') return typeof key === 'string' ? 'text' : `${typeof key}s`
  if (TUPLE in key) return 'tuples'
  const kind = kindOf(key)
  if (kind === 'list') return Array.isArray(key) ? 'arrays' : `${Reflect.get(key, Symbol.toStringTag)}s`
  if (kind === 'record') return 'objects'
  return kind === 'identity' || kind === 'custom' || kind === 'instance' ? 'instances' : `${kind}s`
}

const timeText =
  /^(?:\d{4}-\d\d(?:-\d\d(?:[T ]\d\d:\d\d[\d:.]*(?:Z|[-+][\d:]+)?)?)?|\d\d?([-/.])\d\d?\1\d{4})$/

/** Equal times differ as text if their forms do, as a day does from its midnight. A local time's fraction may be absent. */
function timeFormOf(text: string): string | undefined {
  if (!timeText.test(text)) return undefined
  return text
    .replace(/(?<=:\d\d)\.\d+$/, '')
    .replace(/\b\d\b|\d\d?/g, '00')
    .replaceAll('+', '-')
}

function itemsOf(key: NonNullable<unknown>): unknown[] | undefined {
  return kindOf(key) === 'list' ? Array.from(key as Iterable<unknown>) : undefined
}

function showLayout({ kind, fields, parts, times }: KeyLayout): string {
  if (times.size > 0) return `text such as ${show([...times.values()][0])}`
  if (fields) return `{ ${fields.map((field, at) => `${field}: ${parts[at]}`).join(', ')} }`
  if (kind === 'arrays') return `[${parts.join(', ')}]`
  return parts.length > 0 ? `${kind} of [${parts.join(', ')}]` : kind
}
