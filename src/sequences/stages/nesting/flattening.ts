import { isNested } from '../../../support/kinds.js'
import { type Chain, through } from '../../engine/chain.js'
import { flatMapping } from '../basic/passing.js'
import { leavesOf } from './leaves.js'

export function flattened<Next>(chain: Chain, name: string, depth: number, listedAs = name): Next {
  const open = (value: unknown): Iterable<unknown> => {
    if (depth === 0 || !isNested(value)) return [value]
    return depth === 1 ? value : leavesOf(name, value, depth - 1)
  }
  return through(chain, listedAs, flatMapping, open)
}
