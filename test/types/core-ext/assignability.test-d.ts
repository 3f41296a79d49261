import 'facets-ts/core-ext'
import { Tuple, ValueMap, ValueSet } from 'facets-ts'

type Animal = { name: string }
type Dog = { name: string; tricks: string[] }
type Tree = Tree[] | number
declare const dogs: Dog[]

class Stack<T> extends Array<T> {
  override isEmpty() {
    return this.length === 0
  }
}

export const arrays: Animal[][] = [dogs, new Stack<Dog>(), [] as never[], [dogs[0]] as [Dog]]
export const readonlyArrays: (readonly unknown[])[] = [dogs, new Stack<Dog>(), [1, 'a'] as const]
export const matched: (string | undefined)[] | null = /a/.exec('a')
export const sets: Set<Animal>[] = [new Set(dogs), new ValueSet(dogs)]
export const readonlySets: ReadonlySet<unknown>[] = [new Set(dogs), new ValueSet(dogs), new Set<'a'>()]
export const maps: Map<string, Animal>[] = [new Map<'a', Dog>(), new ValueMap<'a', Dog>()]
export const readonlyMaps: ReadonlyMap<unknown, unknown>[] = [new Map<'a', Dog>(), new ValueMap<'a', Dog>()]
export const tree: ReadonlySet<Tree> = new Set([[1, [2]]])

export function widen<T, U extends T>(array: Stack<U>, set: Set<U>): [readonly T[], ReadonlySet<T>] {
  return [array, set]
}

export function callOnUnion(items: string[] | number[]): unknown[] {
  return items.eachSlice(2)
}

// @ts-expect-error an animal need not be a dog
export const narrowed: Set<Dog> = new Set<Animal>()

// The types of a tuple are made from the names that arrays have.
const [city, year] = Tuple.of('Oslo', 2024)
export const parts: [string, number] = [city, year]
export const first: string = Tuple.of('Oslo', 2024).first
export const isEmpty: boolean = Tuple.of('Oslo', 2024).isEmpty()

// A subclass may have a method with the name of one that takes a key or a figure.
export class Vector extends Array<number> {
  override mean(): number {
    return 0
  }
  override sortBy(): never[] {
    return []
  }
}
