// Node does not run decorators, so decorators.test.ts compiles this file with tsc.
import { defineModule, memoized, validated, wrapped } from 'facets-ts/module'

export class Oven {
  static runs = 0
  runs = 0
  #minutes = 0

  @memoized static model(year: number) {
    return `${year}-${++Oven.runs}`
  }
  @memoized cost(dish: { kilos: number }) {
    return dish.kilos + ++this.runs
  }
  @memoized get serial() {
    return ++this.runs
  }
  @memoized #secret() {
    return ++this.runs
  }
  @memoized accessor rack = 1
  secret() {
    return this.#secret()
  }

  @wrapped(function (original, dish) {
    return `${original(dish.toUpperCase())} at ${this.heat}`
  })
  bake(dish: string) {
    return `baked ${dish}`
  }
  @wrapped((original) => original().trim()) get brand() {
    return ' Hearth '
  }
  @wrapped((original) => Math.round(original())) accessor weight = 1.4

  @validated((degrees) => degrees <= 300) accessor heat: number
  @validated((from, to) => from < to) span(from: number, to: number) {
    return to - from
  }
  @validated((minutes) => minutes > 0) get timer() {
    return this.#minutes
  }
  @validated((minutes) => minutes < 60) set delay(minutes: number) {
    this.#minutes = minutes
  }

  constructor() {
    this.heat = 20
  }
}

export class Furnace {
  @validated((degrees) => degrees <= 300) accessor heat = 900
}

let stamps = 0
export const Stamped = defineModule(
  'Stamped',
  (Base) =>
    class extends Base {
      @memoized stamp() {
        return ++stamps
      }
    },
)
