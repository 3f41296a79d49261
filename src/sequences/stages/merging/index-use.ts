import { MESSAGE } from '../../../values/messages/send.js'
import type { Block } from '../../engine/stage.js'

/** On a callback of ours: the user's callbacks, to which it only hands the index on. */
export const CALLS: unique symbol = /* @__PURE__ */ Symbol('calls')

/**
 * Whether a callback can see its second argument. `length` does not count a parameter that has a default, or a rest
 * parameter, so the text is read too.
 */
export function takesIndex(block: Block): boolean {
  // A message gives the index only in its errors.
  if (MESSAGE in block) return false
  if (CALLS in block) return (block[CALLS] as Block[]).some(takesIndex)
  if (block.length > 1) return true
  const text = Function.prototype.toString.call(block)
  if (/^(async\s+)?[\w$]+\s*=>/.test(text)) return false
  return /(?<![\w$.])arguments\b/.test(text) || /\.\.\.|,\s*\S/.test(parametersIn(text))
}

/** The text of the parameters, without what their own brackets enclose. */
function parametersIn(text: string): string {
  let parameters = ''
  let depth = 0
  for (const character of text.slice(text.indexOf('(') + 1)) {
    if (')]}'.includes(character) && --depth < 0) break
    if (depth === 0) parameters += character
    if ('([{'.includes(character)) depth++
  }
  return parameters
}
