// Runs the prerequisites of `depend`. Each runs once in a call, so a wrapper that is reached through another must learn
// what that one has run. Any override or wrap may lie between the two, and it may wait before it passes the call on.

import { isPromise, isThenable } from '../../support/kinds.js'
import { shared } from '../core/shared.js'
import type { Method } from '../core/tables.js'
import type { Key } from '../core/types.js'

export type Methods = Record<Key, Method>

/** What one wrapper does. */
export interface Rule {
  readonly name: Key
  readonly prerequisites: readonly Key[]
  readonly original: Method
}

/** A call that a wrapper makes, of a prerequisite or of its original. */
interface Step {
  readonly self: unknown
  readonly name: Key
  /** The prerequisites that the outermost call has started, and the rules that it has entered. */
  readonly started: (Key | Rule)[]
}

export const steps = /* @__PURE__ */ shared('steps', {
  current: undefined as Step | undefined,
  /** For each object, the steps whose promises have not settled, oldest first. */
  pending: /* @__PURE__ */ new WeakMap<object, Step[]>(),
  /** How many are on the stack or pending. */
  open: 0,
})

/** `isStacked` tells whether the original may lead to another wrapper of the same name. */
export function tracking(rule: Rule, isStacked: () => boolean): Method {
  const { name, prerequisites, original } = rule
  // Meeting this rule again means that the method calls itself, which is a new call.
  const leadsHere = (step: Step) => step.name === name && !step.started.includes(rule)

  function proceed(self: unknown, started: Step['started'], args: unknown[]): unknown {
    for (const key of prerequisites) {
      if (started.includes(key)) continue
      started.push(key)
      const step = { self, name: key, started }
      const result = take(step, (self as Methods)[key] as Method, [])
      if (isThenable(result)) return whilePending(step, result).then(() => proceed(self, started, args))
    }
    const step = { self, name, started }
    const result = take(step, original, args)
    return isPromise(result) && isStacked() ? whilePending(step, result) : result
  }

  return function (...args) {
    const { current, pending } = steps
    const isCurrent = current && current.self === this && leadsHere(current)
    const step = isCurrent ? current : pending.get(this as object)?.find(leadsHere)
    step?.started.push(rule)
    return proceed(this, step?.started ?? [name, rule], args)
  }
}

function take(step: Step, method: Method, args: unknown[]): unknown {
  const outer = steps.current
  steps.current = step
  steps.open++
  try {
    return method.apply(step.self, args)
  } finally {
    steps.current = outer
    steps.open--
  }
}

function whilePending(step: Step, result: PromiseLike<unknown>): Promise<unknown> {
  const pending = steps.pending.get(step.self as object) ?? []
  steps.pending.set(step.self as object, pending)
  pending.push(step)
  steps.open++
  return Promise.resolve(result).finally(() => {
    pending.splice(pending.indexOf(step), 1)
    steps.open--
  })
}
