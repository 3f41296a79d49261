// Turns the text of chains into functions. Each throws where code generation is forbidden.

import { asItems } from '../../../support/kinds.js'
import { compareFrom } from '../../../values/compare.js'
import { MESSAGE } from '../../../values/messages/send.js'
import type { AsyncRun } from '../async-run.js'
import { BigSum, totalOf } from '../big-sum.js'
import { closeAll } from '../closing.js'
import { arrayIterator, DONE } from '../cursor.js'
import { forecast } from '../forecast.js'
import type { Folder } from '../group.js'
import { type Plan, sizeOf } from '../plan.js'
import { refuseAnswer, Slot } from '../slot.js'
import { SKIP } from '../stage.js'
import { type Body, bodyOf, type Form } from './body.js'
import { walks } from './templates.js'

/** What only an asynchronous loop calls. Its driver hands them in, so that a bundle without that has none of them. */
type AsyncHelper = 'asyncCursorOver' | 'discard' | 'watchPromises'

/** Gives an ending's result or a promise of it, or else is a generator of the last step's outputs. */
export type Loop = (plan: Plan, run?: AsyncRun, asyncHelpers?: Record<AsyncHelper, unknown>) => unknown

/**
 * What a message is looked up on when the value is `null` or `undefined`. With `?.` in its place, V8 would no longer
 * know which method the look-up finds.
 */
const NOTHING = Object.create(null)

// biome-ignore format: what templates call, in a row
const helpers = {
  BigSum, DONE, MESSAGE, NOTHING, SKIP, Slot, arrayIterator, asItems, closeAll,
  compareFrom, forecast, refuseAnswer, sizeOf, totalOf,
}

let serial = 0

/** Builds one function that does what a `Run` of this plan would, reading its input by the `walk` template. */
export function compileLoop(plan: Plan, walk: string, form: Form, isForOneSite: boolean): Loop {
  const { setup, start, loop, end, result, slots } = bodyOf(plan, { form, isForOneSite, suffix: '' })
  const { isAsync } = plan
  const close = isAsync ? 'await run.close(isFailing)' : `closeAll([${slots}], isFailing)`
  let work = loop(walk) + end
  if (slots || isAsync) {
    work = `let isFailing = false
      try { ${work} } catch (error) { isFailing = true; throw error } finally { ${close} }`
  }
  const text = `${setup + start + work} return ${result}`
  return evaluate(`${isAsync ? 'async' : ''} function${form === 'outputs' ? '*' : ''} loop(plan${isAsync ? ', run, { asyncCursorOver, discard, watchPromises }' : ''}) {
    const { input } = plan, size = ${walk === walks.indexed ? 'input.length' : 'sizeOf(input)'}${isAsync ? ', items = input' : ''}
    let at = 0, most = Infinity ${variablesIn(text, (name) => `, ${name}`)}
    ${text.replaceAll('@', '')}
  }`)
}

/** Builds the folder for the chains of a summary. A group's state is one object, with a field for each variable. */
export function compileFolder(plans: readonly Plan[]): (plans: readonly Plan[]) => Folder {
  const bodies = plans.map((plan, at) =>
    bodyOf(plan, { form: 'group', isForOneSite: true, suffix: `_${at}` }),
  )
  const each = (part: (body: Body, at: number) => string): string => bodies.map(part).join('\n')
  const start = each((body) => body.start)
  const text = `(plans) => {
    let at = 0, size = Infinity, most = Infinity
    ${each(({ setup }, at) => `const plan_${at} = plans[${at}]; ${setup}`)}
    return {
      start() { const group = { ${variablesIn(start, (name) => `${name}: 0,`)} }; ${start} return group },
      accept(group, element) {
        ${each(({ wantsMore, element }) => `if (${wantsMore}) { let value = element; ${element} }`)}
      },
      wantsMore: (group) => ${each(({ wantsMore }) => `${wantsMore} ||`)} false,
      results(group) { ${each(({ end }) => end)} return [${each(({ result }) => `${result},`)}] },
      closables: (group) => [${each(({ slots }) => slots)}],
    }
  }`
  return evaluate(text.replaceAll('@', 'group.'))
}

function variablesIn(text: string, declare: (name: string) => string): string {
  return Array.from(new Set(text.match(/@\w+/g)), (name) => declare(name.slice(1))).join('')
}

function evaluate<Made>(text: string): Made {
  // The serial number keeps V8 from sharing one loop's type feedback with another of the same text.
  const head = `'use strict' // ${serial++}\nconst { ${Object.keys(helpers)} } = helpers`
  return new Function('helpers', `${head}; return ${text}`)(helpers)
}
