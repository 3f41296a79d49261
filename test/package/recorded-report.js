// The part of the recorded program that runs in the runtime under test, which may be a browser.
import { ancestors, mix, prepend } from 'facets-ts/module'
import { checkExpression } from '../conformance/recorded.js'
import { trailClass, trailModule } from '../module/support.js'

export async function report(library, expressions, hierarchies) {
  const results = hierarchies.map(checkHierarchy)
  for (const [row, evaluate] of expressions) results.push(await checkExpression(library, row, evaluate))
  return {
    runtime: globalThis.navigator?.userAgent,
    canEvaluate: canEvaluate(),
    rowCount: results.length,
    failures: results.flat(),
  }
}

function canEvaluate() {
  try {
    return new Function('return true')()
  } catch {
    return false
  }
}

/** A text for each class whose ancestors, chain of `super` calls or `instanceof` differ from Ruby's. */
function checkHierarchy({ modules, classes }) {
  const byName = {}
  const named = (names) => names.map((name) => byName[name])
  for (const { name, includes } of modules) byName[name] = trailModule(name, ...named(includes))

  return classes.flatMap(({ name, superclass, includes, prepends, ancestors: recorded }) => {
    const Class = trailClass(name, mix(byName[superclass] ?? Object, ...named(includes)))
    byName[name] = prepend(Class, ...named(prepends))
    const instance = new Class()
    const kinds = Object.keys(byName).filter((kind) => instance instanceof byName[kind])
    const got = JSON.stringify([ancestors(Class).map(({ name }) => name), instance.trail(), kinds.sort()])
    const wanted = JSON.stringify([[...recorded, 'Object'], recorded, [...new Set(recorded)].sort()])
    return got === wanted ? [] : `${name} gave ${got}, but Ruby has ${wanted}`
  })
}
