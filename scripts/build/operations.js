// Lets each operation be loaded alone, and writes dist/operations/NAME.js, which loads it.
//
// A bundler keeps a class whole. So each family is cut into one class for each of its operations, in the same lines.
import { createRequire } from 'node:module'
import { filesUnder, inProject, read, write } from '../project.js'
import { childrenOf, editingPlugin, parse } from './syntax.js'

/** The entry that exports those classes, and what else the generated files need. */
export const PARTS = 'chunks/parts'

const classNameOf = (operation) => `${operation}$operation`

/** The family in a file, with its operations in order, each with the members of the class that make it up. */
function familyIn(path, { program }) {
  const statement = program.body.find(({ declaration }) => declaration?.type === 'ClassDeclaration')
  const members = statement.declaration.body.body
  // An alias is declared as a field, and a static block defines it.
  const alias = members.find(({ declare }) => declare)?.key.name
  const operations = new Map()
  for (const member of members.filter(({ declare }) => !declare)) {
    const name = member.type === 'StaticBlock' ? alias : !member.computed && member.key.name
    if (
      !name ||
      member.static ||
      member.key?.type === 'PrivateIdentifier' ||
      member.type === 'PropertyDefinition'
    )
      throw new Error(`${path}: a family may hold only operations, since each is loaded without the others`)
    operations.set(name, [...(operations.get(name) ?? []), member])
  }
  return { statement, operations }
}

const nodesIn = (node) => (node ? [node, ...childrenOf(node).flatMap(nodesIn)] : [])
const mentions = (nodes, pattern) =>
  nodes.flatMap(nodesIn).some(({ typeName }) => pattern.test(typeName?.name))

/** Every family as `{ path, operations }`, and an operation as `{ name, givesAsync, sharesChain }`. */
export function readFamilies() {
  return filesUnder('src/sequences/operations', '.ts').map((path) => {
    const parsed = parse(path, read(path))
    // A family that has the type gives sequences of it, also under other names.
    const givesAsync = nodesIn(parsed.program).some(({ imported }) => imported?.name === 'AsyncSeq')
    const operations = Array.from(familyIn(path, parsed).operations, ([name, members]) => {
      const results = members.map(({ value }) => value?.returnType)
      const parameters = members.flatMap(({ value }) => value?.params ?? [])
      return {
        name,
        givesAsync,
        // Whether it gives the user or a callback a chain, on which any other operation may be called.
        sharesChain:
          givesAsync ||
          mentions(results, /^(Seq|Per)$/) ||
          mentions(parameters, /^(Seq|Group|Next|\w*Plan)$/),
      }
    })
    return { path, operations }
  })
}

function editsToSplit(parsed, source, path) {
  const { statement, operations } = familyIn(path, parsed)
  const { id, body } = statement.declaration
  const lineBreaks = source.slice(statement.start, body.start).replace(/[^\n]/g, '')
  const classes = [...operations.keys()].map(classNameOf)
  return [
    [statement.start, body.start, lineBreaks],
    ...Array.from(operations, ([name, [first]]) => {
      const ownNames = nodesIn(first.type === 'StaticBlock' ? first : undefined).filter(
        (it) => it.name === id.name,
      )
      return [
        [first.start, first.start, `} export class ${classNameOf(name)} { `],
        ...ownNames.map(({ start, end }) => [start, end, classNameOf(name)]),
      ]
    }).flat(),
    [body.end, body.end, ` export const ${id.name} = [${classes}]`],
  ]
}

const exportsFrom = (path, names = '*') => `export ${names} from ${JSON.stringify(inProject(path))}`

/** The entries that export the classes, each with its other exports. */
export const entriesWithOperations = {
  [PARTS]: [
    exportsFrom('src/sequences/assembly/operations.ts', '{ addOperation, Operations }'),
    exportsFrom('src/sequences/facts.ts', '{ facts }'),
    exportsFrom('src/sequences/seq.ts', '{ allowAsync }'),
  ],
  prebuilt: [exportsFrom('src/sequences/sources/prebuilt.ts')],
}

const operationExports = () =>
  readFamilies().map(({ path, operations }) =>
    exportsFrom(path, `{ ${operations.map(({ name }) => classNameOf(name))} }`),
  )

export const splitFamilies = {
  ...editingPlugin('split-families', { id: /sequences[\\/]operations[\\/]/ }, editsToSplit),
  resolveId: { filter: { id: /^entry:/ }, handler: (id) => `\0${id}` },
  load: {
    filter: { id: /^\0entry:/ },
    handler: (id) => [...operationExports(), ...entriesWithOperations[id.split(':')[1]]].join('\n'),
  },
}

/** The table of `facts.ts`, from the build. */
export const builtFacts = () => createRequire(import.meta.url)(inProject(`dist/${PARTS}.js`)).facts

export function buildOperationEntries() {
  const facts = builtFacts()
  const operations = readFamilies().flatMap(({ operations }) => operations)
  function factsFor(name) {
    const { takes, needs, readsAll } = facts[name]
    return `{ takes: ${takes}${needs ? `, needs: ${JSON.stringify(needs)}` : ''}${readsAll ? ', readsAll: true' : ''} }`
  }
  function statementsFor(name) {
    return [
      ...(facts[name].brings ?? []).flatMap(statementsFor),
      `parts$.addOperation(parts$.${classNameOf(name)}, '${name}', ${factsFor(name)})`,
      ...(operations.find((it) => it.name === name).givesAsync ? ['allowAsync()'] : []),
    ]
  }
  const table = operations.map(({ name }) => [
    name,
    { facts: factsFor(name), statements: statementsFor(name) },
  ])
  for (const [name, { statements }] of table) {
    const imported = statements.includes('allowAsync()') ? ['* as parts$', '{ allowAsync }'] : ['* as parts$']
    const imports = imported.map((names) => `import ${names} from '../${PARTS}.js'`)
    write(`dist/operations/${name}.js`, `${[...imports, ...statements].join('\n')}\n`)
  }
  // The plug-in writes the same code.
  write('dist/plugin/operations.json', JSON.stringify(Object.fromEntries(table)))
}
