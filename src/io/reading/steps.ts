// What a reader may learn from the steps of its chain. It never changes a value.
import { type Step, UNLISTED } from '../../sequences/engine/plan.js'

/** The name of a writer's own step, if nobody sees its output before the end. */
export const AWAITED = 'write'

const keeping = `select filter reject grep grepV compact squeeze everyNth tap take drop takeWhile dropWhile
  selectWhile selectUntil selectUntilLast selectFrom uniq sort sortBy reverse shuffle semiJoin antiJoin eager async`.split(
  /\s+/,
)

export const keepsElements = ({ name }: Step): boolean => name === UNLISTED || keeping.includes(name)

const stopping = 'take first find takeWhile each forEach any some all none includes isEmpty'.split(' ')
const readingAll =
  `${AWAITED} count sum mean median min max minBy maxBy toArray tally groupBy summarize summarizeBy sort sortBy describe reduce last`.split(
    ' ',
  )

/** Whether the first elements may be all that is wanted, or are wanted as they come. */
export function isStreamedOut(steps: readonly Step[]): boolean {
  return !readingAll.includes(
    steps.find(({ name }) => stopping.includes(name) || readingAll.includes(name))?.name ?? '',
  )
}
