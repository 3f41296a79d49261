// Calls the user's plan with a group, and notes the callbacks that it gives to the group's operations.
import { kindOf } from '../../../support/kinds.js'
import { type Chain, PLAN, WRAP } from '../../engine/chain.js'
import type { NamedFields } from '../../engine/field-keys.js'
import type { Recorder } from '../../engine/group.js'
import { type Plan, source } from '../../engine/plan.js'
import { mayShareState, testsPlaceholder } from './plan-text.js'

/**
 * The function given to `summarize`, `summarizeBy`, `pivot` or `pipeBy`. The manual and the errors call it a plan, but it
 * is not the engine's `Plan`: it makes those, by calling operations on the group.
 */
export type GroupPlan = (group: never) => unknown

/**
 * The place for the fields that a plan on this chain names, and their check, for when the groups have had all their
 * elements. A plan within a plan leaves both to the outer one.
 */
export function namedFieldsFor(
  chain: Chain,
): [namedFields: Map<string, NamedFields>, checkFields: () => void] {
  const outer = (chain[PLAN].input as Partial<Recorder>).namedFields
  const own = new Map<string, NamedFields>()
  return [
    outer ?? own,
    () => {
      for (const fields of own.values()) fields.check()
    },
  ]
}

/** Gives what the plan returns. With `callbacks`, it adds to those. */
export function callPlan(
  chain: Chain,
  plan: GroupPlan,
  recorder: Recorder,
  callbacks?: Set<object>,
): unknown {
  const endless = recorder.initials ? undefined : chain[PLAN].endless
  const group = chain[WRAP](source('group', recorder, false, endless))
  const returned = plan((callbacks ? watched(group, recorder, callbacks) : group) as never)
  recorder.isClosed = true
  if (callbacks && testsPlaceholder(plan, callbacks))
    recorder.refuse(
      'test a placeholder, which is always truthy: give it a default with or(), or test it in finish',
    )
  return returned
}

/**
 * Whether each key needs a call of the plan to itself, since a callback may change a variable that the call has made. A
 * callback that a second call gives too was made outside the plan.
 */
export function mayHoldState(
  plan: GroupPlan,
  callbacks: Set<object>,
  callAgain: (noted: Set<object>) => void,
): boolean {
  const suspects = mayShareState(plan, callbacks)
  if (suspects.length === 0) return false
  const again = new Set<object>()
  callAgain(again)
  return !suspects.every((callback) => again.has(callback))
}

/** The chain, and each that is made from it, behind a proxy that notes the functions among arguments and options. */
function watched(chain: Chain, recorder: Recorder, callbacks: Set<object>): Chain {
  const note = (argument: unknown): void => {
    const parts = kindOf(argument) === 'record' ? Object.values(argument as object) : [argument]
    for (const part of parts) if (typeof part === 'function') callbacks.add(part)
  }
  const wrap = (plan: Plan): Chain =>
    plan.input === recorder ? watched(chain[WRAP](plan), recorder, callbacks) : chain[WRAP](plan)
  return new Proxy(chain, {
    get(_, name, proxy) {
      if (name === WRAP) return wrap
      const member = Reflect.get(chain, name, proxy)
      if (typeof member !== 'function' || typeof name === 'symbol') return member
      // `every` is a function that has messages, so only its calls are taken over.
      return new Proxy(member, {
        apply(_, self, args) {
          args.forEach(note)
          return Reflect.apply(member, self, args)
        },
      })
    },
  })
}
