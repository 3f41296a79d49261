// The entry of a worker thread of `threadedSummary`.
import { formats } from '../../io/formats/table.js'
import { ignore } from '../../support/promises.js'
import { sourceOfFile } from '../reading/listing.js'
import { stepsBuiltBy } from '../replanning.js'
import { chainIn } from './loading.js'
import { serveParts } from './summaries/serving.js'
import type { SummaryJob } from './threaded-summary.js'

await serveParts(async ({ files, options, takesRejects, url, name }: SummaryJob) => ({
  reading: {
    formats,
    sources: files.map(sourceOfFile),
    options: { ...options, onReject: takesRejects ? ignore : undefined },
    context: { dropsText: true },
  },
  steps: await stepsBuiltBy(await chainIn(url, name)),
}))
