// The entry of a worker thread of the command. It reads the chain's text as the main thread did, and prints nothing.
import { serveParts } from '../node/threads/summaries/serving.js'
import { ignore } from '../support/promises.js'
import { independentStepsOf } from './chain/apply.js'
import { chainOf } from './chain/chain.js'
import { HeapWatch } from './heap-watch.js'
import { DateForms } from './input/date-forms.js'
import { inputOf } from './input/input.js'
import { readsRecords } from './input/options.js'
import type { CommandJob } from './planning.js'

await serveParts(async ({ text, files, settings }: CommandJob) => {
  const chain = await chainOf(text, readsRecords(files, settings))
  const onReject = settings.rejects ? ignore : undefined
  const reading = inputOf(
    { chain, settings, heap: new HeapWatch(), dateForms: new DateForms(), warn: ignore, onReject },
    files,
  )
  return { reading, steps: await independentStepsOf(chain) }
})
