// Cuts each source map down to what a stack trace needs: the file and the line. Whole maps are half of the package.
import { decode, encode } from '@jridgewell/sourcemap-codec'
import { filesUnder, read, write } from '../project.js'

/** Tools warn of a source that is neither in the map nor on disk. */
const NO_SOURCE =
  '// The TypeScript source is not in the package. Turn source maps off to step through the built code.'

const startsLine = ([, file, line], at, segments) =>
  file !== segments[at - 1]?.[1] || line !== segments[at - 1]?.[2]

export function shrinkSourceMaps() {
  for (const path of filesUnder('dist', '.map')) {
    const map = JSON.parse(read(path))
    const lines = decode(map.mappings).map((segments) =>
      segments.filter(startsLine).map((segment) => segment.slice(0, 4)),
    )
    const sourcesContent = map.sources.map(() => NO_SOURCE)
    write(path, JSON.stringify({ ...map, names: [], sourcesContent, mappings: encode(lines) }))
  }
}
