// Checks that every import in src/ points down the layers that docs/design.md describes.
import { posix } from 'node:path'
import ts from 'typescript-5.4'

/** From the top down. A file is in the layer with the longest path that its own path starts with. */
const layers = [
  'cli/',
  'plugin/',
  'node/',
  'io/index.ts',
  'io/api/',
  'io/formats/',
  'io/writing/',
  'io/reading/',
  'io/columns/',
  'io/bytes/',
  'core-ext/',
  'index.ts',
  'sequences/sources/',
  'sequences/seq.ts',
  'sequences/assembly/',
  'sequences/operations/',
  'sequences/stages/',
  'sequences/arguments/',
  'sequences/types/',
  'sequences/facts.ts',
  'sequences/engine/',
  'module/',
  'module/ready-made/',
  'module/composition/',
  'module/methods/',
  'module/reflection/',
  'module/core/',
  'time/',
  'values/',
  'support/',
]

const FAMILIES = 'sequences/operations/'

function layerOf(file) {
  return layers.filter((layer) => file.startsWith(layer)).sort((a, b) => b.length - a.length)[0]
}

/** What is wrong with the imports of one file, given its path within src/ and its text. */
export function faultsIn(file, text) {
  if (!layerOf(file)) return [`${file} is in no layer`]
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName: specifier, pos }) => {
    const isTypeOnly = text.startsWith('import type ', text.lastIndexOf('import ', pos))
    const fault = faultOf(file, specifier, isTypeOnly)
    return fault ? [`${file} imports ${specifier}, ${fault}`] : []
  })
}

function faultOf(file, specifier, isTypeOnly) {
  if (!specifier.startsWith('.')) {
    const isOptionalPeer =
      /^io\/formats\/(parquet|xlsx)\//.test(file) && /^(hyparquet|saxen|fflate)/.test(specifier)
    if (isOptionalPeer || /^(cli|node|plugin)\//.test(file)) return undefined
    return 'but only cli/, node/ and plugin/ may use Node or a dependency'
  }
  const imported = posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts')
  const [own, other] = [layerOf(file), layerOf(imported)]
  if (own === FAMILIES && other === FAMILIES) return 'which is another family: share it through stages/'
  // The signature of an operation names the kind of sequence that it gives.
  if (isTypeOnly && other === 'sequences/seq.ts' && file.startsWith('sequences/')) return undefined
  return layers.indexOf(other) < layers.indexOf(own) ? 'which is above it' : undefined
}
