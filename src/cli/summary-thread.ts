// The entry of a worker thread of the command. It reads the chain's text as the main thread did, and prints nothing.
import { serveParts } from '../node/threads/summaries/serving.js'
import { ignore } from '../support/promises.js'
import { independentStepsOf } from './chain/apply.js'
import { chainOf } from './chain/chain.js'
import { HeapWatch } from './heap-watch.js'
import { readsRecords } from './input/options.js'
import { type Invocation, inputOf } from './input/reading.js'
import { scopeOf } from './input/scope.js'
import { Strays } from './input/strays.js'
import type { CommandJob } from './planning.js'

await serveParts(async ({ text, files, settings }: CommandJob) => {
  const chain = await chainOf(text, readsRecords(files, settings))
  const onReject = settings.rejects ? ignore : undefined
  const invocation: Invocation = {
    chain,
    settings,
    heap: new HeapWatch(),
    strays: new Strays(),
    onWarning: ignore,
    onReject,
  }
  return { reading: inputOf(invocation, files), steps: await independentStepsOf(chain, scopeOf(invocation)) }
})
