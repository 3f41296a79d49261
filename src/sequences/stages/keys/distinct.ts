import { type Chain, through } from '../../engine/chain.js'
import type { DistinctStage } from '../../engine/compiler/template-stages.js'
import * as templates from '../../engine/compiler/templates.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeySet } from './key-set.js'

export const keepingFirsts = recipe({ template: templates.uniq, holds: 'keys' }, (): DistinctStage => {
  const seen = new KeySet()
  return { seen, push: (value, key) => (seen.add(key) ? value : SKIP) }
})

export function distinct<T, Next>(chain: Chain<T>, name: string, key?: Block<T>): Next {
  return through(chain, name, keepingFirsts, key)
}
