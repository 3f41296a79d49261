// How the instances of classes that know nothing of this library, such as `ObjectId`, `Decimal` and `URL`, are equal.
import { kindOf } from '../support/kinds.js'

type Instance = { equals?(other: unknown): unknown; toJSON?(): unknown; [Symbol.toStringTag]?: string }

/** The instances whose JSON is a structure, as an entity's is. It may be slow to make, so it is asked for only once. */
const entities = /* @__PURE__ */ new WeakSet<object>()

/** The primitive that stands for an instance, or `undefined` if there is none. */
export function primitiveOf(instance: Instance): unknown {
  if (!('toJSON' in instance)) return primitiveOfBuiltIn(instance)
  // A collection would be read to its end.
  if (Symbol.iterator in instance || entities.has(instance)) return undefined
  try {
    const json = instance.toJSON?.()
    if (Object(json) !== json) return json
    // Extended JSON wraps a primitive in the name of its type, as in `{ $numberDecimal: '1.5' }`.
    const [[name, wrapped], second] = Object.entries(json as object) as [[string, unknown], unknown]
    if (!second && name[0] === '$' && typeof wrapped === 'string') return wrapped
  } catch {
    // What has no JSON is not known by it.
  }
  entities.add(instance)
  return undefined
}

function primitiveOfBuiltIn(instance: object): unknown {
  const tag = {}.toString.call(instance).slice(8, -1)
  if (tag === 'ArrayBuffer') return new Uint8Array(instance as ArrayBuffer).join()
  return ['RegExp', 'URLSearchParams', 'Intl.Locale'].includes(tag) ? String(instance) : undefined
}

/** Whether nothing but the value itself can be equal to it. */
export function isKnownByIdentity(value: unknown): boolean {
  const kind = kindOf(value)
  return kind === 'identity' || (kind === 'instance' && standInFor(value as Instance) === value)
}

export function equalInstances(a: Instance, b: Instance): boolean {
  const hasEquals = typeof a.equals === 'function'
  // Many an `equals` converts what it is given, or throws, unless that is of its own class.
  if (!isOfOneClass(a, b) && !(hasEquals && a.equals === b.equals)) return false
  if (hasEquals && a.equals?.(b)) return true
  // Like `NaN`, an invalid value is not equal to itself by its own account, but is one key.
  if (hasEquals && a.equals?.(a)) return false
  const primitive = primitiveOf(a)
  return primitive !== undefined && Object.is(primitive, primitiveOf(b))
}

/** A class of the platform has a twin in each realm, and a tag that tells it. */
function isOfOneClass(a: Instance, b: Instance): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true
  return (
    a instanceof Object !== b instanceof Object && {}.toString.call(a) === {}.toString.call(b) && !a.toJSON
  )
}

/** What to hash in place of an instance. Those that are equal give the same. */
export function standInFor(instance: Instance): unknown {
  const primitive = primitiveOf(instance)
  if (typeof instance.equals !== 'function') return primitive === undefined ? instance : primitive
  // `equals` often overlooks how a value is spelt, as with `1.0` and `1`, or the case of an address.
  const text = String(primitive === undefined ? instance : primitive)
  // Long ids would round to one number.
  if (/^\d{16,}$/.test(text)) return text
  if (!Number.isNaN(Number(text))) return Number(text)
  // Text that is neither JSON nor a number may show what `equals` ignores.
  return primitive === undefined ? '' : text.trim().toLowerCase()
}
