import { MESSAGE, type MessageBlock } from '../../../values/messages/send.js'
import { isIndexed } from '../cursor.js'
import { FIELDS, type FieldKey } from '../field-keys.js'
import { type Folder, isRecorder } from '../group.js'
import { type Plan, sizeOf, stepsOf } from '../plan.js'
import { Progression } from '../progression.js'
import { isPushed } from '../pushed.js'
import type { Form } from './body.js'
import { compileFolder, compileLoop, type Loop } from './generate.js'
import { settings } from './settings.js'
import { SiteHints, textOf } from './site-hints.js'
import { walks } from './templates.js'

/** A count of the elements seen so far, and the function that is compiled once they are enough to repay the cost. */
class CacheEntry {
  elements = 0
  compiled: unknown = undefined
}

/**
 * The chains that have the same list of operations. Shapes form a tree, in which a chain's shape is found by following
 * its steps from the last to the first.
 *
 * Those chains share one loop, which is quick to find and so suits short inputs. After many elements, a call site
 * gets a loop of its own, whose callbacks the JIT can inline.
 */
class Shape extends CacheEntry {
  readonly earlier: (Shape | undefined)[] = []
  sites: Map<string, CacheEntry> | undefined = undefined
  readonly hints = new SiteHints()
}

let root = new Shape()
let entryCount = 0

export function cacheSize(): number {
  return entryCount
}

/** The ways to read an input, in the order of the numbers that `findLoop` gives them. */
const WALKS = [walks.indexed, walks.progression, walks.iterable, walks.cursor, walks.pushed]

/** `facets-ts/plugin` defines this for `compile: false`, and a bundler then leaves out the compiler. */
declare const __FACETS_WITHOUT_COMPILER__: true | undefined

const none = (): undefined => undefined

/** The compiled loop for a plan, if it has one or has now seen enough elements to get one. */
export const loopFor: typeof findLoop = typeof __FACETS_WITHOUT_COMPILER__ === 'undefined' ? findLoop : none

/** The compiled folder for the chains of a summary. It does not wait for many elements, as it also saves memory. */
export const compiledFolder: typeof findFolder =
  typeof __FACETS_WITHOUT_COMPILER__ === 'undefined' ? findFolder : none

function findLoop(plan: Plan, form: Form): Loop | undefined {
  const { input } = plan
  const isArray = isIndexed(input)
  const walk = plan.isAsync ? 3 : isArray ? 0 : input instanceof Progression ? 1 : isPushed(input) ? 4 : 2
  // A push source cannot pause for an output.
  if (!canCompile() || (!isArray && isRecorder(input)) || (walk === 4 && form === 'outputs')) return undefined
  // Chains over numbers, strings and records seldom share callbacks. With a loop for each of the three, each loop sees
  // fewer different callbacks, which helps the JIT.
  const first = isArray ? input[0] : undefined
  const kind = typeof first === 'number' ? 1 : typeof first === 'string' ? 2 : 0

  // Each edge of the tree is a small integer that packs all that the text of a loop depends on at that point.
  let shape = follow(root, kind * 10 + walk * 2 + (form === 'outputs' ? 1 : 0))
  let blocks = 0
  for (let link = plan, length = 0; link.previous; link = link.previous) {
    if (++length > settings.maxSteps) return undefined
    shape = follow(shape, (link.recipe.shape ?? 0) * 2 + (link.block ? 1 : 0))
    if (link.block) blocks++
  }
  const isShort = isArray && input.length < settings.minSiteSize
  if (!(isShort && shape.compiled)) return loopIfDue(shape, plan, WALKS[walk] as string, form) as Loop
  const hint = input.length * blocks >= settings.minSiteCalls ? shape.hints.hintFor(plan) : undefined
  const site = hint === undefined ? undefined : callSiteOf(shape, hint)
  if (!site || !isDue(site, input.length, settings.siteElements)) return shape.compiled as Loop
  // A hint may stand for several sites, so this loop has the text that serves any chain of the shape.
  return (site.compiled ?? build(site, compileLoop, plan, WALKS[walk] as string, form, false)) as Loop
}

function loopIfDue(shape: Shape, plan: Plan, walk: string, form: Form): unknown {
  const size = sizeOf(plan.input)
  const site = size >= settings.minSiteSize ? callSiteOf(shape, siteKey(plan)) : undefined
  const entry = site && isDue(site, size, settings.siteElements) ? site : shape
  if (entry === shape && !isDue(shape, size + 1, settings.shapeElements)) return undefined
  return entry.compiled ?? build(entry, compileLoop, plan, walk, form, entry === site)
}

function findFolder(plans: readonly Plan[]): Folder | undefined {
  if (!canCompile() || plans.some((plan) => stepsOf(plan).length > settings.maxSteps)) return undefined
  const site = callSiteOf(root, JSON.stringify(plans.map(siteKey)))
  return ((site.compiled ?? build(site, compileFolder, plans)) as ReturnType<typeof compileFolder>)?.(plans)
}

function canCompile(): boolean {
  return settings.compile && !settings.isForbidden
}

/** When the cache is full it starts afresh, so that a program which keeps making new chains cannot fill memory. */
function countEntry(): void {
  if (++entryCount <= settings.maxEntries) return
  root = new Shape()
  entryCount = 0
}

function follow(shape: Shape, edge: number): Shape {
  let earlier = shape.earlier[edge]
  if (!earlier) {
    earlier = shape.earlier[edge] = new Shape()
    countEntry()
  }
  return earlier
}

/** A callback's source text tells one call site from another. It is only ever a key. */
function siteKey(plan: Plan): string {
  // All that the generated text depends on comes first, where no callback's text can imitate it.
  let kinds = ''
  let texts = ''
  for (let link = plan; link.previous; link = link.previous) {
    const { name, block, recipe } = link
    const message = (block as MessageBlock | undefined)?.[MESSAGE]
    const fields = (block as FieldKey | undefined)?.[FIELDS]
    kinds += `${recipe.shape}${fields ? fields.form + fields.wrappers.map(Boolean) : message ? message.hasArguments : block ? '+' : '-'}`
    texts += name
    if (block) texts += fields?.names ?? message?.name ?? textOf(link)
  }
  return `${kinds} ${texts}`
}

function callSiteOf(shape: Shape, key: string): CacheEntry {
  shape.sites ??= new Map()
  let site = shape.sites.get(key)
  if (!site) {
    site = new CacheEntry()
    shape.sites.set(key, site)
    countEntry()
  }
  return site
}

function isDue(entry: CacheEntry, size: number, threshold: number): boolean {
  if (entry.compiled) return true
  entry.elements += size
  return entry.elements >= threshold
}

function build<Args extends unknown[]>(
  entry: CacheEntry,
  compile: (...args: Args) => unknown,
  ...args: Args
): unknown {
  try {
    entry.compiled = compile(...args)
  } catch (error) {
    // Runtimes that forbid code generation throw errors of several kinds. These two kinds mean something else: a fault
    // in the generated text, or a full call stack.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error
    settings.isForbidden = true
  }
  return entry.compiled
}
