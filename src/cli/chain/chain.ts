import type { ChainText } from './chain-text.js'
import { SourceUses } from './sources.js'

/** The parser takes time to load, so it is left out for `.`, and for a lone `take(3)` on lines. */
export async function chainOf(text: string, readsRecords: boolean): Promise<ChainText> {
  const steps = text.trim().replace(/^\./, '').replace(/;$/, '')
  const code = steps === '' ? 'this' : `(this.${steps}\n)`
  const isLoneCall = /^\w+\(\d*\)$/.test(steps)
  const uses = new SourceUses()
  Object.assign(uses.input, { escapes: steps !== '', reachesOutput: true })
  const unparsed: ChainText = {
    text,
    steps,
    code,
    independentCode: isLoneCall ? code : undefined,
    uses,
    properties: [],
    words: [],
    testedNames: [],
    comparesAnyWithEmpty: false,
    importsModules: false,
    choosesPair: false,
  }
  if (steps === '' || (!readsRecords && isLoneCall)) return unparsed
  const { analyze } = await import('./syntax.js')
  return { ...unparsed, ...analyze(code, readsRecords) }
}
