import { type Chain, through } from '../../engine/chain.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeySet } from './key-set.js'

export const keepingFirsts = recipe({ holds: 'keys' }, () => {
  const seen = new KeySet()
  return { push: (value, key) => (seen.add(key) ? value : SKIP) }
})

export function distinct<T, Next>(chain: Chain<T>, name: string, key?: Block<T>): Next {
  return through(chain, name, keepingFirsts, key)
}
