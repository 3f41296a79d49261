// The source text of one chain, put together from the templates of its steps.
import { MESSAGE, type MessageBlock } from '../../../values/messages/send.js'
import { FIELDS, type FieldKey } from '../field-keys.js'
import { type Plan, type Step, stepsOf } from '../plan.js'
import { bareMessage, fieldsTemplate, message, ordinary, UNLESS_CLOSED, walks } from './templates.js'

/** How the text is run: to an ending's result, as a generator of outputs, or for one group of a summary. */
export type Form = 'result' | 'outputs' | 'group'

export interface BodyOptions {
  readonly form: Form
  /**
   * Whether the text serves one call site. Only then is it faster to look up the member that a message or a key
   * names in the loop itself.
   */
  readonly isForOneSite: boolean
  /** Ends the name of each variable, which lets several chains share a function. */
  readonly suffix: string
}

/**
 * The parts of a chain's text, in the order that they run. Each variable still has its `@`, which `generate.ts` turns
 * into a local variable or a field of a group's state. `templates.ts` explains the notation.
 */
export interface Body {
  /** Finds each step and its block in the plan, which is in the variable `plan` with the suffix. */
  links: string
  /** Declares the constants of a run. */
  setup: string
  start: string
  /** A loop over `input`. `walk` is one of the `walks` in `templates.ts`, which are the ways to read an iterable. */
  loop(walk: string): string
  /** What becomes of one `value`. */
  element: string
  /** Whether the chain wants more input. */
  wantsMore: string
  /** Tells each stage that the input has ended. */
  end: string
  result: string
  /** The stages that need closing, with a comma after each. */
  slots: string
}

export function bodyOf(plan: Plan, { form, isForOneSite, suffix }: BodyOptions): Body {
  const steps = stepsOf(plan)
  const { isAsync } = plan
  const templateOf = (step: Step) => step.recipe.template ?? ordinary
  const blockTemplateOf = (step: Step) => (isForOneSite ? blockTemplateFor(step) : undefined)
  const canStop = steps.some((step) => `${templateOf(step).start} ${templateOf(step).push}`.includes('STOP'))
  const stoppedAt = canStop ? `@stoppedAt${suffix}` : '-1'

  /** Gives a template's `$` and `@` names the number of their step, so that they are unique, and expands `STOP`. */
  const fill = (text: string, at: number): string =>
    text.replace(/(?:\$|(@))(\w+)/g, `$1$2_${at}${suffix}`).replaceAll('STOP', `${stoppedAt} = ${at}`)

  /** Each counter takes a register, so a step has its own only if the one before it can drop or add values. */
  const hasCounter = (at: number): boolean => {
    const before = steps[at - 1]
    if (!before) return isAsync || form === 'group'
    return !!before.recipe.opens || templateOf(before).push.includes('DROP')
  }
  const lastCounter = steps.findLastIndex((_, at) => hasCounter(at))

  /** A part of the last step's template, with `COUNT` expanded. */
  const ending = (part: 'enter' | 'result'): string => {
    const text = form === 'outputs' ? '' : (templateOf(plan as Step)[part] ?? '')
    return fill(text, steps.length - 1).replaceAll(
      'COUNT',
      lastCounter < 0 ? 'at' : fill('@count', lastCounter),
    )
  }

  /** The code for one value, in a labelled block that `DROP` breaks out of. */
  const element = (target: number): string => `value_${target}: { let index = at; ${flow(target, target)} }`

  /** A loop that feeds the step at `target` until that step, or a later one, stops. */
  const loop = (walk: string, target: number): string => {
    const turn = `${ending('enter')}; ${element(target)} if (${stoppedAt} >= ${target}) { at++; break }`
    const reading = fill(walk.replaceAll('FIRST', steps[target]?.recipe.template?.skips ?? '0'), target)
    return `if (${stoppedAt} < ${target}) { ${reading.replaceAll('TURN', () => turn)} }`
  }

  /** What becomes of a value from the step at `at` on, within the loop that feeds `target`. */
  const flow = (at: number, target: number): string => {
    const step = steps[at]
    if (!step) return form === 'outputs' ? `yield value${isAsync ? UNLESS_CLOSED : ''}` : ''
    const { block, recipe } = step
    const template = templateOf(step)
    const refusal = 'refusePromise($step.name, answer, adviceFor($step))'
    const mindsPromises =
      template === ordinary
        ? '@ask && @slot.mindsPromises'
        : !!block && (isAsync || form === 'group' || recipe.promises !== 'value')
    const call = recipe.hidesIndex ? '$block(value)' : '$block(value, index)'
    const own = `{${isAsync ? UNLESS_CLOSED : ''}
      ${hasCounter(at) ? 'index = @count++' : ''}
      let answer = ${(blockTemplateOf(step) ?? template).ask ?? (block ? call : 'value')}
      if (${mindsPromises} && typeof answer === 'object' && typeof answer?.then === 'function')
        ${isAsync ? `{ answer = await ($step.recipe.promises ? answer : ${refusal})${UNLESS_CLOSED} ${recipe.opens ? 'discard(answer)' : ''} }` : refusal}
      ${template.push.replaceAll('DROP', `break value_${target}`)}
    }`
    if (template.holdsAll) return fill(own, at)
    return fill(own, at) + (recipe.opens ? opening(at + 1) : flow(at + 1, target))
  }

  /** The inner loop over the iterable that a step such as `flatMap` has left in `value`. */
  const opening = (target: number): string => {
    const iterating = loop(isAsync ? walks.cursor : walks.opened, target)
    // Reading by index is faster, but doubles the text, so only the innermost loop is written both ways.
    if (steps.slice(target).some(({ recipe }) => recipe.opens)) return `{ const items = value; ${iterating} }`
    return `{ const items = value
      if (Array.isArray(items) && items[Symbol.iterator] === arrayIterator) {
        ${loop(isAsync ? walks.openedPromises : walks.openedArray, target)}
      } else ${iterating} }`
  }

  const body: Body = {
    links: '',
    setup: '',
    start: canStop ? `${stoppedAt} = -1;` : '',
    loop: (walk) => loop(walk, 0),
    element: element(0),
    wantsMore: `${stoppedAt} < 0`,
    end: '',
    result: ending('result'),
    slots: '',
  }
  steps.forEach((step, at) => {
    const template = templateOf(step)
    const { setup = '', start = '' } = template
    const link = `plan${suffix}${'.previous'.repeat(steps.length - 1 - at)}`
    body.links += fill(`const $step = ${link}, $block = $step.block;`, at)
    body.setup += fill(`${setup}; ${blockTemplateOf(step)?.setup ?? ''};`, at)
    if (start.includes('@slot'))
      body.start += fill(`@slot = ${isAsync ? `run.slots[${at}]` : 'new Slot($step)'};`, at)
    body.start += fill(`${hasCounter(at) ? '@count = 0' : ''}; ${start};`, at)
    if (template.closes) body.slots += fill('@slot,', at)
    // Any key may turn out to be a field's name. No step that awaits its callback takes a key.
    if (step.block && !step.recipe.promises && form !== 'group')
      body.end += `if (${stoppedAt} <= ${at}) ${fill('endInputOf($block)', at)};`
    const rest = template === ordinary || template.holdsAll ? '@slot.stage.end?.()' : template.end
    if (!rest) return
    body.end += `if (${stoppedAt} <= ${at}) {
      const input = ${fill(rest, at)} ?? [], items = input, size = input.length
      let at = 0
      ${loop(isAsync ? walks.cursor : walks.iterable, at + 1)}
    }`
  })
  return body
}

/** The template for a block that is a key of fields, or that is a message if the step's template has no `ask` of its own. */
function blockTemplateFor({ block, recipe: { template } }: Step): typeof message | undefined {
  const fields = (block as FieldKey | undefined)?.[FIELDS]
  if (fields) return fieldsTemplate(fields)
  const sent = (block as MessageBlock | undefined)?.[MESSAGE]
  if (!sent || !template || template.ask) return undefined
  return sent.hasArguments ? message : bareMessage
}
