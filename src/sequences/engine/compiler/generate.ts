// Turns the text of chains into functions. Each throws where code generation is forbidden.

import type { AsyncRun } from '../async-run.js'
import type { Folder } from '../group.js'
import { keepsPace, type Plan } from '../plan.js'
import { type Body, bodyOf, type Form } from './body.js'
import * as helpers from './helpers.js'
import { walks } from './templates.js'

/** What only an asynchronous loop calls. Its driver hands them in, so that a bundle without that has none of them. */
type AsyncHelper = 'asyncCursorOver' | 'discard' | 'watchPromises'

/** Gives an ending's result or a promise of it, or else is a generator of the last step's outputs. */
export type Loop = (plan: Plan, run?: AsyncRun, asyncHelpers?: Record<AsyncHelper, unknown>) => unknown

let serial = 0

/** Builds one function that does what a `Run` of this plan would, reading its input by the `walk` template. */
export function compileLoop(plan: Plan, walk: string, form: Form, isForOneSite: boolean): Loop {
  if (form === 'outputs' && walk.includes('FIRST') && keepsPace(plan))
    return compileIterator(plan, walk, isForOneSite)
  const { links, work, result } = loopText(plan, walk, form, isForOneSite)
  const { isAsync } = plan
  return evaluate(`${isAsync ? 'async' : ''} function${form === 'outputs' ? '*' : ''} loop(plan${isAsync ? ', run, { asyncCursorOver, discard, watchPromises }' : ''}) {
    const { input } = plan${isAsync ? ', items = input' : ''}
    ${links + work} return ${result}
  }`)
}

/**
 * V8 inlines an iterator's `next`, and never a generator, which takes six times as long. The loop can start again for
 * each output, since `at` is all that it has to know of its input. As a generator does, the iterator ends if it throws.
 */
function compileIterator(plan: Plan, walk: string, isForOneSite: boolean): Loop {
  const { links, setup, start, loop, end } = bodyOf(plan, { form: 'outputs', isForOneSite, suffix: '' })
  const text = `(plan) => {
    const { input } = plan, size = sizeOf(input), iterator = Object.create(ITERATOR)
    let at = 0, most, isOpen = true ${variablesIn(start, (name) => `, ${name}`)}
    ${links + setup + start}
    iterator.next = () => {
      let output
      next: if (isOpen) {
        isOpen = false
        ${loop(walk).replace('yield value', 'output = value; at++; isOpen = true; break next') + end}
      }
      return { value: output, done: !isOpen }
    }
    iterator.return = (value) => ({ value, done: !(isOpen = false) })
    return iterator
  }`
  return evaluate(text.replaceAll('@', ''))
}

/** The statements of a loop over `input`, and the expression of its result. The bundler plug-in writes them too. */
export function loopText(
  plan: Plan,
  walk: string,
  form: Form,
  isForOneSite: boolean,
): Record<'links' | 'work' | 'result', string> {
  const { links, setup, start, loop, end, result, slots } = bodyOf(plan, { form, isForOneSite, suffix: '' })
  const close = plan.isAsync ? 'await run.close(isFailing)' : `closeAll([${slots}], isFailing)`
  let work = loop(walk) + end
  if (slots || plan.isAsync) {
    work = `let isFailing = false
      try { ${work} } catch (error) { isFailing = true; throw error } finally { ${close} }`
  }
  work = setup + start + work
  const size = `const size = ${walk === walks.indexed ? 'input.length' : 'sizeOf(input)'};`
  work = `${work.includes('size') ? size : ''}
    let at = 0 ${work.includes('most') ? ', most = Infinity' : ''} ${variablesIn(work, (name) => `, ${name}`)}
    ;${work}`
  return { links, work: work.replaceAll('@', ''), result: result.replaceAll('@', '') }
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
    ${each(({ links, setup }, at) => `const plan_${at} = plans[${at}]; ${links + setup}`)}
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
