// Edits the package's own files, so that `Seq` has only the operations that a program names. No line moves.
import { posix } from 'node:path'
import { facts, factsOf } from '../../sequences/facts.js'
import { codeOfOperation } from '../operation-code.js'
import type { PluginOptions } from '../options.js'
import { calledByLibrary } from './names.js'

/** The file that has `Seq`. A program that does not import it has no chain left for the library. */
export const SEQUENCES = 'chunks/sequences.js'

/** The operations that the whole program names, or `undefined` if some of it cannot be read. */
export type ProgramNames = () => Promise<string[] | undefined>

/** The code of a file in `dist`, if it needs a change. Only for `SEQUENCES` does it wait for the program's names. */
export async function prunedFile(
  code: string,
  ownPath: string,
  { keep, compile }: Required<PluginOptions>,
  programNames: ProgramNames,
): Promise<string | undefined> {
  // The CommonJS build cannot load one operation alone, so it stays whole.
  if (ownPath.startsWith('cjs/')) return undefined
  let pruned = compile ? code : withFlag(code, '__FACETS_WITHOUT_COMPILER__', true)
  if (ownPath === SEQUENCES) {
    const names = await programNames()
    if (names)
      pruned =
        withFlag(pruned, '__FACETS_OPERATIONS__', standIns()) + adding([...names, ...keep], './operations.js')
  } else if (code.includes(`/${posix.basename(SEQUENCES)}";`)) {
    // The sources and the readers and writers stand on `Seq`, and call a few of its operations.
    const parts = `./${posix.relative(posix.dirname(ownPath), 'chunks/parts.js')}`
    const called = calledByLibrary(code, ownPath)
    if (called.length > 0) pruned += `\nimport { allowAsync } from "${parts}";${adding(called, parts)}`
  }
  return pruned === code ? undefined : pruned
}

function withFlag(code: string, flag: string, value: unknown): string {
  return code.replaceAll(`typeof ${flag}`, `"${typeof value}"`).replaceAll(flag, JSON.stringify(value))
}

function standIns(): [methods: string, getters: string] {
  const names = Object.keys(facts).sort()
  const getters = names.filter((name) => factsOf(name)?.isGetter)
  return [names.filter((name) => !getters.includes(name)).join(), getters.join()]
}

/** The statements that add these operations. Unlike a bare import, they cannot be dropped by a bundler's setting. */
function adding(names: string[], parts: string): string {
  const statements = new Set(names.toSorted().flatMap((name) => codeOfOperation(name).statements))
  return `\nimport * as parts$ from "${parts}";\n${[...statements].join(';\n')}\n`
}
