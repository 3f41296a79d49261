import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { compileFunction, constants } from 'node:vm'
import * as library from '../../index.js'
import * as node from '../../node/index.js'
import { stepsBuiltBy } from '../../node/replanning.js'
import type { Step } from '../../sequences/engine/plan.js'
import { type AsyncSeq, Operations } from '../../sequences/seq.js'
import { messageOf } from '../../support/errors.js'
import { suggestion } from '../errors/suggestions.js'
import { UsageError } from '../errors/usage-error.js'
import type { ChainText } from './chain-text.js'

const scope = { ...library, ...node }
const operations = Object.getOwnPropertyNames(Operations.prototype).filter((name) => name !== 'constructor')
const goOnWithThen = 'After an operation that ends the chain, go on with .then(result => …)'

/** Applies the user's chain to the input, and gives its result. The command's `own` functions take the place of the library's. */
export async function applyChain(chain: ChainText, input: AsyncSeq<unknown>, own: object): Promise<unknown> {
  const { text, steps } = chain
  if (steps === '') return input
  const first = /^[\w$]*/.exec(steps)?.[0] ?? ''
  if (!(first in input)) {
    if (existsSync(text))
      throw new UsageError(`the chain comes first, but got the file ${text}. See facets --help`)
    if (first) throw new UsageError(unknownOperation(first))
  }
  let result: unknown
  try {
    result = (await evaluate(chain, input, own)).result
  } catch (error) {
    // Nothing has been read yet, so the input cannot be to blame.
    const problem =
      (error instanceof SyntaxError ? 'the chain is not valid JavaScript: ' : '') + messageOf(error)
    throw mistakeInChain(error) ?? new UsageError(problem)
  }
  if (result !== undefined && typeof result !== 'function') return result
  const name = /[\w$]*$/.exec(steps)?.[0] ?? ''
  if (result) throw new UsageError(`the chain ends in a function. Call it: ${name}(…)`)
  throw new UsageError(
    suggestion(name, operations) && !operations.includes(name) ? unknownOperation(name) : afterTheEnd(name),
  )
}

/** The steps that the chain's independent calls make. Nothing is read. */
export function independentStepsOf(chain: ChainText, own: object): Promise<Step[]> {
  const code = chain.independentCode ?? 'this'
  return stepsBuiltBy(
    async (input) => (await evaluate({ ...chain, code, importsModules: false }, input, own)).result,
  )
}

/**
 * `node:vm` works where `new Function` is forbidden. The result is wrapped, so that a promise from the chain is not
 * awaited here, where every error is taken for a mistake in the chain.
 */
async function evaluate(
  { code, importsModules, outerNames }: ChainText,
  input: AsyncSeq<unknown>,
  own: object,
): Promise<{ result: unknown }> {
  // Few chains use the module system, which takes time to load.
  if (outerNames.some((name) => !(name in scope || name in globalThis)))
    Object.assign(scope, await import('../../module/index.js'))
  const names = { ...scope, ...own }
  const body = `'use strict'; return (async () => ({ result: ${code} }))()`
  const run = compileFunction(body, Object.keys(names), importsModules ? importingFromWorkingFolder() : {})
  return run.apply(input, Object.values(names))
}

/** Lets `import()` find files and packages as a script in the working folder would. */
function importingFromWorkingFolder(): Parameters<typeof compileFunction>[2] {
  // Node warns that this loader is experimental, which is nothing that the user can act on.
  const listeners = process.listeners('warning')
  process.removeAllListeners('warning').on('warning', (warning) => {
    if (warning.message.includes('USE_MAIN_CONTEXT_DEFAULT_LOADER')) return
    for (const listener of listeners) listener(warning)
  })
  return { filename: resolve('chain.js'), importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER }
}

/** The error as one of usage, if it tells of a wrong name in the chain rather than of bad input. */
export function mistakeInChain(error: unknown): UsageError | undefined {
  if (error instanceof ReferenceError) {
    const name = /^(\S+) is not defined$/.exec(error.message)?.[1] ?? ''
    return new UsageError(`${error.message}.${suggestion(name, Object.keys(scope))}`)
  }
  if (!(error instanceof TypeError)) return undefined
  const call = /^(?:this|from\()(?:.*)\.([\w$]+) is not a function/s.exec(error.message)
  if (!call) return undefined
  const name = call[1] as string
  // Inside a callback, `from(rows).first().trim()` may just as well have met an unexpected value.
  if (error.message.startsWith('from') && !suggestion(name, operations)) return undefined
  if (operations.includes(name)) return new UsageError(afterTheEnd(name))
  return new UsageError(unknownOperation(name, ` ${goOnWithThen}`))
}

function unknownOperation(name: string, advice = ' See facets --help'): string {
  return `there is no operation ${name}.${suggestion(name, operations) || advice}`
}

function afterTheEnd(name: string): string {
  return `nothing comes of .${name} here. ${goOnWithThen}`
}
