import { ValueMap } from '../../../values/value-map.js'
import type { Flat } from '../../types/signatures.js'
import { leavesOf } from './leaves.js'

export type HashifyMode = 'auto' | 'splat' | 'flat' | 'assoc' | 'multi'

export type Head<T> = T extends readonly unknown[] ? T[0] : T
export type Rest<T> = T extends readonly [unknown, ...infer Others]
  ? Others[number]
  : T extends readonly unknown[]
    ? T[number]
    : never

/** The entries that each mode makes of `T`s. */
export type Hashified<T, How extends HashifyMode> = {
  splat: [key: T, value: T | undefined]
  flat: [key: Flat<T>, value: Flat<T> | undefined]
  assoc: [key: Head<T>, value: Rest<T>[]]
  multi: [key: Head<T>, value: Rest<T>[]]
  auto: [T] extends [readonly [unknown, unknown]]
    ? [key: T[0], value: T[1]]
    : [T] extends [readonly unknown[]]
      ? [key: Head<T>, value: Rest<T> | Rest<T>[] | undefined]
      : [Extract<T, readonly unknown[]>] extends [never]
        ? [key: T, value: T | undefined]
        : [key: unknown, value: unknown]
}[How]

type Hash = ValueMap<unknown, unknown>

export const hashifiers: Record<HashifyMode, (items: unknown[]) => Hash> = {
  splat(items) {
    const hash: Hash = new ValueMap()
    for (let at = 0; at < items.length; at += 2) hash.set(items[at], items[at + 1])
    return hash
  },
  flat: (items) => hashifiers.splat([...leavesOf('hashify', items, Infinity)]),
  assoc: (items) => new ValueMap(items.map(headAndRest)),
  multi(items) {
    const hash = new ValueMap<unknown, unknown[]>()
    for (const [head, rest] of items.map(headAndRest)) {
      const joined = hash.get(head)
      if (joined) for (const item of rest) joined.push(item)
      else hash.set(head, rest)
    }
    return hash
  },
  auto(items) {
    if (!items.every(Array.isArray)) return hashifiers.splat(items)
    return items.some((item) => item.length > 2)
      ? hashifiers.multi(items)
      : new ValueMap(items as [never, never][])
  },
}

export function headAndRest(item: unknown): [head: unknown, rest: unknown[]] {
  return Array.isArray(item) ? [item[0], item.slice(1)] : [item, []]
}
