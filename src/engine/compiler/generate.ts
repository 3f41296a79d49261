import { addBigint, corrected, roundingError } from '../../values/addition.js'
import { outranks } from '../../values/compare.js'
import { asItems } from '../../values/kinds.js'
import { refusePromise } from '../../values/promises.js'
import { MESSAGE } from '../../values/send.js'
import { closeAll } from '../closing.js'
import { type Plan, type Step, stepsOf } from '../plan.js'
import { Slot } from '../slot.js'
import { SKIP, type Template } from '../stage.js'
import { message, ordinary } from './templates.js'

export type Loop = (plan: Plan) => unknown
/** Whether a loop gives an ending's result, or is a generator of the last step's outputs. */
export type Goal = 'result' | 'outputs'
export type Walk = keyof typeof walks

const walks = {
  indexed: 'for (let at = 0; at < input.length; at++) { let value = input[at]',
  progression: `
    for (let at = 0, { start, step, size, last } = input; at < size; at++) {
      let value = at < size - 1 ? start + at * step : last`,
  iterable: 'for (let value of input) {',
}

const helpers = {
  ...{ MESSAGE, SKIP, Slot, closeAll, refusePromise },
  ...{ addBigint, asItems, corrected, outranks, roundingError },
}

const isPromise = "typeof answer === 'object' && answer !== null && typeof answer.then === 'function'"

let serial = 0

/** Builds one function that does what a `Run` of this plan would. Throws where code generation is forbidden. */
export function compile(plan: Plan, walk: Walk, goal: Goal, inlinesMessages: boolean): Loop {
  const parts = stepsOf(plan).map((step) => partFor(step, inlinesMessages))
  // The serial number keeps V8 from sharing one loop's type feedback with another of the same text.
  const text = `'use strict' // ${serial++}
    const { ${Object.keys(helpers)} } = helpers
    return function${goal === 'outputs' ? '*' : ''} loop(plan) {
      const { input } = plan
      ${new Writer(parts, goal).body(walks[walk])}
    }`
  return new Function('helpers', text)(helpers)
}

/** Whether the step's block is a message, and is called the usual way. */
export function sendsMessage({ block, recipe }: Step): boolean {
  return block !== undefined && MESSAGE in block && recipe.template !== undefined && !recipe.template.ask
}

interface Part extends Required<Pick<Template, 'setup' | 'ask' | 'push'>> {
  readonly result: string | undefined
  /** When a promise for an answer must be refused. */
  readonly mindsPromises: string
  readonly opens: boolean
  readonly hasSlot: boolean
}

function partFor(step: Step, inlinesMessages: boolean): Part {
  const { template = ordinary, promises, opens = false } = step.recipe
  const hasSlot = template === ordinary
  const sending = inlinesMessages && sendsMessage(step) ? message : undefined
  return {
    setup: `${template.setup ?? ''}; ${sending?.setup ?? ''}`,
    ask: sending?.ask ?? template.ask ?? (step.block ? '$block(value, index)' : 'value'),
    mindsPromises: hasSlot ? '$mindsPromises' : `${step.block !== undefined && promises !== 'value'}`,
    push: template.push,
    result: template.result,
    opens,
    hasSlot,
  }
}

class Writer {
  constructor(
    private readonly parts: Part[],
    private readonly goal: Goal,
  ) {}

  body(walk: string): string {
    const { parts } = this
    const last = parts.length - 1
    const forEach = (write: (part: Part, at: number) => string): string[] =>
      parts.map((part, at) => fill(write(part, at), at))

    const links = forEach((_, at) => `const $step = ${at === last ? 'plan' : `step_${at + 1}.previous`}`)
    const setups = forEach(
      ({ hasSlot, setup }) =>
        `const $block = $step.block; let $count = 0; ${hasSlot ? 'const $slot = new Slot($step)' : ''}; ${setup}`,
    )
    const ends = forEach(({ hasSlot }, at) =>
      hasSlot
        ? `if (stoppedAt <= ${at} && $slot.stage.end) {
             const $rest = $slot.stage.end()
             ${this.loop('for (let value of $rest) {', at + 1)}
           }`
        : '',
    )
    const slots = forEach(({ hasSlot }) => (hasSlot ? '$slot,' : '')).join('')
    const loops = [this.loop(walk, 0), ...ends].join('\n')
    return `
      let stoppedAt = -1
      ${[...links.reverse(), ...setups].join(';\n')}
      ${slots ? closing(loops, slots) : loops}
      ${this.goal === 'result' ? fill(`return ${parts[last]?.result}`, last) : ''}`
  }

  /** A loop that feeds the part at `target` until that part, or a later one, stops. */
  private loop(header: string, target: number): string {
    return `
      if (stoppedAt < ${target}) ${header}
        value_${target}: { ${this.flow(target, `value_${target}`)} }
        if (stoppedAt >= ${target}) break
      }`
  }

  private flow(at: number, label: string): string {
    const part = this.parts[at]
    if (!part) return this.goal === 'outputs' ? 'yield value' : ''
    const own = `{
      const index = $count++
      const answer = ${part.ask}
      if (${part.mindsPromises} && ${isPromise}) refusePromise($step.name, answer)
      ${part.push}
    }`
    const rest = part.opens
      ? `const items_${at} = value; ${this.loop(`for (let value of items_${at}) {`, at + 1)}`
      : this.flow(at + 1, label)
    return `${fill(own, at).replaceAll('DROP', `break ${label}`)}\n${rest}`
  }
}

function fill(text: string, at: number): string {
  return text.replace(/\$(\w+)/g, `$1_${at}`).replaceAll('STOP', `stoppedAt = ${at}`)
}

function closing(loops: string, slots: string): string {
  return `
    let isFailing = false
    try { ${loops} }
    catch (error) { isFailing = true; throw error }
    finally { closeAll([${slots}], isFailing) }`
}
