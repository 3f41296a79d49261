import { type Plan, type Step, stepsOf } from '../plan.js'
import { settings } from './settings.js'

/** A longer text takes more time to look up than its callback would gain by being inlined. */
const MAX_TEXT = 120

export const textOf = ({ block }: Step): string => (block ? Function.prototype.toString.call(block) : '')

/**
 * Tells apart the call sites that run chains of one shape on short inputs, where there is time to read the text of only
 * one callback. Now and then a run is compared with an earlier one, until a callback is found in which they differ. So
 * a shape that has one call site pays almost nothing.
 *
 * Two sites may get the same hint. They then share a loop, as they would have without it.
 */
export class SiteHints {
  #runs = 0
  #sampled: string[] | undefined
  /** How far that callback is from the last step, or -1. */
  #depth = -1

  hintFor(plan: Plan): string | undefined {
    if (this.#depth < 0) {
      if (++this.#runs % settings.sampledRuns === 0) this.#sample(stepsOf(plan).reverse())
      return undefined
    }
    let link = plan as Step
    for (let depth = this.#depth; depth > 0; depth--) link = link.previous as Step
    const text = textOf(link)
    return text.length <= MAX_TEXT ? text : undefined
  }

  #sample(steps: Step[]): void {
    // A chain that stops early may make too few calls to gain anything.
    if (steps.some(({ recipe }) => recipe.template?.push.includes('STOP'))) return
    const texts = steps.map(textOf)
    const earlier = this.#sampled ?? texts
    this.#depth = texts.findIndex((text, depth) => text.length <= MAX_TEXT && text !== earlier[depth])
    this.#sampled = texts
  }
}
