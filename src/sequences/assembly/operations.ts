import { memberKeys } from '../../support/members.js'
import type { CallFacts } from '../arguments/arity.js'
import { type Chain, type Mode, RUN } from '../engine/chain.js'
import { resultOfSync } from '../engine/drivers.js'
import type { Plan } from '../engine/plan.js'
import { type Facts, facts } from '../facts.js'
import { Chunking } from '../operations/chunking.js'
import { Combinatorics } from '../operations/combinatorics.js'
import { Combining } from '../operations/combining.js'
import { Concurrency } from '../operations/concurrency.js'
import { Converting } from '../operations/converting.js'
import { Entries } from '../operations/entries.js'
import { Extremes } from '../operations/extremes.js'
import { Filtering } from '../operations/filtering.js'
import { Folding } from '../operations/folding.js'
import { Frequencies } from '../operations/frequencies.js'
import { Grouping } from '../operations/grouping.js'
import { Joining } from '../operations/joining.js'
import { Mapping } from '../operations/mapping.js'
import { Messaging } from '../operations/messaging.js'
import { Nesting } from '../operations/nesting.js'
import { Ordering } from '../operations/ordering.js'
import { Questions } from '../operations/questions.js'
import { Searching } from '../operations/searching.js'
import { Sets } from '../operations/sets.js'
import { Slicing } from '../operations/slicing.js'
import { Statistics } from '../operations/statistics.js'
import { Summarizing } from '../operations/summarizing.js'
import { Windows } from '../operations/windows.js'
import { copyOperation } from './loading.js'

// biome-ignore format: in the order of the reference
export interface Operations<T, M extends Mode> extends
  Mapping<T, M>, Filtering<T, M>, Slicing<T, M>, Windows<T, M>, Chunking<T, M>,
  Nesting<T, M>, Combining<T, M>, Joining<T, M>, Combinatorics<T, M>, Sets<T, M>, Ordering<T, M>,
  Grouping<T, M>, Summarizing<T, M>, Frequencies<T, M>, Entries<T, M>, Folding<T, M>, Statistics<T, M>,
  Extremes<T, M>, Searching<T, M>, Questions<T, M>, Converting<T, M>, Messaging<T, M>, Concurrency<T, M> {}

/** Every operation, gathered from its family. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `addOperation` copies in the members that the interface declares
// biome-ignore lint/correctness/noUnusedVariables: the interface uses them
export abstract class Operations<T, M extends Mode> {
  /** @internal */
  get [RUN](): (plan: Plan) => unknown {
    return resultOfSync
  }
}

type OperationName = keyof Operations<unknown, Mode> & string

/** The type makes an operation that has no row in `facts.ts` an error. */
const factsByName: Record<OperationName, Facts> = facts

export function addOperation({ prototype }: { prototype: object }, name: string, known: CallFacts): void {
  copyOperation(prototype, name, known, Operations.prototype)
}

export function addEveryOperation(): void {
  // At the top level, the minifier of Next.js would keep this list, and all that it leads to.
  // biome-ignore format: in the order of the reference
  const families = [
    Mapping, Filtering, Slicing, Windows, Chunking, Nesting, Combining, Joining, Combinatorics, Sets,
    Ordering, Grouping, Summarizing, Frequencies, Entries, Folding, Statistics, Extremes, Searching,
    Questions, Converting, Messaging, Concurrency,
  ]
  // The build turns each family into an array of classes, one for each operation, which a bundler can leave out.
  for (const family of families.flat()) {
    for (const name of memberKeys(family.prototype) as string[])
      addOperation(family, name, factsByName[name as OperationName])
  }
}

/** Where a synchronous chain finds `AsyncSeq`, so that a bundle which never asks for one can leave it out. */
export const asynchronous = {} as { wrap(plan: Plan): Chain }
