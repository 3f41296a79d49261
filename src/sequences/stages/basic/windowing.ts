// The stages that gather a fixed number of values, and those that hand such a window to a block as its arguments.
import { ignore } from '../../../support/promises.js'
import { type Chain, through } from '../../engine/chain.js'
import * as templates from '../../engine/compiler/templates.js'
import { slices, spreading, windows } from '../../engine/compiler/window-templates.js'
import { type Context, type Recipe, recipe, SKIP, type Stage, type Template } from '../../engine/stage.js'

/** The widest window that has a template of its own. */
const MAX_COMPILED = 4
/** A slice this long or shorter is made at its full length, where a growing array would take more room. */
const MAX_PREMADE = 1_024

type Variadic = (...args: unknown[]) => unknown

/** Gives the recipe for each size. */
function sized(
  templateFor: (size: number) => Template,
  start: (size: number, context: Context) => Stage<unknown[]>,
): (size: number) => Recipe {
  const made: Recipe[] = []
  return (size) => {
    const plain = (context: Context) => start(size, context) as Stage
    if (size > MAX_COMPILED) return plain
    made[size] ??= recipe({ template: templateFor(size) }, plain)
    return made[size]
  }
}

const slicing = sized(slices, (size, { operand }) => {
  let slice: unknown[] = []
  let filled = 0
  return {
    push(value) {
      if (filled === 0) slice = new Array(Math.min(size, MAX_PREMADE))
      slice[filled++] = value
      if (filled < size) return SKIP
      filled = 0
      return slice
    },
    end: () => (filled > 0 ? [(operand as Variadic)(slice.slice(0, filled))] : []),
  }
})

export function sliced<Next>(
  chain: Chain,
  name: string,
  size: number,
  complete = (slice: unknown[]) => slice,
): Next {
  return through(chain, name, slicing(size), undefined, complete)
}

/** A last slice that is short is filled up. */
export function padded<Next = Chain>(chain: Chain, name: string, size: number, padding?: unknown): Next {
  return sliced(chain, name, size, (slice) => slice.concat(new Array(size - slice.length).fill(padding)))
}

export const neighbours = sized(windows, (size) => {
  const ring: unknown[] = []
  let oldest = 0
  return {
    push(value, _, index) {
      ring[oldest++] = value
      if (oldest === size) oldest = 0
      if (index < size - 1) return SKIP
      const window = new Array(size)
      for (let at = 0, place = oldest; at < size; at++) {
        window[at] = ring[place++]
        if (place === size) place = 0
      }
      return window
    },
  }
})

export const mappingWindows = sized(spreading(templates.map), (_, { block }) => ({
  ask: (window) => (block as Variadic)(...window),
  push: (_, answer) => answer,
}))

export const visitingWindows = sized(spreading(templates.each), (_, { block }) => ({
  ask: (window) => (block as Variadic)(...window),
  push: ignore,
  result: ignore,
}))

export const reducingWindows = sized(spreading(templates.reduce, '@memo, '), (_, { block, operand }) => {
  let memo = operand
  return {
    ask: (window) => (block as Variadic)(memo, ...window),
    push: (_, next) => (memo = next),
    result: () => memo,
  }
})
