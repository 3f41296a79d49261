import { multiton } from 'facets-ts'
import { expect, test } from 'vitest'

class Route {
  static kind = 'rail'
  #stops
  trips = 0

  constructor(...stops) {
    if (stops.includes('Atlantis')) throw new Error('no such stop')
    this.#stops = stops
  }

  get stops() {
    return this.#stops
  }
}

test('equal arguments give one instance, which is constructed once', () => {
  const Shared = multiton(Route)
  new Shared('Oslo', { via: ['Gol'] }).trips++
  expect(new Shared('Oslo', { via: ['Gol'] }).trips).toBe(1)
  expect(new Shared('Oslo', { via: ['Ål'] }).trips).toBe(0)
})

test('a key decides instead of the arguments, and the first arguments win', () => {
  const Shared = multiton(Route, (...stops) => new Set(stops))
  expect(new Shared('Oslo', 'Bergen')).toBe(new Shared('Bergen', 'Oslo'))
  expect(new Shared('Bergen', 'Oslo').stops).toEqual(['Oslo', 'Bergen'])
})

test('it keeps the name and statics of the class, and leaves the class alone', () => {
  const Shared = multiton(Route)
  expect([Shared.name, Shared.kind, new Shared() instanceof Route]).toEqual(['Route', 'rail', true])
  expect(new Route()).not.toBe(new Route())
})

test('reset forgets the instances of that multiton only', () => {
  const [First, Second] = [multiton(Route), multiton(Route)]
  const [first, second] = [new First(), new Second()]
  First.reset()
  expect([new First() === first, new Second() === second]).toEqual([false, true])
})

test('a constructor that throws leaves nothing behind', () => {
  const Shared = multiton(Route, () => 'only')
  expect(() => new Shared('Atlantis')).toThrow('no such stop')
  expect(new Shared('Oslo').stops).toEqual(['Oslo'])
})

test('a subclass must be a multiton too, and then has instances of its own', () => {
  const Shared = multiton(Route)
  class Express extends Shared {}
  expect(() => new Express()).toThrow('Express extends a multiton, so pass it to multiton too')
  const SharedExpress = multiton(Express)
  const express = new SharedExpress()
  expect([new SharedExpress() === express, new Shared() === express]).toEqual([true, false])
})

test('it needs a class and a key function', () => {
  expect(() => multiton({})).toThrow('multiton needs a class, but got an object')
  expect(() => multiton(Route, 'id')).toThrow('multiton needs a function, but got "id"')
})
