import type { Step } from '../../sequences/engine/plan.js'
import type { Recipe } from '../../sequences/engine/stage.js'
import { refusingComparator } from '../../sequences/stages/comparators.js'
import { comparatorOf } from '../../sequences/stages/sorting/sorter.js'
import { compare } from '../../values/compare.js'
import { sortingOnDisk } from './disk-sorter.js'

/**
 * For a step that sorts its whole input, a recipe that gives the same output and moves plain data to disk when there is
 * much of it. Other values stay in memory.
 */
export function spillingSort({ name, recipe, block, operand }: Step, memory?: number): Recipe | undefined {
  const comparator = name === 'sortBy' ? compare : name === 'sort' && comparatorOf(recipe)
  if (!comparator || operand !== undefined) return undefined
  return refusingComparator(sortingOnDisk({ comparator, memory, keepsOthers: true }), block)
}
