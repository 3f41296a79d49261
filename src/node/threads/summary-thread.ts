// The entry of a worker thread of `threadedSummary`.
import { ignore } from '../../support/promises.js'
import { nodeSource } from '../reading/streams.js'
import { stepsBuiltBy } from '../replanning.js'
import { chainIn } from './summaries/chain-module.js'
import { serveParts } from './summaries/serving.js'
import type { SummaryJob } from './threaded-summary.js'

await serveParts(async ({ paths, options, takesRejects, url, name }: SummaryJob) => ({
  reading: {
    sources: paths.map((path) => nodeSource(path)),
    options: { ...options, onReject: takesRejects ? ignore : undefined },
    context: {},
  },
  steps: await stepsBuiltBy(await chainIn(url, name)),
}))
