// Finds the operations that a module names. It reads the text and does not parse it, so that it serves TypeScript, JSX
// and any newer syntax. A name that it finds in error only makes the bundle larger.
import { factsOf } from '../sequences/stages/facts.js'

const SPACE = String.raw`(?:\s|/\*[^]*?\*/|//.*\r?\n)*`
const BUILT_IN = String.raw`\b(?:Math|Object|Array|Map|Reflect|Promise|JSON|console)`

// The dots of a spread are not an access. A string's closing quote is left unread, since it may open the next.
const ACCESS = String.raw`(?<!\.\.|${BUILT_IN})\.${SPACE}([\w$]+)`
const STRING = String.raw`['"\`](\w+)(?=\\?['"\`])`
const INDEX = String.raw`\[\s*['"\`](\w+)['"\`]\s*\]`
const mention = new RegExp(`${ACCESS}|${STRING}`, 'g')
const call = new RegExp(String.raw`(?:${ACCESS}|${INDEX})(?=\s*(?:\?\.)?\()`, 'g')

/** The left side of `const { every } = chain`, and a key in it. */
const destructuring = /\{[^{}]*\}(?=\s*=(?![=>]))/g
const key = new RegExp(String.raw`[{,]${SPACE}([\w$]+)`, 'g')

// A full stop that ends a comment must not hide what follows it, so matches may overlap.
function operationsMatching(pattern: RegExp, code: string): string[] {
  const names = new Set<string>()
  for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
    names.add((match[1] ?? match[2]) as string)
    pattern.lastIndex = match.index + 1
  }
  return [...names].filter((name) => factsOf(name))
}

/** Each operation whose name follows a dot, is a whole string, or is destructured. */
export function namedIn(code: string): string[] {
  const patterns = code.match(destructuring)?.join('') ?? ''
  return [...new Set([...operationsMatching(mention, code), ...operationsMatching(key, patterns)])]
}

/** Each operation that is called, but for those whose names arrays and strings have, which the library avoids. */
export function plainlyCalledIn(code: string): string[] {
  return operationsMatching(call, code).filter((name) => !isBuiltIn(name))
}

/**
 * What a dependency that does not use this package may call on a chain that it is handed. Its strings and fields say
 * nothing of operations, unless it sends messages, as only code that was written for chains does.
 */
export function calledByStranger(code: string): string[] {
  return /\.(per\(|every\.)/.test(code) ? namedIn(code) : operationsMatching(call, code)
}

/** The text of a native function tells it from one of the core extensions, which the bundler's process may have. */
function isBuiltIn(name: string): boolean {
  return [[], ''].some((value) => String(Reflect.get(Object(value), name)).includes('[native code]'))
}
