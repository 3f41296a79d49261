import type { Definition } from './definition.js'

/**
 * Ruby's order of modules, nearest first, after a host that has `present` takes each of `added` in turn.
 *
 * Each module's ancestors go in at a point that only moves away from the host. One that is present moves the point
 * past itself, and one that the host inherits is skipped.
 */
export function linearize(
  present: readonly Definition[],
  added: readonly Definition[],
  isInherited?: (module: Definition) => boolean,
): Definition[] {
  const order = [...present]
  for (const module of added) {
    let point = 0
    for (const ancestor of module.ancestors) {
      const index = order.indexOf(ancestor)
      if (index >= 0) point = Math.max(point, index + 1)
      else if (!isInherited?.(ancestor)) order.splice(point++, 0, ancestor)
    }
  }
  return order
}
