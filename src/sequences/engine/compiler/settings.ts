import { checkOptions, yesOrNo } from '../../../support/options.js'

export const settings = {
  compile: true,
  /** The runtime has refused to generate code. It is not asked twice. */
  isForbidden: false,
  /** The elements that chains of one shape must have seen, over all their runs, to get a loop. */
  shapeElements: 2_000,
  /**
   * The same for one call site. Inlining needs about this many elements to repay the time that a new loop runs cold.
   */
  siteElements: 250_000,
  /** Below this size, finding a call site's loop takes longer than it saves. */
  minSiteSize: 128,
  /** A shorter input gets its site's loop if it makes this many calls, and other sites run chains of its shape. */
  minSiteCalls: 32,
  /** One in this many such runs is looked at, to learn that. It is a prime, so that sites that take turns are all seen. */
  sampledRuns: 1_009,
  /** The text of a loop can grow with the square of its steps. */
  maxSteps: 24,
  /** The cache starts afresh when it has this many shapes and call sites. */
  maxEntries: 8_192,
}

/**
 * Turns code generation off or on, for every chain. When it is on, as by default, a chain that does a lot of work is
 * compiled into one fast loop with `new Function`.
 *
 * Results are the same either way. Where code generation is forbidden, it turns itself off after one attempt. A Content
 * Security Policy reports that attempt as a violation, so turn it off beforehand to avoid the report.
 *
 * @example
 * configure({ compile: false })
 * range(0, 100_000).sum() // => 4_999_950_000
 * configure({ compile: true })
 */
export function configure(options: { compile?: boolean }): void {
  checkOptions('configure', options, { compile: yesOrNo })
  settings.compile = options.compile ?? settings.compile
}
