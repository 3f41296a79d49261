import { show } from '../../support/errors.js'
import { isThenable } from '../../support/kinds.js'
import type { Rule } from '../../support/options.js'
import { ignore } from '../../support/promises.js'
import { describe } from './definition.js'
import type { Method } from './tables.js'
import type { Key } from './types.js'

export const aFunction: Rule = ['a function', (value) => typeof value === 'function']

/** A method that passes its arguments on to `next`, or throws if they fail the test for the member of that name. */
export function validator(name: Key, test: Method, next: Method = ignore): Method {
  return function (...values) {
    const verdict = test.apply(this, values)
    return verdict && !isThenable(verdict) ? next.apply(this, values) : refuse(this, name, verdict, ...values)
  }
}

function refuse(self: unknown, name: Key, verdict: unknown, ...values: unknown[]): never {
  const member = `${String(name)} of ${describe(self)}`
  if (!isThenable(verdict))
    throw new TypeError(`${member} refuses ${values.map(show).join(', ') || 'this call'}`)
  // The error below reports the mistake, so the promise's own rejection has nothing to add.
  verdict.then(undefined, ignore)
  throw new TypeError(`the test for ${member} must not return a promise`)
}
