// A step of `produce` may await the promise that it is given. One that takes it for its value would go wrong in silence.
import { ignore } from '../../support/promises.js'

/**
 * Calls `next` with a stand-in for the promise. It throws if the step reads a field that no promise has, or computes
 * with it, and neither awaits it nor uses its `then`, `catch` or `finally`.
 */
export function nextAfterPromise(next: (previous: never) => unknown, promise: Promise<unknown>): unknown {
  let [isTakenForValue, isTakenForPromise] = [false, false]
  const guarded = new Proxy(promise, {
    get(_, name) {
      const member = Reflect.get(promise, name)
      isTakenForValue ||= typeof name === 'string' ? !(name in promise) : name === Symbol.toPrimitive
      isTakenForPromise ||= name === 'then' || name === 'catch' || name === 'finally'
      // A promise's methods do not work on a proxy.
      return typeof member === 'function' && name !== 'constructor' ? member.bind(promise) : member
    },
  })
  const isMistaken = (): boolean => isTakenForValue && !isTakenForPromise
  let result: unknown
  try {
    result = next(guarded as never)
    if (!isMistaken()) return result === guarded ? promise : result
  } catch (error) {
    if (!isMistaken()) throw error
  }
  for (const dropped of [promise, result]) Promise.resolve(dropped).catch(ignore)
  throw new TypeError(
    'produce does not await its step, which took the last promise for its value: use produceAsync',
  )
}
