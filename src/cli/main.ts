#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs'
import type { ListedFile } from '../node/reading/listing.js'
import { keepOrderInCopies } from '../support/field-order.js'
import { applyChain, mistakeInChain } from './chain/applying.js'
import { chainOf } from './chain/parsing.js'
import { reportingFailures } from './errors/failures.js'
import { UsageError } from './errors/usage-error.js'
import { help } from './flags/help.js'
import { parseArguments } from './flags/parsing.js'
import type { Settings } from './flags/settings.js'
import { listFiles, readsRecords, refuseIdleOptions } from './input/options.js'
import { RejectsFile } from './input/rejects.js'
import { scopeOf } from './input/scope.js'
import { invocationOf } from './invocation.js'
import { withOutputDefaults } from './output/formats.js'
import { print } from './output/print.js'
import { Terminal } from './output/terminal.js'
import { plannedInput } from './planning.js'
import { printLayouts } from './sniffing.js'

const terminal = new Terminal()

async function main(): Promise<unknown> {
  const { chain: text, files: paths, settings: given } = parseArguments(process.argv.slice(2))
  if (given.help) return terminal.write(help())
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
  const invocation = invocationOf(chain, settings, (note) => terminal.say(`note: ${note}`), rejects?.add)
  keepOrderInCopies()
  let hasFailed = true
  try {
    const input = await plannedInput(invocation, files, terminal)
    await print(await applyChain(chain, input, scopeOf(invocation)), settings, terminal)
    hasFailed = false
  } catch (error) {
    throw invocation.strays.explain(error)
  } finally {
    const outcome = rejects?.close(hasFailed)
    if (outcome) terminal.say(outcome)
  }
}

const isChain = (text: string) => text === '.' || (text.trimEnd().endsWith(')') && !existsSync(text))

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

await reportingFailures(main, terminal, mistakeInChain)
