import type { Step } from '../../sequences/engine/plan.js'
import type { Recipe } from '../../sequences/engine/stage.js'
import type { Sort } from '../../sequences/stages/sorting/sorter.js'
import { compare } from '../../values/compare.js'
import { sortingOnDisk } from './disk-sorter.js'

/**
 * For a step that sorts its whole input, a recipe that gives the same output and moves plain data to disk when there is
 * much of it. Other values stay in memory.
 */
export function spillingSort({ name, recipe, operand }: Step, memory?: number): Recipe | undefined {
  const comparator = name === 'sortBy' ? compare : name === 'sort' && (recipe as Sort).comparator
  if (!comparator || operand !== undefined) return undefined
  return sortingOnDisk({ comparator, memory, keepsOthers: true })
}
