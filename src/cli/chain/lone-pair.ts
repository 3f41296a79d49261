// A pair that is a chain's whole result looks like a list of two elements. Only the chain's text tells them apart.
import type { Expression } from 'acorn'
import { keepingSteps, lastMakerIn } from '../../io/writing/provenance.js'
import { callsIn } from './independence.js'
import { nameIn } from './nodes.js'

const choosingOne = ['first', 'last', 'find', 'only', 'min', 'max', 'minBy', 'maxBy']

/** Whether the chain ends by choosing among a summary's entries or a join's pairs. */
export function choosesPair(chain: Expression): boolean {
  const calls = callsIn(chain)
  const names = calls.map(({ callee }) => nameIn(callee) ?? '')
  if (calls.at(-1) !== chain || !choosingOne.includes(names.pop() ?? '')) return false
  const keeping = ['mapValues', ...keepingSteps.split(/\s+/)]
  return lastMakerIn(names.filter((name) => !keeping.includes(name)).slice(-1)) !== undefined
}
