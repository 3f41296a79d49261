import type { Layer } from '../core/definition.js'
import { chainOf, parentOf } from '../core/prototypes.js'

const comment = /\/\/.*|\/\*[\s\S]*?\*\//
const text = /'(?:\\[\s\S]|[^'\\])*'|"(?:\\[\s\S]|[^"\\])*"/
/** The text of a template, up to its end or to its next `${`. */
const templateText = /(?:\\[\s\S]|[^\\])*?(?:`|\$\{)/y
const regExp = /(?<=(?:[=(,:;?&|![{>]|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//
/** The constructor that a compiler writes for a class with decorated methods. */
const decoratorSetUp =
  /constructor\(\)\s*\{\s*super\(\.\.\.arguments\);\s*__runInitializers\w*\([^)]*\);?\s*\}/

/**
 * What a layer has that only `new` can set up, if anything. It must not be linked to its host yet.
 *
 * Nothing but the source shows a constructor or a private name. A public field shows when it is set up on a blank.
 */
export function stateOf({ Class, Foot }: Layer): string | undefined {
  const Base = parentOf(Foot)
  const chain = chainOf(Class)
  const declarations = chain.slice(0, chain.indexOf(Base)).map(outline).join('\n')
  if (/(?<![\w$.#])constructor\s*\(/.test(declarations)) return 'a constructor'
  const [hidden] = declarations.match(/(?<!\.|static\s*(?:async|get|set)?[\s*]*)#[\p{ID_Continue}$]+/u) ?? []
  if (hidden) return `the private member ${hidden}`

  Object.setPrototypeOf(Foot, Object)
  try {
    const [field] = Reflect.ownKeys(Reflect.construct(Class, [], class {}))
    return field === undefined ? undefined : `the field ${String(field)}`
  } catch {
    return 'a field initializer'
  } finally {
    Object.setPrototypeOf(Foot, Base)
  }
}

/** A class's source without its comments, its literals and the bodies of its members. */
function outline(Class: object): string {
  const source = Function.prototype.toString.call(Class).replace(decoratorSetUp, '')
  const tokens = new RegExp(`${comment.source}|${text.source}|${regExp.source}|([^])`, 'y')
  const open: string[] = []
  let kept = ''
  for (let token = tokens.exec(source); token; token = tokens.exec(source)) {
    const [, character = ' '] = token
    const closed = character === '}' ? open.pop() : undefined
    if (character === '`' || closed === '${') {
      templateText.lastIndex = tokens.lastIndex
      const [piece = ''] = templateText.exec(source) ?? []
      tokens.lastIndex += piece.length
      if (piece.endsWith('${')) open.push('${')
    } else if (character === '{') open.push('{')
    else if (open.length === 1) kept += character
  }
  return kept
}
