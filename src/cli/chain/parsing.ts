import { show } from '../../support/errors.js'
import { suggestion } from '../errors/suggestions.js'
import { UsageError } from '../errors/usage-error.js'
import { asksFor, type ChainText, mayAssign } from './chain-text.js'
import { SourceUses } from './source-uses.js'
import type { Literal } from './tracing/traced-values.js'

/** The parser takes time to load, so it is left out for `.`, and for a lone `take(3)` on lines. */
export async function chainOf(text: string, readsRecords: boolean): Promise<ChainText> {
  const steps = text.trim().replace(/^\./, '').replace(/;$/, '')
  const code = steps === '' ? 'this' : `(this.${steps}\n)`
  const isLoneCall = /^\w+\(\d*\)$/.test(steps)
  const uses = new SourceUses()
  Object.assign(uses.input, { escapes: steps !== '', isPassedOn: true })
  const unparsed: ChainText = {
    text,
    steps,
    code,
    independentCode: isLoneCall ? code : undefined,
    uses,
    looseNames: [],
    writesFiles: /\b(?:write\w*|formatCsv|import)\b/.test(steps),
    testedNames: [],
    assignedNames: [],
    importsModules: false,
    hasSpread: false,
    outerNames: [],
  }
  if (steps === '' || (!readsRecords && isLoneCall)) return unparsed
  const { analyze } = await import('./analysis.js')
  const chain = { ...unparsed, ...analyze(code) }
  const isSure = ([name, owner]: [string, Literal]) =>
    !asksFor(chain, name) && !(owner.isExposed && mayAssign(chain, name))
  const [name, owner] = chain.uses.mistakes.find(isSure) ?? []
  if (name === undefined || !owner) return chain
  const names = [...owner.parts.keys()]
  throw new UsageError(
    owner.kind === 'tuple'
      ? `an entry or a pair has no field ${show(name)}. Put asRecords() before that step, or take it apart, as in ([key, value]) => …`
      : `the chain reads the field ${show(name)} of a record that has only ${names.map(show).join(', ')}.${suggestion(name, names)}`,
  )
}
