import { expect, test } from 'vitest'
import { faultsIn } from '../../scripts/layers.js'

test.each([
  ['values/equal.ts', "import { Seq } from '../sequences/seq.js'", /above it/],
  ['values/equal.ts', "import type { Seq } from '../sequences/seq.js'", /above it/],
  ['sequences/types/signatures.ts', "import { Seq } from '../seq.js'", /above it/],
  ['module/methods/depend.ts', "export { mix } from '../composition/mix.js'", /above it/],
  ['module/core/tables.ts', "await import('../objects.js')", /above it/],
  ['sequences/operations/sets.ts', "import { chained } from './combining.js'", /another family/],
  ['support/errors.ts', "import { inspect } from 'node:util'", /may use Node/],
  ['io/bytes/input.ts', "import { inspect } from 'node:util'", /may use Node/],
  ['io/formats/csv/dialect.ts', "import Papa from 'papaparse'", /or a dependency/],
  ['misc/thing.ts', '', /no layer/],
])('%s may not hold: %s', (file, text, fault) => {
  expect(faultsIn(file, text)).toEqual([expect.stringMatching(fault)])
})

test.each([
  ['sequences/types/signatures.ts', "import type { Seq } from '../seq.js'"],
  ['module/objects.ts', "import { lookUp } from './core/tables.js'"],
  ['node/limits.ts', "import { open } from 'node:fs'"],
])('%s may hold: %s', (file, text) => {
  expect(faultsIn(file, text)).toEqual([])
})
