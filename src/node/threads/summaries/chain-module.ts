import type { AsyncSeq } from '../../../sequences/seq.js'

/** The function that a module exports to build a chain. */
export async function chainIn(url: string, name: string): Promise<(records: AsyncSeq<unknown>) => unknown> {
  const exports = await import(url)
  // The exports of a CommonJS module are the fields of its default export.
  const found = [exports, exports.default]
    .map((owner) => Object.hasOwn(Object(owner), name) && owner[name])
    .find((value) => typeof value === 'function')
  if (!found) throw new TypeError(`threadedSummary found no function exported as "${name}" in ${url}`)
  return found
}
