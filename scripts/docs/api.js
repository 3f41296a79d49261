// The public API as the reference shows it: exports, and families of operations, each with its members.
import ts from 'typescript-5.4'
import { read } from '../project.js'
import { docOf } from './comments.js'
import { checker, fileOf, ownDeclarations, print, publicExports } from './program.js'

const { Class, Interface, TypeAlias, Method, Accessor, Property } = ts.SymbolFlags

const exportedSymbols = new Set(publicExports.map(({ symbol }) => symbol))
// What two entry points export is described once, under the first.
const firstExports = Array.from(exportedSymbols, (symbol) => publicExports.find((it) => it.symbol === symbol))
const members = new Map()
for (const exported of firstExports) {
  for (const member of membersOf(exported)) if (!members.has(member.node)) members.set(member.node, member)
}

/** Every export, as `{ name, entry, file, signatures, doc, needsExample, members }`. */
export const exportedItems = firstExports.map(({ name, entry, symbol, isValue }) => ({
  ...describe(name, symbol),
  entry,
  isValue,
  needsExample: isValue,
  members: membersUnder(symbol),
}))

const gathering = read('src/sequences/assembly/operations.ts')
const placeOf = ({ name }) => gathering.indexOf(`${name}<T, M>`)

/** The classes whose methods `Seq` gathers, in the same form. */
export const families = [...new Set(Array.from(members.values(), ({ home }) => home))]
  .filter(isFamily)
  .sort((a, b) => placeOf(a) - placeOf(b))
  .map((symbol) => ({ ...describe(symbol.name, symbol), members: membersUnder(symbol) }))

function isFamily(symbol) {
  return (
    Boolean(symbol.flags & Class) &&
    fileOf(symbol.declarations[0]).startsWith('sequences/operations/') &&
    !exportedSymbols.has(symbol)
  )
}

/** The build moves the operations of a family out of its class, into an interface in the same file. */
function familyAround(node) {
  const symbol = node.getSourceFile().statements.find(ts.isClassDeclaration)?.symbol
  return symbol && isFamily(symbol) && ts.isModuleBlock(node.parent.parent) ? symbol : undefined
}

function membersUnder(symbol) {
  return [...members.values()].filter(({ home }) => home === symbol)
}

function membersOf({ symbol, isValue }) {
  const statics = isValue && symbol.flags & Class ? checker.getTypeOfSymbol(symbol).getProperties() : []
  const others =
    symbol.flags & (Class | Interface | TypeAlias)
      ? checker.getDeclaredTypeOfSymbol(symbol).getProperties()
      : []
  return [...statics, ...others].filter(isListed).map((member) => {
    const [node] = ownDeclarations(member)
    // A member of a hidden base class is shown under the export that inherits it.
    const owner = familyAround(node) ?? node.parent.symbol
    const home = exportedSymbols.has(owner) || isFamily(owner) ? owner : symbol
    const prefix = statics.includes(member) ? `${home.name}.` : `${isFamily(home) ? 'Seq' : home.name}#`
    const name = node.name.getText()
    const needsExample = Boolean(member.flags & (Method | Accessor))
    return { ...describe(name, member), fullName: prefix + name, node, home, needsExample }
  })
}

/** What has a doc comment is listed. So is a public method without one, unless it overrides one. */
function isListed(member) {
  const [node] = ownDeclarations(member)
  if (!node?.name || !ts.isIdentifier(node.name) || !(member.flags & (Method | Accessor | Property)))
    return false
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) return false
  if (ownDeclarations(member).some(docOf)) return true
  return !(member.flags & Property) && !isUncallable(node) && !isOverride(node)
}

function isOverride(node) {
  const bases = checker.getTypeAtLocation(node.parent).getBaseTypes() ?? []
  return bases.some((base) => base.getProperty(node.name.text))
}

function isUncallable(node) {
  return node.parameters?.[0]?.getText() === 'this: never'
}

function describe(name, symbol) {
  const declarations = ownDeclarations(symbol).filter((node) => !isUncallable(node))
  const docs = declarations.map(docOf).filter(Boolean)
  return {
    name,
    fullName: name,
    file: fileOf(declarations[0]),
    signatures: declarations.flatMap(signaturesOf),
    doc: {
      summary: docs[0]?.summary ?? '',
      description: docs.map(({ description }) => description).join('\n\n'),
      examples: docs.flatMap(({ examples }) => examples),
      ruby: [...new Set(docs.flatMap(({ ruby }) => ruby))],
      cost: docs.find(({ cost }) => cost)?.cost,
    },
  }
}

/** A class is shown by its heading and public constructors, because its members follow one by one. */
function signaturesOf(node) {
  if (!ts.isClassDeclaration(node)) return [print(node)]
  const constructors = node.members.filter(
    (member) => ts.isConstructorDeclaration(member) && !member.modifiers,
  )
  return [print(node).split(' {\n')[0], ...constructors.map(print)]
}
