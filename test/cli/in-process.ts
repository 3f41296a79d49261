// Runs the command's reading and its chain without starting a process, which is many times quicker.

import { applyChain } from '../../src/cli/chain/applying.js'
import { chainOf } from '../../src/cli/chain/parsing.js'
import { parseArguments } from '../../src/cli/flags/parsing.js'

import { listFiles, readsRecords } from '../../src/cli/input/options.js'
import { scopeOf } from '../../src/cli/input/scope.js'
import { invocationOf } from '../../src/cli/invocation.js'
import { plannedInput } from '../../src/cli/planning.js'

const terminal = { progress: () => () => {}, clearProgress() {} }

/** A chain's result as plain data, without the origins of its records. */
export async function plainly(result) {
  const value = result?.[Symbol.asyncIterator] || result?.toArray ? await result.toArray() : await result
  return structuredClone(value)
}

/** It gives `{ value }`, or `{ error }` with the message. */
export async function resultOf(...args) {
  const { chain: text, files: paths, settings } = parseArguments(args)
  let invocation
  try {
    const files = await listFiles(paths)
    const chain = await chainOf(text, readsRecords(files, settings))
    invocation = invocationOf(chain, settings, () => {})
    const input = await plannedInput(invocation, files, terminal)
    return { value: await plainly(await applyChain(chain, input, scopeOf(invocation))) }
  } catch (error) {
    return { error: (invocation?.strays.explain(error) ?? error).message }
  }
}
