// A module repeats each change that a tool has made to it on the layer of each later host. A change is dropped once no
// later host could show it, so that the module does not hold every method that it ever had.

import type { Definition, Revision } from './definition.js'
import type { Key } from './types.js'

export function addRevisions({ revisions, declaredKeys }: Definition, ...added: Revision[]): void {
  for (const revision of added) revisions.add(revision)
  const sameSide = () => [...revisions].filter(({ isStatic }) => isStatic === added[0]?.isStatic)

  const overwritten = new Set<Key>()
  for (const each of sameSide().reverse()) {
    if (each.isSpent?.() ?? each.writes.every((key) => overwritten.has(key))) revisions.delete(each)
    else {
      for (const key of each.writes) overwritten.add(key)
      for (const key of each.reads) overwritten.delete(key)
    }
  }

  const present = new Set(declaredKeys)
  for (const each of sameSide()) {
    if (each.isRemoval && !each.writes.some((key) => present.has(key))) revisions.delete(each)
    else for (const key of each.writes) present.add(key)
  }
}
