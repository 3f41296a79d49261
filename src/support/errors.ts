/** A short rendering of any value, for error messages. It never reads a sequence or calls user code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `an array of ${value.length}`
  const kind: unknown = Object.getPrototypeOf(value)?.constructor?.name
  return kind && kind !== 'Object' ? `an instance of ${kind}` : 'an object'
}

/** What to say of a thrown value, which need not be an error. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error
  if (typeof error !== 'object' || error === null) return show(error)
  if ('message' in error && typeof error.message === 'string') return error.message
  try {
    return JSON.stringify(error)
  } catch {
    return show(error)
  }
}

/** The error for a bad argument: it names the operation, what it needs and what it got. */
export function needs(operation: string, what: string, got: unknown, ErrorClass = TypeError): Error {
  return new ErrorClass(`${operation} needs ${what}, but got ${show(got)}`)
}

/**
 * An error that the data caused. It keeps the values at fault as they were, so that whoever knows the source can find
 * where they came from: the element or key that was refused, or the two that cannot be compared or joined.
 */
export interface DataError extends Error {
  readonly values: readonly unknown[]
}

export function blaming(error: Error, ...values: unknown[]): DataError {
  return Object.defineProperty(error, 'values', { value: values }) as DataError
}

/** Like `needs`, for a bad element, with its index. */
export function needsAt(
  operation: string,
  what: string,
  got: unknown,
  index: number,
  ErrorClass = TypeError,
): DataError {
  return blaming(new ErrorClass(`${needs(operation, what, got).message} at index ${index}`), got)
}

/** Throws if the figure, which is a term or is made from the terms, shows that one of them was `NaN`. */
export function refuseNaN(operation: string, figure: unknown): void {
  if (Number.isNaN(figure))
    throw blaming(new RangeError(`${operation} needs numbers, but got NaN: ${NAN_ADVICE}`), figure)
}

export const NAN_ADVICE =
  'arithmetic on a missing value gives NaN, so give it a default with ??, or select the elements that have one'

export function requireFunction(operation: string, value: unknown): void {
  if (typeof value !== 'function') throw needs(operation, 'a function', value)
}

export function allowFunction(operation: string, value: unknown): void {
  if (value !== undefined) requireFunction(operation, value)
}

export function requireText(operation: string, value: unknown): void {
  if (typeof value !== 'string') throw needs(operation, 'a string', value)
}

/** Requires a whole number from `least` up. Another number is a `RangeError`, another type a `TypeError`. */
export function requireInteger(operation: string, value: unknown, least = -Infinity): void {
  if (Number.isInteger(value) && (value as number) >= least) return
  const what = least > -Infinity ? `a whole number of ${least} or more` : 'a whole number'
  throw needs(operation, what, value, typeof value === 'number' ? RangeError : TypeError)
}

/** Like `requireInteger`, but `Infinity` will do. */
export function requireCount(operation: string, value: unknown, least = 0): void {
  if (value !== Infinity) requireInteger(operation, value, least)
}
