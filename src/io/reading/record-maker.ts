import { generated, mayGenerate } from './generating.js'

/** Makes a record from its values, in the order of its names. */
export type RecordMaker = (values: unknown[]) => Record<string, unknown>

/** Copying one blank record gives every record the same shape, and makes `__proto__` an ordinary key. */
export function plainMaker(names: string[]): RecordMaker {
  const blank = Object.fromEntries(names.map((name) => [name, ''])) as Record<string, unknown>
  return (values) => {
    const record = { ...blank }
    for (let index = 0; index < names.length; index++) record[names[index] as string] = values[index]
    return record
  }
}

/** V8 keeps the fields of a wider object in a hash table, however it is made. */
const maxCompiledFields = 200

/** A maker with a statement for each field is several times quicker, where code may be generated. */
export function quickestMaker(names: string[]): RecordMaker {
  // Assigning a name such as `__proto__` would not make it a field.
  const suits = names.length <= maxCompiledFields && !names.some((name) => name in Object.prototype)
  return (suits && mayGenerate() && compiledMaker(names)) || plainMaker(names)
}

function compiledMaker(names: string[]): RecordMaker | undefined {
  const positions = [...names.keys()]
  const body = `const [${positions.map((position) => `name${position}`)}] = names
    function Fields(values) {
      ${positions.map((position) => `this[name${position}] = values[${position}]`).join('\n')}
    }
    Fields.prototype = Object.prototype
    return (values) => new Fields(values)`
  const maker = generated<RecordMaker>(body, { names: names.map(asPropertyName) }, JSON.stringify(names))
  // Once each field has held both text and a number, no later value makes V8 change the shape of the records.
  maker?.(names)
  maker?.(positions)
  return maker
}

/** The same text as V8 holds it for a property's name. A store by any other string is never specialized. */
const asPropertyName = (name: string): string => Object.keys({ [name]: 0 })[0] as string
