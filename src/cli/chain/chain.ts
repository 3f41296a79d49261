import type { ChainText } from './chain-text.js'
import type { RecordUse } from './record-use.js'
import { SourceUses } from './sources.js'

export type Chain = ChainText & { use: RecordUse }

/** The parser takes time to load, so it is left out for `.`, and for a lone `take(3)` on lines. */
export async function chainOf(text: string, readsRecords: boolean): Promise<Chain> {
  const steps = text.trim().replace(/^\./, '').replace(/;$/, '')
  const code = steps === '' ? 'this' : `(this.${steps}\n)`
  const uses = new SourceUses()
  Object.assign(uses.input, { escapes: steps !== '', reachesOutput: true })
  const unparsed: ChainText = {
    text,
    steps,
    code,
    independentCode: undefined,
    uses,
    properties: [],
    words: [],
    testedNames: [],
    importsModules: false,
  }
  const isPlain = steps === '' || (!readsRecords && /^\w+\(\d*\)$/.test(steps))
  const chain = isPlain
    ? unparsed
    : { ...unparsed, ...(await import('./syntax.js')).analyze(code, readsRecords) }
  return { ...chain, use: chain.uses.input }
}
