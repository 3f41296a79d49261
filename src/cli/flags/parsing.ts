import { type ParseArgsConfig, parseArgs } from 'node:util'
import { readRules } from '../../io/formats/table.js'
import type { Rule } from '../../support/options.js'
import { suggestion } from '../errors/suggestions.js'
import { UsageError } from '../errors/usage-error.js'
import type { Settings } from './settings.js'
import type { Flag } from './table.js'
import { sections } from './table.js'

const flags = new Map<string, Flag>()
const options: NonNullable<ParseArgsConfig['options']> = {}
for (const flag of sections.flatMap(([, flags]) => flags)) {
  const [, short, name = '', value] = /^(?:-(.), )?--(\S+)( .*)?/.exec(flag.usage) ?? []
  flags.set(name, flag)
  options[name] = {
    type: value ? 'string' : 'boolean',
    multiple: flag.isRepeatable ?? false,
    ...(short && { short }),
  }
}

export function parseArguments(args: string[]): {
  chain: string | undefined
  files: string[]
  settings: Settings
} {
  const { values, positionals } = tokenize(args)
  const settings = Object.fromEntries(Object.entries(values).map(([name, given]) => settingOf(name, given)))
  return { chain: positionals[0], files: positionals.slice(1), settings }
}

function tokenize(args: string[]) {
  try {
    return parseArgs({ args: withNegativesAttached(args), options, allowPositionals: true })
  } catch (error) {
    const { message } = error as Error
    const unknown = /^Unknown option '(.*?)'/.exec(message)?.[1]
    if (!unknown) throw new UsageError(message)
    const known = Object.keys(options).map((flag) => `--${flag}`)
    throw new UsageError(
      `there is no option ${unknown}.${suggestion(unknown, known) || ' See facets --help'}`,
    )
  }
}

/** `parseArgs` would take the `-999` of `--missing -999`, or the offset of `--zone -05:00`, for a flag. */
function withNegativesAttached(args: string[]): string[] {
  const isNegative = (index: number) =>
    /^--(missing|zone)$/.test(args[index - 1] ?? '') && /^-[\d.]/.test(args[index] ?? '')
  return args.flatMap((arg, index) => {
    if (isNegative(index + 1)) return []
    return isNegative(index) ? `${args[index - 1]}=${arg}` : arg
  })
}

function settingOf(name: string, given: unknown): [setting: string, value: unknown] {
  const ownName = name.replace(/^no-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
  const {
    setting = ownName,
    read,
    rule = Reflect.get(readRules, ownName) as Rule | undefined,
  } = flags.get(name) as Flag
  if (name.startsWith('no-')) return [setting, false]
  const value = read ? read(String(given), given as string[]) : given
  const [what, accepts] = rule ?? []
  if (accepts?.(value) === false) throw new UsageError(`--${name} needs ${what}, but got "${given}"`)
  return [setting, value]
}
