import { isDate } from '../../../support/kinds.js'
import { isNumeric } from '../../../values/compare.js'
import { isDigits } from './successors.js'

/** An open bound is infinite in a range of numbers, and `undefined` in any other. */
export type Bound = number | string | Date | undefined

/** All that lies between the bounds of a range, whether or not it is one of the steps. */
export class Interval {
  /** A value in a form that `<` orders, or `undefined` if it is not of the same kind as the bounds. */
  private readonly pointOf: (value: unknown) => Point | undefined
  private readonly from: Point | undefined
  private readonly to: Point | undefined

  constructor(
    readonly begin: Bound,
    readonly end: Bound,
    readonly step: number,
    readonly excludesEnd: boolean,
  ) {
    this.pointOf = scaleFor(begin, end)
    this.from = this.pointOf(begin)
    this.to = this.pointOf(end)
  }

  /** The same text for equal ranges, in every copy of the package. */
  get identity(): string {
    return `${showBound(this.begin)} ${showBound(this.end)} ${this.step} ${this.excludesEnd}`
  }

  get isBeginless(): boolean {
    return this.begin === undefined || this.begin === -this.step * Infinity
  }

  get isEndless(): boolean {
    return this.end === undefined || this.end === this.step * Infinity
  }

  /** Whether it can be stepped through. One that cannot is only a pattern. */
  get hasSteps(): boolean {
    return !this.isBeginless && !isDate(this.begin)
  }

  get isEmpty(): boolean {
    return this.begin !== undefined && !this.covers(this.begin)
  }

  covers(value: unknown, excludesEnd = this.excludesEnd): boolean {
    const point = this.pointOf(value)
    if (point === undefined) return false
    if (this.from !== undefined && this.precedes(point, this.from)) return false
    if (this.to === undefined) return true
    return excludesEnd ? this.precedes(point, this.to) : !this.precedes(this.to, point)
  }

  /** As in Ruby, nothing covers an empty range, and whole numbers that exclude their end stop at the last step. */
  coversAll(other: Interval): boolean {
    const { begin, end, step, excludesEnd } = other
    if (other.isEmpty) return false
    if (begin === undefined ? this.begin !== undefined : !this.covers(begin)) return false
    if (end === undefined) return this.end === undefined
    if (!excludesEnd) return this.covers(end)
    const isWhole = [begin, end, step].every(Number.isInteger)
    return this.covers(end, false) || (isWhole && this.covers((end as number) - Math.sign(step)))
  }

  private precedes(a: Point, b: Point): boolean {
    return this.step > 0 ? a < b : a > b
  }
}

type Point = number | bigint | string

function scaleFor(begin: Bound, end: Bound): (value: unknown) => Point | undefined {
  const sample = begin ?? end
  if (typeof sample === 'number') return numberPoint
  if (isDate(sample)) return datePoint
  if ([begin, end].every(isDigitText)) return (value) => (isDigitText(value) ? BigInt(value) : undefined)
  return (value) => (typeof value === 'string' ? value : undefined)
}

function datePoint(value: unknown): Point | undefined {
  return isDate(value) ? numberPoint(value.getTime()) : undefined
}

function numberPoint(value: unknown): Point | undefined {
  return isNumeric(value) && !Number.isNaN(value) ? value : undefined
}

function isDigitText(value: unknown): value is string {
  return typeof value === 'string' && isDigits(value)
}

export function showBound(bound: Bound): string {
  if (typeof bound === 'number') return String(bound)
  return isDate(bound) ? bound.toISOString() : JSON.stringify(bound ?? null)
}

/** A date can be changed, so a range neither keeps the one that it is given nor gives out its own. */
export function copyOf(bound: Bound): Bound {
  return isDate(bound) ? new Date(bound) : bound
}
