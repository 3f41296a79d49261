// Puts a call of its loop in the place of each whole chain. Arguments stay where they are, and so keep their order.
import type { AnyNode } from 'acorn'
import MagicString from 'magic-string'
import * as prebuilt from '../../sequences/sources/prebuilt.js'
import { codeOfOperation } from '../operation-code.js'
import { type Place, parsed, placesIn, variableAt } from '../syntax.js'
import { type Call, chainsIn, importsIn, mayDeclare, usesOf } from './finding.js'
import { type BuiltLoop, checkFor, loopFor } from './loops.js'

/** Gives the name in the module of an export of `facets-ts/prebuilt`. */
type Importer = (name: string) => string

/** If the module has whole chains, gives the function that compiles them, given how it can import `facets-ts/prebuilt`. */
export function compilerFor(code: string, path: string): ((specifier: string) => MagicString) | undefined {
  const tree = parsed(code, path)
  const places = tree ? placesIn(tree) : []
  const sites = chainsIn(places).flatMap((chain) => {
    const loop = loopFor(chain)
    return loop ? { chain, loop } : []
  })
  if (sites.length === 0) return undefined

  return (specifier) => {
    const text = new MagicString(code)
    let prefix = 'facets$'
    while (code.includes(prefix)) prefix += '$'
    const imported = new Set<string>()
    const use: Importer = (name) => {
      imported.add(name)
      return prefix + name
    }
    for (const [at, { chain, loop }] of sites.entries()) {
      const name = `${prefix}loop${at}`
      const calls = declare(text, declarationOf(loop, name, use, places), loop.calls)
      const rewrite = loop.takesPlan ? callOperations : callLoop
      rewrite(text, chain.source, calls, name, use)
    }

    const roots = new Set(sites.map(({ chain }) => chain.root))
    const declarations = importsIn(places)
    for (const { specifiers, start, end } of declarations) {
      const uses = specifiers.flatMap(({ local }) => usesOf(local.name, places))
      if (uses.every(({ node }) => roots.has(node))) text.update(start, end, ';')
    }
    // It stands where the package was imported, so that modules which import each other still find it loaded.
    const names = Array.from(imported, (name) => `${name} as ${prefix}${name}`).join(', ')
    return text.appendLeft(
      declarations[0]?.start ?? 0,
      `import { ${names} } from ${JSON.stringify(specifier)};`,
    )
  }
}

/** The loop, under names that nothing in the module can take from it. */
function declarationOf({ code }: BuiltLoop, name: string, use: Importer, module: Place[]): string {
  const text = new MagicString(code)
  for (const place of placesIn(parsed(code, '') as AnyNode)) {
    const variable = variableAt(place) ?? ''
    const { start, end } = place.node
    if (variable === 'loop') text.update(start, end, name)
    else if (Object.hasOwn(prebuilt, variable)) text.update(start, end, use(variable))
    else if (GLOBALS.includes(variable) && isDeclaredIn(module, variable))
      text.update(start, end, `globalThis.${variable}`)
  }
  return text.toString()
}

const GLOBALS = ['Array', 'Infinity', 'NaN', 'Number', 'Symbol']

const isDeclaredIn = (module: Place[], name: string): boolean =>
  module.some((place) => variableAt(place) === name && mayDeclare(place))

/**
 * Puts the loop at the end of the module. It takes the place of the last letter of the last call's name, so that a
 * source map leads from the loop to its chain. It gives the calls, without that letter.
 */
function declare(text: MagicString, declaration: string, calls: Call[]): Call[] {
  const last = calls.at(-1)
  if (!last) {
    text.append(`\n${declaration}`)
    return calls
  }
  const { end } = last.token
  text.update(end - 1, end, `\n${declaration}`).move(end - 1, end, text.original.length)
  return calls.with(-1, { ...last, token: { ...last.token, end: end - 1 } })
}

/** `from(a).map(f).sum()` becomes `loop(inputFrom(a), f)`. */
function callLoop(text: MagicString, source: Call, calls: Call[], name: string, use: Importer): void {
  const last = calls.at(-1) ?? source
  const start = last.node.start
  const headOf = (call: Call): string => (call === last ? ` ${name}(` : '')
  const tailOf = (call: Call): string => (call === last ? ')' : '')
  replaceCall(
    text,
    start,
    source,
    `${headOf(source)}${use('inputFrom')}(`,
    () => ['', ''],
    `)${tailOf(source)}`,
  )
  for (const [index, call] of calls.entries()) {
    const around = (at: number): [string, string] => {
      const check = checkFor(call, at)
      return check ? [`, ${use('passing')}(${use(check)}, "${call.name}", `, ')'] : [', ', '']
    }
    replaceCall(text, (calls[index - 1] ?? source).node.end, call, headOf(call), around, tailOf(call))
  }
  if (last !== source) text.move(last.token.start, last.token.end, start)
}

/** `from(a).uniq(f).toArray()` becomes `toArray.call(uniq.call(chainFrom(loop, a), f))`. */
function callOperations(text: MagicString, source: Call, calls: Call[], name: string, use: Importer): void {
  const start = (calls.at(-1) ?? source).node.start
  const afterComma = (): [string, string] => [', ', '']
  replaceCall(
    text,
    start,
    source,
    ` ${use(source.name === 'from' ? 'chainFrom' : 'chainOverRange')}(${name}`,
    afterComma,
    ')',
  )
  for (const [index, call] of [...calls.entries()].reverse()) {
    const { facts } = codeOfOperation(call.name)
    const operation = ` ${use('methodOf')}(${use(`${call.name}$operation`)}, "${call.name}", ${facts}).call(`
    replaceCall(text, (calls[index - 1] ?? source).node.end, call, operation, afterComma, ')')
    text.move(call.token.start, call.token.end, start)
  }
}

/**
 * Replaces all from `start` to the end of a call, except for its arguments. `head` takes the place of the name, and is
 * moved with it, so that a source map leads from the new call to the old one.
 */
function replaceCall(
  text: MagicString,
  start: number,
  { token, node }: Call,
  head: string,
  around: (at: number) => [before: string, after: string],
  tail: string,
): void {
  text.remove(start, token.start).update(token.start, token.end, head)
  let [position, pending] = [node.callee.end, '']
  for (const [at, argument] of node.arguments.entries()) {
    const [before, after] = around(at)
    // Its own parentheses are not part of an argument, and it may be a list with commas.
    text.update(position, argument.start, `${pending}${before}(`)
    position = argument.end
    pending = `)${after}`
  }
  text.update(position, node.end, pending + tail)
}
