#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs'
import type { ListedFile } from '../node/reading/patterns.js'
import { keepOrderInCopies } from '../support/field-order.js'
import { ignore } from '../support/promises.js'
import { parseArguments, type Settings } from './arguments.js'
import { applyChain, mistakeInChain } from './chain/apply.js'
import { chainOf } from './chain/chain.js'
import { reportingFailures } from './failures.js'
import { HeapWatch } from './heap-watch.js'
import { help } from './help.js'
import { listFiles, readsRecords, refuseIdleOptions } from './input/options.js'
import type { Invocation } from './input/reading.js'
import { RejectsFile } from './input/rejects.js'
import { scopeOf } from './input/scope.js'
import { Strays } from './input/strays.js'
import { withOutputDefaults } from './output/flags.js'
import { print } from './output/print.js'
import { plannedInput } from './planning.js'
import { printLayouts } from './sniffing.js'
import { Terminal } from './terminal.js'
import { UsageError } from './usage-error.js'

const terminal = new Terminal()

async function main(): Promise<unknown> {
  const { chain: text, files: paths, settings: given } = parseArguments(process.argv.slice(2))
  if (given.help) return terminal.write(help)
  if (given.version) return terminal.write(`${version()}\n`)
  const settings = withOutputDefaults(given, terminal)
  if (settings.sniff) {
    // The flag may have been added to a whole command, whose chain is then of no use.
    const files = await listFiles(text === undefined || isChain(text) ? paths : [text, ...paths])
    refuseIdleOptions(files, settings)
    return printLayouts(files, settings, terminal, given.to !== undefined)
  }
  if (text === undefined)
    throw new UsageError("a chain is needed, as in: facets 'take(3)' FILE. See facets --help")
  const files = await listFiles(paths)
  refuseIdleOptions(files, settings)
  return run(text, files, settings)
}

async function run(text: string, files: ListedFile[], settings: Settings): Promise<void> {
  const chain = await chainOf(text, readsRecords(files, settings))
  const taken = [
    ...files.map(({ path }) => path),
    ...chain.uses.paths,
    ...(settings.output ? [settings.output] : []),
  ]
  const rejects = settings.rejects ? new RejectsFile(settings.rejects, taken) : undefined
  const invocation: Invocation = {
    chain,
    settings,
    heap: new HeapWatch(),
    strays: new Strays(),
    onWarning: (note) => terminal.say(`note: ${note}`),
    onReject: rejects?.add,
  }
  keepOrderInCopies()
  let hasFailed = true
  try {
    const result = await applyChain(
      chain,
      await plannedInput(invocation, files, terminal),
      scopeOf(invocation),
    )
    await print(result, settings, terminal)
    hasFailed = false
  } catch (error) {
    throw invocation.strays.explain(error)
  } finally {
    // The fault that stopped the run outranks one from saving its rejects.
    const saving = rejects?.close(hasFailed)
    const outcome = await (hasFailed ? saving?.catch(ignore) : saving)
    if (outcome) terminal.say(outcome)
  }
}

const isChain = (text: string) => text === '.' || (text.trimEnd().endsWith(')') && !existsSync(text))

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

await reportingFailures(main, terminal, mistakeInChain)
