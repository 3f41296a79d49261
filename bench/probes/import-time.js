import { bestOf, LIBRARY, milliseconds } from '../fresh.js'

export const title = 'Import time'

export const method = 'One `import` in a new process, with no bundler. Best of 7 processes.'

async function importing(specifier) {
  const start = performance.now()
  await import(specifier)
  return performance.now() - start
}

export function measure() {
  const libraries = {
    'facets-ts': LIBRARY,
    'facets-ts/module': new URL('module/index.js', LIBRARY).href,
    'facets-ts/node': new URL('node/index.js', LIBRARY).href,
    lodash: 'lodash',
    'es-toolkit': 'es-toolkit',
    Remeda: 'remeda',
    Immutable: 'immutable',
  }
  return Object.entries(libraries).map(([Library, specifier]) => ({
    Library,
    Time: milliseconds(bestOf(7, importing, specifier)),
  }))
}
