// Node 20 gives each `{ ...record, more }` a hidden class of its own, which makes it and all that reads it many times
// slower. It does not if the record has a private field, which nothing else can see.
import { Stamp } from '../../support/stamp.js'

export const hasSlowSpreads: boolean = process.version.startsWith('v20.')

class Spreadable extends Stamp {
  #mark: undefined

  static make(record: object): void {
    if (!(#mark in record)) new Spreadable(record)
  }
}

export function quickenSpreads(records: unknown[]): void {
  for (const record of records) if (typeof record === 'object' && record) Spreadable.make(record)
}
