import { show } from '../../../../support/errors.js'

type Steps = readonly (string | number)[]

const mostListed = 20
const deepestListed = 8
const kinds: Record<string, string> = { '{': 'an object', '"': 'text', t: 'true', f: 'false', n: 'null' }

/** Looks for the array that `at` names in one document, and notes the others on the way. */
export class ArrayRoute {
  /** The paths of the arrays. One more than is listed shows that there are more. */
  readonly arrays = new Set<string>()
  #found: Steps | undefined
  #foundInstead: string | undefined
  readonly #deepest: number

  constructor(private readonly at: string) {
    this.#deepest = Math.max(deepestListed, at.split('.').length)
  }

  /**
   * Says what to do with the value at a path, given its first character. `JSON.parse` lets a repeated key replace the
   * first, whose elements are out by then.
   */
  meet(steps: Steps, initial: string): 'stream' | 'enter' | 'skip' | 'repeated' {
    if (steps.length > this.#deepest) return 'skip'
    const path = steps.join('.')
    const found = this.#found
    if (found) {
      if (path === this.at || steps.every((step, index) => step === found[index])) return 'repeated'
    } else if (path === this.at) {
      if (initial === '[') {
        this.#found = [...steps]
        return 'stream'
      }
      this.#foundInstead = kinds[initial] ?? 'a number'
    }
    if (initial !== '[' && initial !== '{') return 'skip'
    // Of an array's elements, the first stands for the rest.
    const isListed =
      !found &&
      this.arrays.size <= mostListed &&
      steps.every((step) => step === 0 || typeof step === 'string')
    if (isListed && initial === '[') this.arrays.add(path)
    return isListed || this.at.startsWith(`${path}.`) ? 'enter' : 'skip'
  }

  /** What is wrong, once the document has ended. */
  problem(): string | undefined {
    if (this.#found) return undefined
    const fault = this.#foundInstead
      ? `${show(this.at)} is ${this.#foundInstead}, not an array`
      : `the document has no ${show(this.at)}`
    if (this.arrays.has('')) return `${fault}. It is an array itself, whose elements are read with no path`
    if (this.arrays.size === 0) return `${fault}. It holds no array`
    const listed = [...this.arrays].slice(0, mostListed).map((path) => JSON.stringify(path))
    return `${fault}. It has arrays at ${listed.join(', ')}${this.arrays.size > mostListed ? ' and more' : ''}`
  }
}
