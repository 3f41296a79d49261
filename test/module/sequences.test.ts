import { Enumerable, enumerable, from } from 'facets-ts'
import { comparableBy, defineModule, equatableBy, flag, initializer, mix } from 'facets-ts/module'
import { expect, test } from 'vitest'

class Crate extends mix(
  Object,
  initializer('fruit', 'kilos'),
  comparableBy('kilos', 'fruit'),
  equatableBy('fruit'),
) {}
const crates = from([new Crate('plum', 10), new Crate('fig', 9), new Crate('plum', 2), new Crate('date', 9)])
const label = ({ fruit, kilos }) => `${fruit} ${kilos}`

test('comparableBy orders a sort', () => {
  expect(crates.sort().map(label).toArray()).toEqual(['plum 2', 'date 9', 'fig 9', 'plum 10'])
  expect(label(crates.max())).toBe('plum 10')
})

test('equatableBy decides uniq and groupBy', () => {
  expect(crates.uniq().map(label).toArray()).toEqual(['plum 10', 'fig 9', 'date 9'])
  const groups = crates.groupBy((crate) => crate).map(([, group]) => group.map(label).join(', '))
  expect(groups.toArray()).toEqual(['plum 10, plum 2', 'fig 9', 'date 9'])
})

test('a module is a pattern for grep', () => {
  const Open = flag('open')
  const door = new (mix(Object, Open))()
  expect(from([1, null, door, {}]).grep(Open).toArray()).toEqual([door])
})

test('Enumerable can be the base, and enumerable a body', () => {
  for (const Base of [
    mix(Enumerable, flag('ripe')),
    mix(Object, defineModule('Listed', enumerable), flag('ripe')),
  ]) {
    class Basket extends Base {
      *[Symbol.iterator]() {
        yield* [2, 1]
      }
    }
    expect(new Basket().setRipe().sort().toArray()).toEqual([1, 2])
  }
})
