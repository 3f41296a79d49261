import type { ReadOptions } from '../io/reading/options.js'
import type { ChainText } from './chain/chain-text.js'
import type { Settings } from './flags/settings.js'
import { HeapWatch } from './heap-watch.js'
import { Strays } from './input/strays.js'

/** What all the readers of one command share. */
export interface Invocation {
  chain: ChainText
  settings: Settings
  heap: HeapWatch
  strays: Strays
  onWarning(note: string): void
  onReject: ReadOptions['onReject']
}

export function invocationOf(
  chain: ChainText,
  settings: Settings,
  onWarning: Invocation['onWarning'],
  onReject: Invocation['onReject'],
): Invocation {
  return { chain, settings, onWarning, onReject, heap: new HeapWatch(), strays: new Strays() }
}
