import type { NamedFields } from '../field-keys.js'
import type { Template } from '../stage.js'

/*
 * The pieces that `body.ts` and `generate.ts` assemble into a loop. No text from a user enters them.
 *
 * A template sees `value`, `index` and `answer`, as a stage's `push` does, and hands on `value`. `$name` is a
 * constant of this step alone, and `@name` is a variable of it, of which each group of a summary has its own.
 * `COUNT` is how many values the step has had, `DROP` drops the value, and `STOP` asks for no more.
 */

/** An async loop borrows its stages and its stack of cursors from a `run`, which may be closed while it waits. */
export const UNLESS_CLOSED = '; if (run.isReleased) return'

const awaiting = (items: string): string =>
  `while (typeof value === 'object' && typeof value?.then === 'function') { watchPromises(${items}); value = await value${UNLESS_CLOSED} }`

const pacing = (count: number): string =>
  `const pause = run.pacer.pauseIfDue(${count}); if (pause) { await pause${UNLESS_CLOSED} }`

/** How each kind of iterable is read. `TURN` is what is done with each `value`, and `FIRST` is how many need not be read. */
export const walks = {
  // These read `input`, and count in `at` how much of its `size` they have read.
  indexed: 'for (at ||= FIRST; at < input.length; at++) { let value = input[at]; TURN }',
  progression:
    'const { start, step, last } = input; for (at ||= FIRST; at < size; at++) { let value = at < size - 1 ? start + at * step : last; TURN }',
  iterable: 'for (let value of input) { TURN at++ }',
  pushed: `let wantsMore = true
    const accept = (value) => { while (wantsMore) { TURN at++; return true } return (wantsMore = false) }
    for (const value of input[PUSH](accept)) if (!accept(value)) break`,
  // The others read `items`.
  opened: 'for (let value of items) { TURN }',
  openedArray: 'for (let $at = 0; $at < items.length; $at++) { let value = items[$at]; TURN }',
  openedPromises: `for (let $at = 0; $at < items.length; $at++) { let value = items[$at]; ${awaiting('items')} if ($at % 64 === 63) { ${pacing(64)} } TURN }`,
  cursor: `const cursor = asyncCursorOver(items); run.feeds.push({ cursor })
    for (;;) {
      let value = cursor.next()
      ${awaiting('cursor.items')}
      if (typeof value === 'symbol' && value === DONE) break
      ${pacing(1)}
      TURN
    }
    const closing = run.feeds.pop().cursor.close(); if (closing) await closing${UNLESS_CLOSED}`,
}

export const map: Template = { push: 'value = answer' }

export const flatMap: Template = {
  push: 'value = Array.isArray(answer) || ($step.isAsync && answer?.[Symbol.asyncIterator]) ? answer : asItems(answer)',
}

export const filterMap: Template = {
  push: 'if (answer === undefined || answer === null || answer === false) DROP; value = answer',
}

export const tap: Template = { push: '' }

export const select: Template = { push: 'if (!answer) DROP' }

export const reject: Template = { push: 'if (answer) DROP' }

export const indexes: Template = { push: 'if (!answer) DROP; value = index' }

export const take: Template = {
  setup: 'const $last = $step.operand - 1; most = $last + 1',
  start: 'if ($last < 0) STOP',
  push: 'if (index >= $last) STOP',
}

export const drop: Template = {
  setup: 'const $dropped = $step.operand',
  skips: '$dropped',
  push: 'if (index < $dropped) DROP',
}

export const takeWhile: Template = { push: 'if (!answer) { STOP; DROP }' }

export const dropWhile: Template = {
  start: '@isDropping = true',
  ask: '@isDropping && $block(value, index)',
  push: 'if (answer) DROP; @isDropping = false',
}

export const scan: Template = {
  start: '@memo = $step.operand',
  ask: '$block(@memo, value, index)',
  push: 'value = @memo = answer',
}

export const each: Template = { push: '', result: 'undefined' }

export const eachWithObject: Template = {
  setup: 'const $memo = $step.operand',
  ask: '$block(value, $memo)',
  push: '',
  result: '$memo',
}

export const between: Template = {
  start: '@before = 0',
  ask: 'index > 0 && $block(@before, value)',
  push: '@before = value',
}

/** Hands on the values that the block does not find equal to the first. */
export const unlikeFirst: Template = {
  start: '@first = 0',
  ask: 'index === 0 || @first === value || $block(@first, value)',
  push: 'if (index === 0) @first = value; if (answer) DROP',
}

export const last: Template = {
  setup: 'const $size = $step.operand',
  start: '@ring = []; @oldest = 0; if ($size === 0) STOP',
  push: '@ring[@oldest++] = value; if (@oldest === $size) @oldest = 0',
  result: '@ring.slice(@oldest).concat(@ring.slice(0, @oldest))',
}

export const count: Template = { push: '', result: 'COUNT' }

export const toArray: Template = {
  start: '@items = []; @room = 128',
  push: `
    if (index === @room) @items.length = @room = forecast(index, at / size, most)
    @items[index] = value`,
  result: '(COUNT < @items.length && (@items.length = COUNT), @items)',
}

export const reduce: Template = {
  start: '@memo = $step.operand',
  ask: '$block(@memo, value, index)',
  push: '@memo = answer',
  result: '@memo',
}

// A memo that visibly starts as a number, or better as an integer, can stay in a register.
export const reduceFromInteger: Template = { ...reduce, start: '@memo = $step.operand | 0' }
export const reduceFromNumber: Template = { ...reduce, start: '@memo = +$step.operand' }

export const reduceFromFirst: Template = {
  ...reduce,
  ask: 'index === 0 ? value : $block(@memo, value, index)',
}

export const sum: Template = {
  start: '@sum = +$step.operand; @error = @magnitude = 0; @others = undefined',
  enter: '@sum = +@sum; @error = +@error; @magnitude = +@magnitude',
  push: `
    if (typeof answer === 'number') {
      const next = @sum + answer, added = next - @sum
      @error += @sum - (next - added) + (answer - added)
      @sum = next
      @magnitude += Math.abs(answer)
    } else @others = (@others ?? new BigSum($step.name)).add(answer, index)`,
  result: '(refuseNaN($step.name, @magnitude), totalOf(COUNT, @sum, @error, @others))',
}

/** Hands on the answer as a number. The operand converts one that is not, or gives `undefined` to drop it. */
export const numeric: Template = {
  push: `
    value = typeof answer === 'number' ? answer : $step.operand(answer, index)
    if (value === undefined) DROP`,
}

export const spread: Template = {
  start: '@origin = @mean = @squares = 0',
  push: `
    if (index === 0) @origin = value
    const distance = value - @origin, shift = distance - @mean
    @mean += shift / (index + 1)
    @squares += shift * (distance - @mean)`,
  result: '({ count: COUNT, origin: @origin, mean: @mean, squares: @squares })',
}

const isBareDate = (key: string): string =>
  `${key} instanceof Date && !${key}.compareTo && ${key}.getTime() < Infinity`

/** `bar` is `side` times the best key if that is a number, so that another number needs no call to be judged. */
const seeking = (side: string, n = ''): Template => ({
  start: `@best${n} = @key${n} = undefined; @bar${n} = NaN`,
  enter: `@bar${n} = +@bar${n}`,
  push: `{
    const rank = typeof answer === 'number' ? ${side} * answer : NaN
    if (!(rank <= @bar${n}) && (rank > @bar${n} || (${isBareDate('answer')} && ${isBareDate(`@key${n}`)}
      ? ${side} * (answer.getTime() - @key${n}.getTime()) > 0
      : compareFrom(${side}, answer, @key${n}) < 0))) {
      @best${n} = value
      @key${n} = answer
      @bar${n} = rank
    } }`,
  result: `[@best${n}, @key${n}]`,
})

export const extreme: Template = { setup: 'const $side = +$step.operand', ...seeking('$side') }

const both = (part: keyof Template, between = ';'): string =>
  seeking('-1')[part] + between + seeking('1', '2')[part]

export const extremes: Template = {
  start: both('start'),
  enter: both('enter'),
  push: both('push'),
  result: `[${both('result', ',')}]`,
}

/** A stage that has no template joins the loop as it is, with call sites of its own. */
export const ordinary: Template = {
  start: '@ask = @slot.ask; @push = @slot.push; if (@slot.isStopped) STOP',
  ask: '@ask ? @ask(value, index) : value',
  push: `
    value = @push(value, answer, index)
    if (@slot.isStopped) STOP
    if (typeof value === 'symbol' && value === SKIP) DROP`,
  result: '@slot.stage.result()',
  closes: true,
}

// The templates below do the work for each element in the loop, and leave the rest to the stage in `@slot`.
// `template-stages.ts` declares the fields that they read.

export const summarizeBy: Template = {
  start: '@groupOf = @slot.stage.groupOf; @accept = @slot.stage.accept',
  push: '@accept(@groupOf(answer), value); DROP',
  holdsAll: true,
  closes: true,
}

export const uniq: Template = { start: '@seen = @slot.stage.seen', push: 'if (!@seen.add(answer)) DROP' }

export const groupBy: Template = {
  start: '@index = @slot.stage.index; @values = @slot.stage.values',
  push: `
    const number = @index.numberOf(answer)
    if (number < @values.length) @values[number].push(value); else @values.push([value])
    DROP`,
  holdsAll: true,
}

export const tally: Template = {
  ...groupBy,
  push: `
    const number = @index.numberOf(answer)
    if (number < @values.length) @values[number]++; else @values.push(1)
    DROP`,
}

/** A sort that has a limit turns away a number that is no better than the worst that it holds. */
export const sort: Template = {
  start: '@side = +@slot.stage.side; @worst = NaN',
  push: `
    if (!(typeof answer === 'number' && @side * answer <= @worst)) @worst = +@slot.stage.hold(value, answer)
    DROP`,
  holdsAll: true,
}

/** A message is read here, not in its block, where one property access would serve every message. */
export const message: Pick<Template, 'setup' | 'ask'> = {
  setup: 'const { name: $name, reply: $reply } = $block[MESSAGE]',
  ask: '$reply(value, (value ?? NOTHING)[$name], index)',
}

/** A message without arguments is sent here. `$reply` gets only an `undefined` member, and throws if it is missing. */
export const bareMessage: typeof message = {
  ...message,
  ask: `(value ?? NOTHING)[$name]
    if (typeof answer === 'function') answer = answer.call(value)
    else if (answer === undefined) $reply(value, answer, index)`,
}

/** A key of fields is read here too. Its names are variables, so the text depends only on how many there are. */
export function fieldsTemplate({ form, wrappers }: NamedFields): typeof message {
  const each = (part: (at: number) => string): string => wrappers.map((_, at) => part(at)).join()
  const parts = each(
    (at) =>
      `${form === 'record' ? `[$name${at}]:` : ''}${wrappers[at] ? `$wrappers[${at}]` : ''}((value ?? NOTHING)[$name${at}])`,
  )
  return {
    setup: `const $fields = $block[FIELDS], $wrappers = $fields.wrappers, ${each((at) => `$name${at} = $fields.names[${at}]`)}; let $isOpen = true`,
    ask: `($isOpen &&= $fields.see(value), ${form === 'value' ? parts : form === 'array' ? `[${parts}]` : `{${parts}}`})`,
  }
}
