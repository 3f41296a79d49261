// Finds the operations that a module names. It reads the text and does not parse it, so that it serves TypeScript, JSX
// and any newer syntax. A name that it finds in error only makes the bundle larger.
import { factsOf } from '../sequences/stages/facts.js'

const SPACE = String.raw`(?:\s|/\*[^]*?\*/|//.*\r?\n)*`
const BUILT_IN = String.raw`\b(?:Math|Object|Array|Map|Reflect|Promise|JSON|console)`

// The dots of a spread are not an access. A string's closing quote is left unread, since it may open the next.
const ACCESS = String.raw`(?<!\.\.|${BUILT_IN})\.${SPACE}([\w$]+)`
const mention = new RegExp(String.raw`${ACCESS}|['"\`](\w+)(?=\\?['"\`])`, 'g')
const call = new RegExp(String.raw`${ACCESS}(?=\s*\()`, 'g')

// A full stop that ends a comment must not hide what follows it, so matches may overlap.
function operationsMatching(pattern: RegExp, code: string): string[] {
  const names = new Set<string>()
  for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
    names.add((match[1] ?? match[2]) as string)
    pattern.lastIndex = match.index + 1
  }
  return [...names].filter((name) => factsOf(name))
}

/** Each operation whose name follows a dot, or is a whole string. */
export function namedIn(code: string): string[] {
  return operationsMatching(mention, code)
}

/** Each operation that is called, but for those whose names arrays and strings have, which the library avoids. */
export function plainlyCalledIn(code: string): string[] {
  return operationsMatching(call, code).filter((name) => !isBuiltIn(name))
}

/** Code that knows nothing of this package may call these on whatever it is handed, since iterators have them too. */
const OF_ITERATORS = ['map', 'filter', 'flatMap', 'forEach', 'reduce', 'find', 'some']

/**
 * What such code may call on a chain. Nearly all of it calls `split` or `sort` on something else, and React and Vue
 * call an `inject` of their own, so to count those would add kilobytes to every program.
 */
export function calledByStranger(code: string): string[] {
  return operationsMatching(call, code).filter(
    (name) => OF_ITERATORS.includes(name) || !(isBuiltIn(name) || name === 'inject'),
  )
}

/** The text of a native function tells it from one of the core extensions, which the bundler's process may have. */
function isBuiltIn(name: string): boolean {
  return [[], ''].some((value) => String(Reflect.get(Object(value), name)).includes('[native code]'))
}
