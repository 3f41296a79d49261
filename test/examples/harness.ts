import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { inProject } from '../../scripts/project.js'
import { tsc } from '../support/compilers.js'
import { instrument } from './claims.js'

const compilerOptions = {
  target: 'ES2022',
  lib: ['ES2023'],
  module: 'NodeNext',
  types: ['node'],
  typeRoots: [inProject('node_modules/@types')],
  strict: true,
  skipLibCheck: true,
}

// The packages that the recipes import.
const otherPackages = ['decimal.js', 'p-retry', 'p-throttle']

// An example may state a ValueMap as a Map, and a ValueSet as a Set.
expect.addEqualityTesters([
  function (a, b, testers) {
    const isSameKind = [Map, Set].some((Kind) => a instanceof Kind && b instanceof Kind)
    return isSameKind ? this.equals([...a], [...b], testers) : undefined
  },
])

/** A user's project in a scratch folder: the built package, the sample data, and one module for each example. */
export function createProject(examples) {
  const folder = mkdtempSync(join(tmpdir(), 'facets-examples-'))
  const write = (name, text) => writeFileSync(join(folder, name), text)
  if (existsSync(inProject('examples/data'))) cpSync(inProject('examples/data'), folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(inProject(), join(folder, 'node_modules/facets-ts'), 'junction')
  for (const name of otherPackages)
    symlinkSync(inProject(`node_modules/${name}`), join(folder, 'node_modules', name), 'junction')
  write('package.json', JSON.stringify({ type: 'module' }))
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['example-*.mts', 'claims.d.ts'] }))
  write('claims.d.ts', `declare const claims: Record<'gives' | 'throws', (...args: unknown[]) => void>`)
  const modules = examples.map(({ code }) => instrument(code))
  for (const [index, { code }] of modules.entries()) write(`example-${index}.mts`, code)

  /** Compiles every example, and gives the errors, each under its example's origin. */
  function compile(compiler, ...flags) {
    const { status, output } = tsc(compiler, ['--pretty', 'false', ...flags], { cwd: folder })
    const named = output.replace(
      /example-(\d+)\.mts\((\d+),\d+\)/g,
      (_, index, line) => `${examples[index].origin}, line ${line}`,
    )
    return status === 0 ? '' : named || `${compiler} ended with ${status}`
  }

  /** Runs one compiled example, and throws unless each of its claims is reached and holds. */
  async function run(index) {
    const held = new Set()
    globalThis.claims = {
      gives(id, actual, stated) {
        expect(actual).toEqual(stated)
        held.add(id)
      },
      throws(id, error, Class, message) {
        expect(error).toBeInstanceOf(Class)
        expect(error.message).toContain(message)
        held.add(id)
      },
    }
    await import(pathToFileURL(join(folder, `example-${index}.mjs`)).href)
    expect(held.size, 'a claim did not throw, was not reached, or follows no statement').toBe(
      modules[index].claimCount,
    )
  }

  return { folder, compile, run }
}
