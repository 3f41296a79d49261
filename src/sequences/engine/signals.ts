// Abort signals in a plan. Their steps pass every value on, and `AsyncRun` listens to them for the whole run.
import { type Plan, type Step, step, stepsOf, UNLISTED } from './plan.js'
import type { Recipe } from './stage.js'

/** Why a run is being ended from outside. It is handed on to the runs that feed that one. */
export class Abort {
  constructor(
    readonly reason: unknown,
    /** Whether the run first waits for the callbacks that are under way. */
    readonly isPatient: boolean,
  ) {}
}

/** The operand of a `signalled` step. */
export interface Cancellation {
  readonly signal: AbortSignal
  readonly isPatient: boolean
}

export const signalled: Recipe = () => ({ push: (value) => value })

export function cancellationsOf(plan: Plan): Cancellation[] {
  return stepsOf(plan).flatMap(({ recipe, operand }) =>
    recipe === signalled ? (operand as Cancellation) : [],
  )
}

export function cancellable(plan: Plan, cancellation: Cancellation, name = UNLISTED): Step {
  return step(plan, name, signalled, undefined, cancellation)
}

/** For a plan whose source runs `upstream`: a signal that stands there must end this plan's runs too. */
export function withSignalsOf(upstream: Plan, plan: Plan): Plan {
  return cancellationsOf(upstream).reduce<Plan>((longer, each) => cancellable(longer, each), plan)
}

/** Calls `onAbort` for each signal that is aborted, now or later. Gives the function that stops listening. */
export function listenTo(cancellations: Cancellation[], onAbort: (abort: Abort) => void): () => void {
  const removers = cancellations.map(({ signal, isPatient }) => {
    const listener = (): void => onAbort(new Abort(signal.reason, isPatient))
    if (signal.aborted) listener()
    else signal.addEventListener('abort', listener)
    return () => signal.removeEventListener('abort', listener)
  })
  return () => {
    for (const remove of removers) remove()
  }
}
