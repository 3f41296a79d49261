import { show } from '../../support/errors.js'
import { fieldsOf } from '../../support/field-order.js'
import { isDate, isNested } from '../../support/kinds.js'

/** JSON that loses less: collections become arrays, bigints become text, and errors keep their messages. */
export function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  try {
    // A replacer slows `JSON.stringify` several times over, so it is used only where it is needed.
    return JSON.stringify(value, isPlainJson(value, 0) ? undefined : nearestJson()) ?? 'null'
  } catch (cause) {
    if (!/call stack|too much recursion/.test((cause as Error | undefined)?.message ?? '')) throw cause
    throw new RangeError('a value is nested too deeply to be written as JSON', { cause })
  }
}

/** Whether `JSON.stringify` needs no help with the value. It gives up on a deep one, which may be circular. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (isUnwritable(value)) return false
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint'
  if (isDate(value)) return true
  if (depth > 3) return false
  const isPlain = (part: unknown) => isPlainJson(part, depth + 1)
  if (Array.isArray(value)) return value.every(isPlain)
  return isPlainRecord(value) && hasNativeOrder(value) && Object.values(value).every(isPlain)
}

/** `JSON.stringify` would write `null` for these. */
const isUnwritable = (value: unknown) =>
  typeof value === 'number' ? !Number.isFinite(value) : isDate(value) && Number.isNaN(value.getTime())

function nearestJson(): (this: Record<string, unknown>, key: string, value: unknown) => unknown {
  // Each record gets one view, or `JSON.stringify` would not notice a circle.
  const views = new Map<object, object>()
  return function (key, value) {
    // By now a date has been through its `toJSON`.
    const given = value ?? this[key]
    if (isUnwritable(given)) {
      const field = key === '' || Array.isArray(this) ? '' : `, in the field ${show(key)}`
      throw new RangeError(
        `JSON has no form for ${given}${field}. Replace it first, as with null or with text`,
      )
    }
    if (typeof value === 'bigint') return String(value)
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
    if (isNested(value)) return [...value]
    if (!(value instanceof Error) && hasNativeOrder(value)) return value
    if (!views.has(value)) views.set(value, viewOf(value))
    return views.get(value)
  }
}

function viewOf(record: object): object {
  if (record instanceof Error) return Object.assign({ name: record.name, message: record.message }, record)
  // An object lists names such as `2024` first, whatever their order in the header. A proxy need not.
  return new Proxy({ ...record }, { ownKeys: () => fieldsOf(record) })
}

function hasNativeOrder(record: object): boolean {
  const keys = Object.keys(record)
  return fieldsOf(record).every((field, index) => field === keys[index])
}

export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  return value.constructor === Object && !('toJSON' in value) && !(Symbol.iterator in value)
}
