// Walks nested iterables. Only the first few levels of arrays take recursion, which is quicker, so any depth is safe.

import { isNested } from '../../../support/kinds.js'
import { closeAll } from '../../engine/closing.js'
import { type Cursor, cursorOver, DONE, isIndexed } from '../../engine/cursor.js'
import { SKIP } from '../../engine/stage.js'

const ENTER = Symbol('enter')
const LEAVE = Symbol('leave')
const MAX_FEW = 4_096
const MAX_LEVEL = 16

/** The items of `root`, with the iterables among them opened `depth` times. Lazy, so they may be endless. */
export function leavesOf(operation: string, root: Iterable<unknown>, depth: number): Iterable<unknown> {
  const few: unknown[] = []
  return gatherFew(root, depth, few, 0) ? few : walk(operation, root, depth, false)
}

/** `value` with arrays for its iterables, and what `convert` gives for each leaf, unless that is `SKIP`. */
export function reshape(
  operation: string,
  value: unknown,
  convert: (leaf: unknown) => unknown,
  level = 0,
): unknown {
  if (!isNested(value)) return convert(value)
  if (level < MAX_LEVEL && isIndexed(value)) {
    const items: unknown[] = []
    for (let at = 0; at < value.length; at++) {
      const item = reshape(operation, value[at], convert, level + 1)
      if (typeof item !== 'symbol' || item !== SKIP) items.push(item)
    }
    return items
  }
  const open: unknown[][] = [[]]
  for (const item of walk(operation, value, Infinity, true)) {
    if (item === ENTER) open.push([])
    else {
      const finished = item === LEAVE ? open.pop() : convert(item)
      if (finished !== SKIP) open.at(-1)?.push(finished)
    }
  }
  return open[0]
}

function* walk(
  operation: string,
  root: Iterable<unknown>,
  depth: number,
  marks: boolean,
): Generator<unknown> {
  const cursors = [cursorOver(root)]
  const path: unknown[] = [root]
  const onPath = new Set(path)
  let isFailing = false
  try {
    while (cursors.length > 0) {
      const item = (cursors.at(-1) as Cursor).next()
      if (item === DONE) {
        cursors.pop()
        onPath.delete(path.pop())
        if (marks && cursors.length > 0) yield LEAVE
      } else if (cursors.length > depth || !isNested(item)) yield item
      else {
        if (depth === Infinity && onPath.has(item)) {
          throw new TypeError(`${operation} cannot open an iterable that contains itself`)
        }
        cursors.push(cursorOver(item))
        path.push(item)
        onPath.add(item)
        if (marks) yield ENTER
      }
    }
  } catch (error) {
    isFailing = true
    throw error
  } finally {
    closeAll(cursors.reverse(), isFailing)
  }
}

/** The fast path, for small and shallow nests of arrays. Reading an array ahead has no visible effect. */
function gatherFew(items: unknown, depth: number, few: unknown[], level: number): boolean {
  if (!isIndexed(items) || level > MAX_LEVEL || few.length + items.length > MAX_FEW) return false
  for (let at = 0; at < items.length; at++) {
    const item = items[at]
    if (level >= depth || !isNested(item)) few.push(item)
    else if (!gatherFew(item, depth, few, level + 1)) return false
  }
  return true
}
