// The optional peer dependencies. Each `import()` has a literal name, so that a bundler includes a package that is
// installed, and stands directly in a `try`, so that the bundler goes on without one that is not.
// Webpack is told to leave them alone, since it would fail or warn in every program that lacks one, whatever it reads.
import { messageOf } from '../../support/errors.js'

/** Some bundlers put an empty module in place of one that is absent. */
export function present<Exports extends object>(exports: Exports): Exports {
  if (Object.values(exports).includes(undefined)) throw new Error('its exports were not found')
  return exports
}

/** The first of the packages is the one that failed. `option` is the option of `read` that can stand in for it. */
export function unavailable(job: string, packages: string[], cause: unknown, option?: string): Error {
  const reason = messageOf(cause).split('\n')[0] as string
  // Each runtime and bundler has its own words for a module that is absent.
  const state = /find|found|resolve/i.test(reason) ? 'is not installed' : `could not be loaded (${reason})`
  const ifBundled = option ? `. With webpack, also pass its exports as the option ${option}` : ''
  return new Error(
    `${job} needs the package ${packages[0]}, which ${state}. Run: npm install ${packages.join(' ')} (with -g if facets-ts is installed with -g)${ifBundled}`,
    { cause },
  )
}
