// Writes `facets-ts/core-ext`, and `facets-ts/core-ext/NAME` for each method, from the built declarations.
import { write } from '../../project.js'
import { builtFacts, PARTS, readFamilies } from '../operations.js'
import { functionDeclaration, operationDeclaration } from './declarations.js'
import { functionMethods } from './functions.js'
import { readOperations } from './operations.js'

/** Where the bundler puts src/core-ext/extend.ts. It is not in core-ext/, where users could import it. */
export const RUNTIME = 'chunks/core-ext'

/** Every method, as `{ name, classes }` and what its declaration is made from. */
export function coreExtensions() {
  const facts = builtFacts()
  const operations = readOperations(facts).map((operation) => ({
    ...operation,
    facts: facts[operation.name],
    classes: facts[operation.name].addedTo ?? ['Array', 'Set', 'Map'],
  }))
  return [...operations.filter(({ classes }) => classes.length > 0), ...functionMethods]
}

export function buildCoreExtensions() {
  const methods = coreExtensions()
  for (const method of methods) {
    writeEntry(method.name, [method], (method.exported ? functionDeclaration : operationDeclaration)(method))
  }
  writeEntry('index', methods, methods.map(({ name }) => `import './${name}.js'\n`).join(''))
  write('dist/core-ext/index.d.ts', "import '../types/core-ext/methods/index.js'\n")
}

function callFor({ name, classes, exported, facts }, Base) {
  if (exported) return `addFunction([${classes}], '${name}', ${exported})`
  const runs = Object.entries(name === 'per' ? builtFacts() : { [name]: facts })
  const keyed = JSON.stringify(Object.fromEntries(runs.map(([operation, { keyed }]) => [operation, keyed])))
  const known = [
    facts.messages && `messages: '${facts.messages}'`,
    keyed !== '{}' && `collect: collectingKeyed('${name}', ${keyed})`,
  ]
  return `addMethod([${classes}], '${name}', ${Base}, { ${known.filter(Boolean)} })`
}

const sharingChains = readFamilies().flatMap(({ operations }) => operations.filter((it) => it.sharesChain))

function writeEntry(file, methods, declaration) {
  // To use `Seq` is to load every operation. One that gives the user no chain can do without, and is loaded alone.
  const isAlone = file !== 'index' && !methods[0].exported && !sharingChains.some(({ name }) => name === file)
  const code = (load, Base) => {
    const calls = methods.map((method) => callFor(method, Base))
    const used = new Set(methods.map(({ exported }) => exported ?? Base))
    const imports = [
      load([...new Set(calls.flatMap((call) => call.match(/\w+(?=\()/g)))], RUNTIME),
      load([...used], Base === 'Seq' ? 'index' : PARTS),
    ]
    return `${[...imports, ...calls].join('\n')}\n`
  }
  const importing = (names, path) => `import { ${names} } from '../${path}.js'`
  const requiring = (names, path) => `const { ${names} } = require('../${path}.cjs')`
  const operation = file === 'index' || methods[0].exported ? '' : `import '../operations/${file}.js'\n`

  write(`dist/core-ext/${file}.js`, operation + code(importing, isAlone ? 'Operations' : 'Seq'))
  write(`dist/cjs/core-ext/${file}.cjs`, code(requiring, 'Seq'))
  write(`dist/types/core-ext/methods/${file}.d.ts`, declaration)
}
