import type { Input } from '../../io/bytes/input.js'
import { missingColumn } from '../../io/columns/absent.js'
import type { Layout } from '../../io/reading/layout.js'
import { show } from '../../support/errors.js'
import type { ChainText } from '../chain/chain-text.js'
import type { RecordUse } from '../chain/record-use.js'
import { suggestion } from '../nearest.js'

/**
 * Reports the columns that the chain reads and a table lacks. `city` for `CITY` is an error. Any other is a warning,
 * since a chain may expect a column to be optional, and there is none if the chain asks whether the column is there.
 *
 * Where only running the chain can tell whether it reads one, this gives hidden properties for the records.
 */
export function checkColumns(
  input: Input,
  layout: Layout,
  { use, chain, added }: { use: RecordUse; chain: ChainText; added: string | undefined },
  warn: (warning: string) => void,
): PropertyDescriptorMap | undefined {
  const columns = layout.columns.filter(({ isAbsent }) => !isAbsent)
  const present = columns.map(({ name }) => name)
  const folded = new Set(present.map((name) => name.toLowerCase()))
  const isMiscased = (name: string) => folded.has(name.toLowerCase())
  const isAbsent = (name: string) =>
    !present.includes(name) &&
    name !== added &&
    !(name in Object.prototype) &&
    !chain.testedNames.includes(name)
  // A name that another of the files has is no typo.
  const isKnown = (name: string) => layout.columns.some((column) => column.name === name)
  const report = (name: string) =>
    warn(`${input.name} has no column ${show(name)}.${isKnown(name) ? '' : suggestion(name, present)}`)

  const sure = use.namesOf(({ isExpected, isAssigned }) => isExpected && !isAssigned).filter(isAbsent)
  for (const name of sure) if (!isMiscased(name)) report(name)
  // A hidden property would count as present.
  if (chain.testedNames.includes(undefined)) {
    sure.filter(isMiscased).forEach(report)
    return undefined
  }

  const possible = use.escapes
    ? [...chain.words.filter(isMiscased), ...chain.properties.filter((name) => name !== 'length')]
    : []
  const trapped = [
    ...sure.filter(isMiscased),
    ...possible.filter((name) => isAbsent(name) && !sure.includes(name)),
  ]
  function trap(name: string): PropertyDescriptor {
    let hasWarned = false
    return {
      configurable: true,
      get() {
        if (isMiscased(name)) throw missingColumn(input, { ...layout, columns }, name)
        if (!hasWarned) report(name)
        hasWarned = true
        return undefined
      },
      set(value) {
        Object.defineProperty(this, name, { value, enumerable: true, writable: true })
      },
    }
  }
  return trapped.length > 0 ? Object.fromEntries(trapped.map((name) => [name, trap(name)])) : undefined
}
