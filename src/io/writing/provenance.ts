// A pair does not show whether it is a summary's entry or a join's, least of all with a side missing. Its chain does.
import { type Chain, PLAN } from '../../sequences/engine/chain.js'
import { stepsOf, UNLISTED } from '../../sequences/engine/plan.js'

/** What the steps of a chain tell of its elements. */
export interface Provenance {
  /** The later of these two that the elements came through. Steps after it may have changed them. */
  maker: 'summary' | 'join' | undefined
  /** If the elements are still a join's pairs: the first rows of each join's other side, the last join first. */
  otherSides: (readonly unknown[])[]
  /** Whether they came through a join that keeps unmatched rows, so that records made of its pairs differ in fields. */
  isAfterOuterJoin: boolean
  /** The first key and the first value that any pair has had. The files of a split output fill it in together. */
  usualPair: [key: unknown, value: unknown]
  /** Whether the elements are all in memory anyway, so that a writer may wait for any number of them. */
  isInMemory: boolean
}

const summaries = ['summarizeBy', 'summarize']
const outerJoins = ['leftJoin', 'fullJoin']
const joins = ['innerJoin', ...outerJoins]

/** The steps that pass on some of their elements as they are. One that is not here only makes a writer wait longer. */
export const keepingSteps = `select filter reject grep grepV compact squeeze everyNth tap take drop takeWhile dropWhile
  selectWhile selectUntil selectUntilLast selectFrom uniq sort sortBy reverse shuffle semiJoin antiJoin eager async`

export function lastMakerIn(names: readonly string[]): Provenance['maker'] {
  const last = names.findLast((name) => summaries.includes(name) || joins.includes(name))
  return last === undefined ? undefined : joins.includes(last) ? 'join' : 'summary'
}

/** `words` are those of the chain's text, which is all that is left of a chain that has ended in a result. */
export function provenanceOf(items: unknown, words: readonly string[] = []): Provenance {
  const plan = (items as Partial<Chain> | null | undefined)?.[PLAN]
  const steps = plan ? stepsOf(plan) : []
  const maker = lastMakerIn([...words, ...steps.map(({ name }) => name)])

  const keeping = new Set([UNLISTED, 'sortOnDisk', ...keepingSteps.split(/\s+/)])
  const otherSides: unknown[][] = []
  for (const { name, operand } of steps.reverse()) {
    if (joins.includes(name) && Array.isArray(operand)) otherSides.push(operand)
    else if (!keeping.has(name)) break
  }
  return {
    maker,
    otherSides,
    isAfterOuterJoin: steps.some(({ name }) => outerJoins.includes(name)),
    usualPair: [undefined, undefined],
    isInMemory: maker === 'summary' || Array.isArray(items),
  }
}
