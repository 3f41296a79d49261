// The stage of `pipeBy`. The plan's chain is recorded once, and each key gets a run of it that waits between elements.
import { needs, requireFunction } from '../../../support/errors.js'
import { isThenable } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import { type Chain, planOf, through } from '../../engine/chain.js'
import { type Closable, closeAll } from '../../engine/closing.js'
import { DONE } from '../../engine/cursor.js'
import { Recorder } from '../../engine/group.js'
import type { Plan, SourceItems } from '../../engine/plan.js'
import { type Feed, Run } from '../../engine/run.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../keys/key-index.js'
import { callPlan, type GroupPlan, mayHoldState, namedFieldsFor } from './calling.js'
import { foldingPipe } from './folding-pipe.js'
import { sharingStart } from './sharing.js'

/** What a key's run gives when it cannot go on without the key's next element. */
const HUNGRY: unique symbol = /* @__PURE__ */ Symbol('hungry')
const NO_OUTPUTS: readonly unknown[] = []

/** A run that is handed its elements. It is the cursor of its own source, which holds one element at most. */
class KeyRun extends Run {
  #pending: unknown = HUNGRY

  /** Takes the key's next element, or `DONE`, and gives the first output, or else `HUNGRY` or `DONE`. */
  accept(element: unknown): unknown {
    this.#pending = element
    return this.advance()
  }

  /** Whether the latest element may have more outputs, as it may after `flatMap`, or when a step has stopped. */
  get mayHaveMore(): boolean {
    return this.feeds.at(-1)?.cursor !== this || this.slots.some((slot) => slot.isStopped)
  }

  next(): unknown {
    const element = this.#pending
    this.#pending = HUNGRY
    return element
  }

  close(): void {}

  protected override open(items: SourceItems, target: number): unknown {
    if (!(items instanceof Recorder)) return super.open(items, target)
    this.feeds.push({ cursor: this, target })
    return SKIP
  }

  protected override receive(value: unknown, feed: Feed): unknown {
    return value === HUNGRY ? HUNGRY : super.receive(value, feed)
  }
}

export function pipedBy<T, Next>(chain: Chain<T>, key: Block<T>, pipingPlan: GroupPlan): Next {
  requireFunction('pipeBy', pipingPlan)
  if (pipingPlan.length > 1)
    throw new TypeError('pipeBy gives its plan only the group, and no key: take the key from an element')
  const [namedFields, checkFields] = namedFieldsFor(chain)
  const planForKey = plannerOf(chain, pipingPlan, namedFields)
  const folding = typeof planForKey === 'function' ? undefined : foldingPipe(planForKey, checkFields)
  if (folding) return through(chain, 'pipeBy', folding, key)

  const piping = recipe<T>({ opens: true, holds: 'keys' }, () => {
    const start = sharingStart(
      chain,
      () => new KeyRun(typeof planForKey === 'function' ? planForKey() : planForKey),
    )
    const index = new KeyIndex()
    /** The run of each key, by the key's number, until it has ended. */
    const runs: (KeyRun | undefined)[] = []
    /** A run that has ended may share a source with the others, so it is closed with them. */
    const unclosed: Closable[] = []

    function* outputsFrom(first: unknown, number: number): Generator<unknown> {
      const run = runs[number] as KeyRun
      for (let output = first; output !== HUNGRY; output = run.advance()) {
        if (output === DONE) {
          unclosed.push(...run.slots.filter(({ stage }) => stage.close))
          runs[number] = undefined
          return
        }
        yield output
      }
    }

    return {
      push(element, answer) {
        const number = index.numberOf(answer)
        if (number === runs.length) runs.push(start())
        const run = runs[number]
        if (!run) return NO_OUTPUTS
        const output = run.accept(element)
        if (output === HUNGRY) return NO_OUTPUTS
        return output === DONE || run.mayHaveMore ? outputsFrom(output, number) : [output]
      },
      *end() {
        checkFields()
        for (const [number, run] of runs.entries()) if (run) yield* outputsFrom(run.accept(DONE), number)
        checkFields()
      },
      close: () => closeAll([...runs.flatMap((run) => run?.release() ?? []), ...unclosed]),
    }
  })
  return through(chain, 'pipeBy', piping, key)
}

/**
 * The plan that serves all keys, or else a function that gives each its own. It calls the user's function at once, so
 * that a mistake in it throws at the call.
 */
function plannerOf(
  chain: Chain,
  pipingPlan: GroupPlan,
  namedFields: Recorder['namedFields'],
): Plan | (() => Plan) {
  const initials = new Set<object>()
  const callbacks = new Set<object>()
  const plan = recordChain(chain, pipingPlan, new Recorder('pipeBy', namedFields, initials), callbacks)
  const recordAgain = (noted?: Set<object>) =>
    recordChain(chain, pipingPlan, new Recorder('pipeBy', namedFields, initials, true), noted)
  // As in a summary, each key must have its own variables, and its own initial object, such as the `[]` of a `scan`.
  return initials.size > 0 || mayHoldState(pipingPlan, callbacks, recordAgain) ? recordAgain : plan
}

function recordChain(chain: Chain, pipingPlan: GroupPlan, recorder: Recorder, callbacks?: Set<object>): Plan {
  const returned = callPlan(chain, pipingPlan, recorder, callbacks)
  if (recorder.endings.size > 0)
    recorder.refuse('use a result such as group.count() in its plan: return a chain, or use summarizeBy')
  if (isThenable(returned)) refusePromise('pipeBy', returned, 'a plan cannot be async')
  const plan = planOf(returned)
  if (plan?.input === recorder) return plan
  throw needs('pipeBy', 'its plan to give a chain on the group, such as group.take(3)', returned)
}
