// The steps that read [key, value] entries.

import { needsAt } from '../../../support/errors.js'
import { type Chain, through } from '../../engine/chain.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Block, recipe } from '../../engine/stage.js'
import type { Entry } from '../../types/signatures.js'

export const keyOf = (entry: Entry): unknown => entry[0]
export const valueOfEntry = (entry: Entry): unknown => entry[1]

/** The elements, or what the block makes of them, checked to be entries. */
export function entriesOf<T>(chain: Chain<T>, name: string, block?: Block<T>): Chain<Entry> {
  return through(chain, block ? name : UNLISTED, checkingEntries, block, name)
}

const checkingEntries = recipe({ isElementwise: true }, ({ operand }) => ({
  push(_, entry, index) {
    if (typeof entry === 'object' && (entry as Entry | null)?.length === 2) return entry
    throw needsAt(operand as string, '[key, value] entries', entry, index)
  },
}))
