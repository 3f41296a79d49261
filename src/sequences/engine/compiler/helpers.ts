// What the text of a loop may call.
export { refuseNaN } from '../../../support/errors.js'
export { asItems } from '../../../support/kinds.js'
export { refusePromise } from '../../../support/promises.js'
export { compareFrom } from '../../../values/compare.js'
export { MESSAGE } from '../../../values/messages/send.js'
export { BigSum, totalOf } from '../big-sum.js'
export { closeAll } from '../closing.js'
export { arrayIterator, DONE } from '../cursor.js'
export { endInputOf, FIELDS } from '../field-keys.js'
export { forecast } from '../forecast.js'
export { sizeOf } from '../plan.js'
export { PUSH } from '../pushed.js'
export { adviceFor, Slot } from '../slot.js'
export { SKIP } from '../stage.js'

/**
 * What a message or a field is looked up on when the value is `null` or `undefined`. With `?.` in its place, V8 would no longer
 * know which method the look-up finds.
 */
export const NOTHING = Object.create(null)

/** What the engine's own iterators inherit from, with any helpers that it has. */
export const ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([].values()))
