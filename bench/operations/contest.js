// Turns the text of a row into two functions that give the same result.
import { inputs } from './inputs.js'

/** What the text of a row may name, beside its inputs. */
export function scopeOf({ from, fromAsync, upto, send, Enumerable }) {
  class Box {
    constructor(value) {
      this.value = value
    }
  }
  class Holder extends Enumerable {
    constructor(items) {
      super()
      this.items = items
    }
  }
  class Shelf extends Holder {
    *[Symbol.iterator]() {
      for (let at = 0; at < this.items.length; at++) yield this.items[at]
    }
  }
  class Crate extends Holder {
    each(block) {
      for (let at = 0; at < this.items.length; at++) block(this.items[at])
    }
  }
  async function* stream(items) {
    for (let at = 0; at < items.length; at++) yield items[at]
  }
  return { from, fromAsync, upto, send, Box, Shelf, Crate, stream, signal: new AbortController().signal }
}

const made = new Map()

function inputOf(name, size) {
  const key = `${name} ${size}`
  if (!made.has(key)) made.set(key, inputs[name](size))
  return made.get(key)
}

let serial = 0

/** The inputs are arguments, as they would be in a program, so that the JIT cannot take them for constants. */
export function contestOf([chain, loop], size, scope) {
  const names = Object.keys(inputs).filter((name) => new RegExp(`(?<![.\\w])${name}\\b`).test(chain))
  const compile = (body) => {
    const head = `${body.includes('await ') ? 'async ' : ''}(${names}) =>`
    // The number keeps V8 from sharing what it learns between functions of equal text.
    return new Function(...Object.keys(scope), `// ${serial++}\nreturn ${head} ${body}`)(
      ...Object.values(scope),
    )
  }
  return {
    ours: compile(chain),
    loop: compile(`{ ${loop} }`),
    args: names.map((name) => inputOf(name, size)),
  }
}

/** A result as text. A compensated sum differs from a plain one in its last digits. */
export function digestOf(result, { compared = (same) => same } = {}) {
  return JSON.stringify([compared(result)], (_, value) => {
    if (value instanceof Map || value instanceof Set) return [...value]
    if (typeof value === 'bigint') return String(value)
    return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value
  })
}

/** The operations of a sequence that have no row. */
export function missingFrom(rows, sequence) {
  const covered = new Set(Object.keys(rows).map((name) => name.match(/^\w+(?=$|[ ,])/)?.[0]))
  const operations = Object.getOwnPropertyNames(Object.getPrototypeOf(Object.getPrototypeOf(sequence)))
  return operations.filter((name) => name !== 'constructor' && !covered.has(name))
}
