// A step of `produce` may await the promise that it is given. One that takes it for its value would go wrong in silence.
import { ignore } from '../../support/promises.js'

/** Calls `next` with a stand-in for the promise, and throws if it reads a field that no promise has, or computes with it. */
export function nextAfterPromise(next: (previous: never) => unknown, promise: Promise<unknown>): unknown {
  let mistake: TypeError | undefined
  const guarded = new Proxy(promise, {
    get(_, name) {
      if (typeof name === 'string' ? !(name in promise) : name === Symbol.toPrimitive) {
        promise.catch(ignore)
        mistake = new TypeError(
          'produce does not await its step, which took the last promise for its value: use produceAsync',
        )
        throw mistake
      }
      const member = Reflect.get(promise, name)
      // A promise's methods do not work on a proxy.
      return typeof member === 'function' && name !== 'constructor' ? member.bind(promise) : member
    },
  })
  const result = next(guarded as never)
  if (!mistake) return result === guarded ? promise : result
  // An async step has turned the error into a rejection.
  Promise.resolve(result).catch(ignore)
  throw mistake
}
