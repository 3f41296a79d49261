import { missingColumn } from '../../io/columns/absent.js'
import type { Input } from '../../io/input.js'
import type { Layout } from '../../io/layout.js'
import { show } from '../../support/errors.js'
import type { Chain } from '../chain/chain.js'
import { suggestion } from '../nearest.js'

/**
 * Hidden properties for the records, which report it when the chain reads a column that the file lacks. `city` for
 * `CITY` is an error. Any other gives `undefined` with a warning, since a chain may expect a column to be optional.
 */
export function absentColumns(
  input: Input,
  layout: Layout,
  { use, properties, words }: Chain,
  warn: (warning: string) => void,
): PropertyDescriptorMap | undefined {
  const names = layout.columns.map(({ name }) => name)
  const folded = new Set(names.map((name) => name.toLowerCase()))
  const isMiscased = (name: string) => folded.has(name.toLowerCase())
  const sure = [...use.expected].filter((name) => !use.assigned.has(name))
  const possible = use.escapes
    ? [...words.filter(isMiscased), ...properties.filter((name) => name !== 'length')]
    : []
  const suspects = [...sure, ...possible]
  const absent = suspects.filter((name) => !names.includes(name) && !(name in Object.prototype))

  function trap(name: string): PropertyDescriptor {
    let hasWarned = false
    return {
      configurable: true,
      get() {
        if (isMiscased(name)) throw missingColumn(input, layout, name)
        if (!hasWarned) warn(`${input.name} has no column ${show(name)}.${suggestion(name, names)}`)
        hasWarned = true
        return undefined
      },
      set(value) {
        Object.defineProperty(this, name, { value, enumerable: true, writable: true })
      },
    }
  }
  return absent.length > 0 ? Object.fromEntries(absent.map((name) => [name, trap(name)])) : undefined
}
