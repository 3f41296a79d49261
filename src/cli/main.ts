#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { replanning, withSteps } from '../node/replanning.js'
import { spillingSort } from '../node/sorting/spilling.js'
import { PLAN } from '../sequences/engine/chain.js'
import type { Step } from '../sequences/engine/plan.js'
import { parseArguments } from './arguments.js'
import { applyChain, mistakeInChain } from './chain/apply.js'
import { chainOf } from './chain/chain.js'
import { reportingFailures } from './failures.js'
import { HeapWatch } from './heap-watch.js'
import { help } from './help.js'
import { inputOf, readsTables } from './input/input.js'
import { withOutputDefaults } from './output/flags.js'
import { print } from './output/print.js'
import { Terminal } from './terminal.js'
import { UsageError } from './usage-error.js'

const terminal = new Terminal()

async function main(): Promise<unknown> {
  const { chain: text, files, settings: given } = parseArguments(process.argv.slice(2))
  if (given.help) return terminal.write(help)
  if (given.version) return terminal.write(`${version()}\n`)
  if (text === undefined)
    throw new UsageError("a chain is needed, as in: facets 'take(3)' FILE. See facets --help")
  const settings = withOutputDefaults(given, terminal)
  const chain = await chainOf(text, readsTables(files, settings))
  const records = inputOf(chain, files, settings, terminal)
  const heap = new HeapWatch()
  const input = replanning(records, (steps) => withSteps(records[PLAN], heap.watching(steps.map(spilling))))
  return print(await applyChain(chain, input), settings, terminal, chain.words)
}

const spilling = (step: Step): Step => ({ ...step, recipe: spillingSort(step) ?? step.recipe })

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

await reportingFailures(main, terminal, mistakeInChain)
