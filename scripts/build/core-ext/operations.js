// Reads the operations from their families' declarations, and rewrites each signature for a collection.
import { posix } from 'node:path'
import { filesUnder, read } from '../../project.js'
import { childrenOf, edited, parse } from '../syntax.js'

const FAMILIES = 'sequences/operations'

/**
 * Every operation that a `Seq` has, as `{ name, overloads, isPlain, prelude }`. An overload is
 * `{ doc, signature, onMaps }`, and `prelude` declares the names that the signatures use, for a file that is two folders below dist/types/.
 */
export function readOperations(facts) {
  return filesUnder(`dist/types/${FAMILIES}`, '.d.ts').flatMap((path) => {
    const source = read(path)
    const { program, comments } = parse(path, source)
    const family = program.body.find(({ type }) => type === 'TSModuleDeclaration')
    const prelude = program.body
      .filter((node) => node !== family)
      .map((node) => preludeFor(node, source, path))
      .filter(Boolean)
      .join('\n')
    const members = family.body.body[0].body.body.filter(({ computed, kind }) => !computed && kind !== 'get')
    const docOf = ({ start }) => {
      const comment = comments.find(({ end }) => end <= start && source.slice(end, start).trim() === '')
      return comment ? source.slice(comment.start, comment.end) : ''
    }
    return [...new Set(members.map(({ key }) => key.name))].flatMap((name) => {
      const methods = methodsNamed(name, members).filter((method) => !isForOtherMode(method, source))
      const { keyed, uses } = facts[name]
      const takesKey = uses === 'key' || uses === 'term'
      const signatureOf = takesKey ? withOwnElement : plainSignatureOf
      const overloads = methods.map((method) => ({
        doc: docOf(method),
        signature: signatureOf(method, source, replacementsFor(keyed, ['always'])),
        onMaps: signatureOf(method, source, replacementsFor(keyed, ['always', 'onMaps'])),
      }))
      const isPlain = takesKey || (keyed !== 'onMaps' && methods.every(usesElementPlainly))
      return methods.length > 0 ? { name, overloads, isPlain, prelude } : []
    })
  })
}

function preludeFor(node, source, path) {
  const fromHere = (specifier) => `'../../${posix.join(FAMILIES, specifier)}'`
  if (node.type === 'ImportDeclaration')
    return source.slice(node.start, node.source.start) + fromHere(node.source.value)
  if (node.type !== 'ExportNamedDeclaration') return source.slice(node.start, node.end)
  const name = node.declaration?.id?.name
  return name && `import type { ${name} } from ${fromHere(posix.basename(path).replace('.d.ts', '.js'))}`
}

/** An alias is declared as `inject: Operations<T, M>['reduce']`. */
function methodsNamed(name, members) {
  return members
    .filter(({ key }) => key.name === name)
    .flatMap((member) =>
      member.params
        ? member
        : methodsNamed(member.typeAnnotation.typeAnnotation.indexType.literal.value, members),
    )
}

function isForOtherMode({ params: [first] }, source) {
  const receiver = first?.name === 'this' ? source.slice(first.start, first.end) : ''
  return /'async'|'group'|\bAsyncSeq\b|^this: never$/.test(receiver) && !/'sync'|\bM\b/.test(receiver)
}

/** `givingMaps` are the values of the fact `keyed` for which the result is a map. */
const replacementsFor = (keyed, givingMaps) => ({
  M: () => "'sync'",
  Next: ([element]) => `${givingMaps.includes(keyed) ? 'MapOf' : 'Array'}<${element}>`,
  Result: ([result]) => `(${result})`,
  Chain: ([element = 'unknown']) => `Iterable<${element}>`,
  Per: (args) => `ImmediatePer<Per<${args}>, ${args[2]}, '${givingMaps.join("' | '")}'>`,
  Elementwise: (args) => `ImmediateMessages<Elementwise<${args}>>`,
  Accumulation: (args) => `ImmediateMessages<Accumulation<${args}>, 'nested'>`,
})

const plainSignatureOf = (method, source, replacements) =>
  rewritten(method, source, replacements).slice(method.key.name.length)

/**
 * The names of fields are computed from the element. So a method that takes them infers it from its receiver, which
 * keeps the `T` of the collection out of computed types.
 */
function withOwnElement(method, source, replacements) {
  const signature = plainSignatureOf(method, source, replacements)
  if (method.params[0]?.name === 'this' || !mentionsElement(method)) return signature
  const { typeParameters } = method
  const own = typeParameters ? rewritten(typeParameters, source, replacements) : ''
  return `<T${own ? `, ${own.slice(1)}` : '>'}(this: Iterable<T>, ${signature.slice(own.length + 1)}`
}

function rewritten(node, source, replacements) {
  const replace = node.type === 'TSTypeReference' && replacements[node.typeName.name]
  if (replace)
    return replace(
      node.typeArguments?.params.map((argument) => rewritten(argument, source, replacements)) ?? [],
    )
  const edits = childrenOf(node).map((child) => [
    child.start - node.start,
    child.end - node.start,
    rewritten(child, source, replacements),
  ])
  return edited(source.slice(node.start, node.end), edits)
}

const mentionsElement = (node) => node.typeName?.name === 'T' || childrenOf(node).some(mentionsElement)

/**
 * Whether `T` stays out of computed types, so the compiler can see that a `Set<'a'>` is still a `Set<string>`, and
 * out of tuples, which would make it compare ever deeper tuples when it compares two kinds of array.
 */
function usesElementPlainly(node) {
  const isNamedType = node.typeArguments && !['Next', 'Result'].includes(node.typeName?.name)
  const isComputed =
    isNamedType ||
    /^TS(ConditionalType|MappedType|IndexedAccessType|TypeOperator|TypeParameter|TupleType)$/.test(node.type)
  return isComputed ? !mentionsElement(node) : childrenOf(node).every(usesElementPlainly)
}
