import type { Pushed } from './pushed.js'
import type { Block, Recipe } from './stage.js'

/** What a plan reads its elements from. */
export type SourceItems = Iterable<unknown> | AsyncIterable<unknown> | Pushed

/** What a chain will do: its last step, linked back to its source. Plans never change, so chains share them. */
export type Plan = Source | Step

export interface Source {
  readonly previous: undefined
  readonly input: SourceItems
  readonly isAsync: boolean
  /** The operation, for errors and logs. */
  readonly name: string
  /** If the plan is known to have no last element, what to write instead. */
  readonly endless: string | undefined
}

export interface Step extends Omit<Source, 'previous'> {
  readonly previous: Plan
  readonly recipe: Recipe
  readonly block: Block | undefined
  readonly operand: unknown
}

/** The name for a step that is only a part of another operation. `describe` leaves such steps out. */
export const UNLISTED = ''

export function source(name: string, input: SourceItems, isAsync = false, endless?: string): Plan {
  return { previous: undefined, input, isAsync, name, endless }
}

export function step(previous: Plan, name: string, recipe: Recipe, block?: Block, operand?: unknown): Step {
  const endless = previous.endless && !recipe.canEnd ? previous.endless : undefined
  return { previous, input: previous.input, isAsync: previous.isAsync, name, endless, recipe, block, operand }
}

/** An asynchronous input that has this method is shown each plan before it runs, and gives the plan to run instead. */
export const REPLAN: unique symbol = Symbol('replan')

export function replanned(plan: Plan): Plan {
  return (plan.input as { [REPLAN]?(plan: Plan): Plan })[REPLAN]?.(plan) ?? plan
}

export function stepsOf(plan: Plan): Step[] {
  const steps: Step[] = []
  for (let link = plan; link.previous; link = link.previous) steps.push(link)
  return steps.reverse()
}

/** An input of ours tells its size under this symbol, so that a bundle can leave its class out. */
export const SIZE: unique symbol = Symbol('size')

interface Sized {
  readonly [SIZE]?: number
}

/** How many elements an input has. It is `Infinity` if the input does not tell, so that it counts as long. */
export function sizeOf(input: SourceItems): number {
  if (Array.isArray(input) || typeof input === 'string' || ArrayBuffer.isView(input))
    return (input as string).length
  return input instanceof Set || input instanceof Map ? input.size : ((input as Sized)[SIZE] ?? Infinity)
}

/** The names of the source and the steps, as a chain shows them when it is logged. */
export function describe(plan: Plan): string {
  const steps = stepsOf(plan)
  const names = [steps[0]?.previous ?? plan, ...steps].map(({ name }) => name)
  return names.filter((name) => name !== UNLISTED).join(' → ')
}

/** For an operation that gives nothing until it has read all of the plan's elements. */
export function requireEnd(operation: string, plan: Plan | undefined): void {
  if (plan?.endless)
    throw new RangeError(`${operation} would never finish, as ${describe(plan)} has no end: ${plan.endless}`)
}

/** Whether each step is known to give at most one value for each that it gets, and none at its end. */
export function keepsPace(plan: Plan): boolean {
  return stepsOf(plan).every(
    ({ recipe: { template, opens } }) => template && !(opens || template.holdsAll || template.end),
  )
}
