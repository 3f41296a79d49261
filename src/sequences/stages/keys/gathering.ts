import { requireKey } from '../../../values/unfit-keys.js'
import { ValueSet } from '../../../values/value-set.js'
import { recipe } from '../../engine/stage.js'

/** The ending that puts its answers in a `ValueSet`. */
export const gathering = recipe({ holds: 'keys' }, () => {
  const set = new ValueSet()
  return {
    push(_, member) {
      if (typeof member === 'object') requireKey(member)
      set.add(member)
    },
    result: () => set,
  }
})
