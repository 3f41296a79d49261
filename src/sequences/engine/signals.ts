// Abort signals in a plan. Their steps pass every value on, and `AsyncRun` listens to them for the whole run.
import { Abort } from './abort.js'
import { type Plan, type Step, step, stepsOf, UNLISTED } from './plan.js'
import { type Recipe, recipe } from './stage.js'

/** The operand of a `signalled` step. */
export interface Cancellation {
  readonly signal: AbortSignal
  readonly isPatient: boolean
}

export const signalled: Recipe = /* @__PURE__ */ recipe({ isTransparent: true, canEnd: true }, () => ({
  push: (value) => value,
}))

export function cancellationsOf(plan: Plan): Cancellation[] {
  return stepsOf(plan).flatMap(({ recipe, operand }) =>
    recipe === signalled ? (operand as Cancellation) : [],
  )
}

export function cancellable(plan: Plan, cancellation: Cancellation, name = UNLISTED): Step {
  return step(plan, name, signalled, undefined, cancellation)
}

/** For a plan that runs the `upstream` plans: a signal that stands there must end this plan's runs too. */
export function withSignalsOf(upstream: Plan[], plan: Plan): Plan {
  const bySignal = new Map<AbortSignal, Cancellation>()
  for (const each of upstream.flatMap(cancellationsOf))
    if (bySignal.get(each.signal)?.isPatient !== false) bySignal.set(each.signal, each)
  return [...bySignal.values()].reduce<Plan>((longer, each) => cancellable(longer, each), plan)
}

/** The listeners of the runs that are under way. A signal gets only one for them all, as Node warns of more than ten. */
const audiences = /* @__PURE__ */ new WeakMap<AbortSignal, Set<() => void>>()

function tellAudience(this: AbortSignal): void {
  for (const listener of audiences.get(this) ?? []) listener()
}

/** A token for each listener that must hear of an abort at once. The listener itself would keep an abandoned run alive. */
const impatient = /* @__PURE__ */ new Set<symbol>()

/** Whether a run under `withSignal` is under way. Any busy run, such as one that feeds it, would keep its abort back. */
export function isAbortAwaited(): boolean {
  return impatient.size > 0
}

/** Calls `onAbort` for each signal that is aborted, now or later. Gives the function that stops listening. */
export function listenTo(cancellations: Cancellation[], onAbort: (abort: Abort) => void): () => void {
  const removers = cancellations.map(({ signal, isPatient }) => {
    const listener = (): void => onAbort(new Abort(signal.reason, isPatient))
    const audience = audiences.get(signal) ?? new Set()
    if (signal.aborted) listener()
    else {
      if (audience.size === 0) signal.addEventListener('abort', tellAudience)
      audiences.set(signal, audience.add(listener))
    }
    const token = Symbol()
    if (!isPatient) impatient.add(token)
    return () => {
      impatient.delete(token)
      if (audience.delete(listener) && audience.size === 0) signal.removeEventListener('abort', tellAudience)
    }
  })
  return () => {
    for (const remove of removers) remove()
  }
}
