import fc from 'fast-check'

export const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { numRuns: 300 })
export const listOf = (item, maxLength = 60) => fc.array(item, { maxLength, size: 'max' })

export const edges = [
  0,
  -0,
  1,
  -1,
  Infinity,
  -Infinity,
  Number.NaN,
  2 ** 31 - 1,
  -(2 ** 31),
  2 ** 31,
  5e-324,
  -5e-324,
]
export const numbers = fc.oneof(fc.constantFrom(...edges), fc.double(), fc.integer({ min: -3, max: 3 }))
