// The fast path of `depend`. Where nothing lies between one wrapper and the next, the order of the calls is known
// beforehand. They are then made one after another, past the inner wrappers, and nothing is tracked.

import { isThenable } from '../../support/kinds.js'
import { isClass } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import type { Method } from '../core/tables.js'
import type { Key, Target } from '../core/types.js'
import { WeakList } from '../core/weak-list.js'
import { type Methods, type Rule, steps, tracking } from './prerequisites.js'

/** The targets that have a rule for one name, and whether one object could have two of them. */
interface Declarations {
  readonly targets: WeakList<Target>
  isStacked: boolean
}

interface Plan {
  /** The calls before a rule's original, by name or as functions. */
  readonly calls: (Key | Method)[]
  /** The wrappers that those pass over. An object that overrides one of them cannot use the plan. */
  readonly wrappers: { name: Key; wrapper: Method }[]
}

const known = /* @__PURE__ */ shared('rules', {
  byName: /* @__PURE__ */ new Map<Key, Declarations>(),
  byWrapper: /* @__PURE__ */ new WeakMap<Method, Rule>(),
  count: 0,
})

export function noteRule(target: Target, name: Key): void {
  const declarations = known.byName.get(name) ?? { targets: new WeakList(), isStacked: false }
  const excludes = (a: Target, b: Target) =>
    isClass(a) && isClass(b) && a !== b && !(a.prototype instanceof b)
  declarations.isStacked ||= declarations.targets.items.some(
    (old) => !excludes(old, target) || !excludes(target, old),
  )
  declarations.targets.add(target)
  known.byName.set(name, declarations)
  known.count++
}

export function wrapperFor(rule: Rule): Method {
  const { name, original } = rule
  const first = rule.prerequisites[0] as Key
  const tracked = tracking(rule, () => isStacked(name))
  let plan: Plan | undefined
  let plannedAt = -1
  let singleAt = -1

  function planned(this: unknown, ...args: unknown[]): unknown {
    const self = this as Methods
    if (plannedAt !== known.count) {
      plan = planFor(rule, self)
      plannedAt = known.count
      if (plan?.calls.length === 1 && plan.wrappers.length === 0) singleAt = plannedAt
    }
    if (!plan || steps.open > 0 || !fits(plan, self)) return tracked.apply(self, args)
    const waiting = callFrom(0, plan.calls, self)
    return waiting ? after(waiting, original).apply(self, args) : original.apply(self, args)
  }

  // One prerequisite is the usual case, and the engine can inline a method whose name is a constant of the closure.
  function withPrerequisites(this: unknown, ...args: unknown[]): unknown {
    if (singleAt !== known.count || steps.open > 0) return planned.apply(this, args)
    const result = ((this as Methods)[first] as Method)()
    return isThenable(result) ? after(result, original).apply(this, args) : original.apply(this, args)
  }
  known.byWrapper.set(withPrerequisites, rule)
  return withPrerequisites
}

function isStacked(name: Key): boolean {
  return Boolean(known.byName.get(name)?.isStacked)
}

function planFor(outermost: Rule, self: Methods): Plan | undefined {
  const [calls, wrappers]: [Plan['calls'], Plan['wrappers']] = [[], []]
  const started = new Set([outermost.name])
  function add(name: Key): boolean {
    if (started.has(name)) return true
    started.add(name)
    if (!known.byName.has(name)) return calls.push(name) > 0
    const wrapper = self[name] as Method
    const rule = known.byWrapper.get(wrapper)
    if (rule?.name !== name || !addPrerequisites(rule)) return false
    wrappers.push({ name, wrapper })
    return calls.push(rule.original) > 0
  }
  const addPrerequisites = (rule: Rule) => !isStacked(rule.name) && rule.prerequisites.every(add)
  return addPrerequisites(outermost) ? { calls, wrappers } : undefined
}

function fits({ wrappers }: Plan, self: Methods): boolean {
  for (let at = 0; at < wrappers.length; at++) {
    const { name, wrapper } = wrappers[at] as Plan['wrappers'][number]
    if (self[name] !== wrapper) return false
  }
  return true
}

/** Makes the calls in turn. It gives a promise if one of them does. */
function callFrom(start: number, calls: Plan['calls'], self: Methods): PromiseLike<unknown> | undefined {
  for (let at = start; at < calls.length; at++) {
    const call = calls[at] as Key | Method
    const result = typeof call === 'function' ? call.call(self) : (self[call] as Method)()
    if (isThenable(result)) return after(result, callFrom as Method)(at + 1, calls, self)
  }
  return undefined
}

/** A method that waits for a promise first. A closure in its place would cost its caller an allocation at each call. */
function after(promise: PromiseLike<unknown>, method: Method) {
  return function (this: unknown, ...args: unknown[]): Promise<unknown> {
    return Promise.resolve(promise).then(() => method.apply(this, args))
  }
}
