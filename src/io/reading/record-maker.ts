import { settings } from '../../sequences/engine/compiler/settings.js'

type CsvRow = Record<string, unknown>

/** Makes a record from its values, in the order of its names. */
export type RecordMaker = (values: unknown[]) => CsvRow

/** Copying one blank record gives every record the same shape, and makes `__proto__` an ordinary key. */
export function plainMaker(names: string[]): RecordMaker {
  const blank = Object.fromEntries(names.map((name) => [name, ''])) as CsvRow
  return (values) => {
    const record = { ...blank }
    for (let index = 0; index < names.length; index++) record[names[index] as string] = values[index]
    return record
  }
}

/** V8 keeps the fields of a wider object in a hash table, however it is made. */
const maxCompiledFields = 200

/** Files with the same header share a maker, which is then optimized already. */
const compiled = new Map<string, RecordMaker>()
const maxCached = 32
let serial = 0

/** A maker with a statement for each field is several times quicker, where code may be generated. */
export function quickestMaker(names: string[]): RecordMaker {
  const canCompile = settings.compile && !settings.isForbidden && names.length <= maxCompiledFields
  // Assigning a name such as `__proto__` would not make it a field.
  if (!canCompile || names.some((name) => name in Object.prototype)) return plainMaker(names)
  const key = JSON.stringify(names)
  if (!compiled.has(key) && compiled.size >= maxCached) compiled.clear()
  const maker = compiled.get(key) ?? compile(names)
  if (maker) compiled.set(key, maker)
  return maker ?? plainMaker(names)
}

/** The names reach the code only as variables. The serial number keeps V8 from sharing feedback between equal texts. */
function compile(names: string[]): RecordMaker | undefined {
  const positions = [...names.keys()]
  const source = `'use strict' // ${serial++}
    const [${positions.map((position) => `name${position}`)}] = names
    function Fields(values) {
      ${positions.map((position) => `this[name${position}] = values[${position}]`).join('\n')}
    }
    Fields.prototype = Object.prototype
    return (values) => new Fields(values)`
  let maker: RecordMaker
  try {
    maker = new Function('names', source)(names.map(asPropertyName))
  } catch {
    settings.isForbidden = true
    return undefined
  }
  // Once each field has held both text and a number, no later value makes V8 change the shape of the records.
  maker(names)
  maker(positions)
  return maker
}

/** The same text as V8 holds it for a property's name. A store by any other string is never specialized. */
const asPropertyName = (name: string): string => Object.keys({ [name]: 0 })[0] as string
