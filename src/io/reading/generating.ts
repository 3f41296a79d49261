// Functions that are made for one shape of record, where code may be generated. No text from a file enters their code.
import { settings } from '../../sequences/engine/compiler/settings.js'

export const mayGenerate = (): boolean => settings.compile && !settings.isForbidden

/** Files and parts that are alike share a function, which is then optimized already. */
const cache = new Map<string, unknown>()
const mostCached = 96
let serial = 0

/**
 * What the body of a function returns, with the `given` variables in scope. It is made once for each body and `key`, so
 * the key must tell apart all that is given. It is `undefined` if the runtime forbids it.
 */
export function generated<Made>(
  body: string,
  given: Record<string, unknown> = {},
  key = '',
): Made | undefined {
  const id = key + body
  if (cache.has(id)) return cache.get(id) as Made
  if (cache.size >= mostCached) cache.clear()
  try {
    // The serial number keeps V8 from sharing what it learns of one function with another of equal text.
    const make = new Function(...Object.keys(given), `'use strict' // ${serial++}\n${body}`)
    cache.set(id, make(...Object.values(given)))
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    settings.isForbidden = true
  }
  return cache.get(id) as Made | undefined
}
