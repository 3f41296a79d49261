// The entry of a worker thread of the command. It reads the chain's text as the main thread did, and prints nothing.
import { serveParts } from '../node/threads/summaries/serving.js'
import { ignore } from '../support/promises.js'
import { independentStepsOf } from './chain/applying.js'
import { chainOf } from './chain/parsing.js'
import { readsRecords } from './input/options.js'
import { inputOf } from './input/reading.js'
import { scopeOf } from './input/scope.js'
import { invocationOf } from './invocation.js'
import type { CommandJob } from './planning.js'

await serveParts(async ({ text, files, settings }: CommandJob) => {
  const chain = await chainOf(text, readsRecords(files, settings))
  const invocation = invocationOf(chain, settings, ignore, settings.rejects ? ignore : undefined)
  return { reading: inputOf(invocation, files), steps: await independentStepsOf(chain, scopeOf(invocation)) }
})
