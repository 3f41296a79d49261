import { compare, comparePresent, isNumeric } from '../compare.js'
import { equal } from '../equal.js'
import { ValueSet } from '../value-set.js'

/** Gives `undefined` for operands that it does not take. */
export type Operator = (a: unknown, b: unknown) => unknown
type Binary<T> = (a: T, b: T) => unknown

/** An operator on two numbers. It is one function, and no table of them, so that V8 can inline it where it is used. */
export function calculate(name: string, a: number, b: number): number | boolean | undefined {
  // biome-ignore format: a table reads best with one row a line
  switch (name) {
    case '+': return a + b
    case '-': return a - b
    case '*': return a * b
    case '/': return a / b
    case '%': return a % b
    case '**': return a ** b
    case '<': return a < b
    case '<=': return a <= b
    case '>': return a > b
    case '>=': return a >= b
    default: return undefined
  }
}

const numbers =
  (name: string): Operator =>
  (a, b) =>
    // JavaScript's operators serve bigints too.
    typeof a === typeof b && isNumeric(a) ? calculate(name, a as number, b as number) : undefined

const arrays =
  (operate: Binary<unknown[]>): Operator =>
  (a, b) =>
    Array.isArray(a) && Array.isArray(b) ? operate(a, b) : undefined

const either =
  (first: Operator, second: Operator): Operator =>
  (a, b) =>
    first(a, b) ?? second(a, b)

const bitwise =
  (operate: Binary<number>): Operator =>
  (a, b) => {
    if (typeof a === 'boolean' && typeof b === 'boolean') return Boolean(operate(Number(a), Number(b)))
    if (typeof a === 'bigint' && typeof b === 'bigint') return operate(a as never, b as never)
    if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return undefined
    const [x, y] = [a as number, b as number]
    // JavaScript's own operators would cut a wider number to 32 bits.
    return x === (x | 0) && y === (y | 0)
      ? operate(x, y)
      : Number(operate(BigInt(x) as never, BigInt(y) as never))
  }

const strings: Operator = (a, b) => (typeof a === 'string' && typeof b === 'string' ? a + b : undefined)

function without(items: unknown[], others: unknown[]): unknown[] {
  const members = new ValueSet(others)
  return items.filter((item) => !members.has(item))
}

// biome-ignore format: a table reads best with one row a line
export const operators: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['+', either(numbers('+'), either(strings, arrays((a, b) => [...a, ...b])))],
  ['-', either(numbers('-'), arrays(without))],
  ['*', numbers('*')],
  ['/', numbers('/')],
  ['%', numbers('%')],
  ['**', numbers('**')],
  ['&', either(bitwise((a, b) => a & b), arrays((a, b) => [...new ValueSet(a).intersection(b)]))],
  ['|', either(bitwise((a, b) => a | b), arrays((a, b) => [...new ValueSet(a).union(b)]))],
  ['^', bitwise((a, b) => a ^ b)],
  ['==', equal],
  ['!=', (a, b) => !equal(a, b)],
  ['<=>', compare],
  ['<', (a, b) => comparePresent(a, b) < 0],
  ['<=', (a, b) => comparePresent(a, b) <= 0],
  ['>', (a, b) => comparePresent(a, b) > 0],
  ['>=', (a, b) => comparePresent(a, b) >= 0],
])
