import { expect, test } from 'vitest'
import { settings } from '../../src/sequences/engine/compiler/settings.js'

export const canCompile = !process.execArgv.includes('--disallow-code-generation-from-strings')

/** The settings that force each way of running a plain chain, however short its input. */
export const engines = {
  plain: { compile: false },
  'a loop for each shape': { compile: true, shapeElements: 0, minSiteSize: Number.NaN },
  'a loop for each call site': { compile: true, siteElements: 0, minSiteSize: 0 },
}

/** Changes the compiler's settings, and gives the function that restores them. */
export function adopt(changes) {
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, settings[key]]))
  Object.assign(settings, changes)
  return () => void Object.assign(settings, before)
}

export function using(changes, run) {
  const restore = adopt(changes)
  try {
    return run()
  } finally {
    restore()
  }
}

/** A repeatable source that counts how it is used. An async one closes late, so a driver must wait for it. */
export function watched(items, { isAsync = false, failsToClose = false } = {}) {
  const seen = { opens: 0, pulls: 0, closes: 0, isExhausted: false }
  const close = () => {
    seen.closes++
    if (failsToClose) throw new Error('failed to close')
    return { done: true, value: undefined }
  }
  const open = () => {
    seen.opens++
    const iterator = items[Symbol.iterator]()
    const next = () => {
      const result = iterator.next()
      if (result.done) seen.isExhausted = true
      else seen.pulls++
      return result
    }
    return isAsync ? { next: async () => next(), return: () => tick().then(close) } : { next, return: close }
  }
  return { seen, source: { [isAsync ? Symbol.asyncIterator : Symbol.iterator]: open } }
}

export const tick = () => new Promise((resolve) => setImmediate(resolve))

export function* naturals() {
  for (let n = 0; ; n++) yield n
}

export async function gather(items) {
  const gathered = []
  for await (const item of items) gathered.push(item)
  return gathered
}

/** Each row is `[attempt, ErrorClass, message]`. */
export function refusesArguments(rows) {
  test.each(rows)('%s throws at the call', (attempt, ErrorClass, message) => {
    expect(attempt).toThrow(ErrorClass)
    expect(attempt).toThrow(message)
  })
}

/** Each row is `[attempt, message]`. */
export function refusesData(rows) {
  test.each(rows)('%s names what is wrong with the data', (attempt, message) =>
    expect(attempt).toThrow(message),
  )
}

/** The elements, and then the error if there is one. */
export async function outcomesOf(items) {
  const outcomes = []
  try {
    for await (const item of items) outcomes.push(item)
  } catch (error) {
    outcomes.push(error)
  }
  return outcomes
}
