// Writes the function for one chain, from the same text as the compiler makes in a running program.
import type { AnyNode } from 'acorn'
import { loopText } from '../../sequences/engine/compiler/generate.js'
import { walks } from '../../sequences/engine/compiler/templates.js'
import { stepsOf } from '../../sequences/engine/plan.js'
import { Seq } from '../../sequences/seq.js'
import { Range } from '../../sequences/sources/range.js'
import { ANY_VALUE, knownValueOf } from './arguments.js'
import { constantCodeOf, withConstantsOf } from './constants.js'
import type { Call, Found } from './finding.js'
import { COMPILED, PARAMETERS } from './operations.js'
import { type Recording, recorded } from './recording.js'

export interface BuiltLoop {
  /** The calls that it stands for. */
  readonly calls: Call[]
  /** Whether it takes a plan, which the operations make as ever. If not, it takes the input and each argument. */
  readonly takesPlan: boolean
  /** The declaration of a function named `loop`. */
  readonly code: string
}

// The build cannot know what kind of input it will be given.
const FROM_WALK = `if (isIndexed(input)) { ${walks.indexed} } else { ${walks.iterable} }`
const RANGE_WALK = `if (input instanceof Progression) { ${walks.progression} } else { ${walks.iterable} }`

export function loopFor(chain: Found): BuiltLoop | undefined {
  const { name, node } = chain.source
  if (name === 'from' && node.arguments.length === 1)
    return planlessLoopFor(chain) ?? plannedLoopFor(chain, FROM_WALK)
  const isRange =
    name === 'range' && node.arguments.length <= 3 && !isAnsweredByRange(chain.calls[0]?.name ?? '')
  return isRange ? plannedLoopFor(chain, RANGE_WALK) : undefined
}

/** A range answers some operations from its bounds, as no loop could. */
const isAnsweredByRange = (name: string): boolean =>
  COMPILED.includes(name) && Reflect.get(Range.prototype, name) !== Reflect.get(Seq.prototype, name)

const isWhole = ({ form, length }: Recording, { calls, isIterated }: Found): boolean =>
  form === 'result' || (isIterated && length === calls.length)

const headOf = ({ form }: Recording, parameters: string[]): string =>
  `function${form === 'outputs' ? '*' : ''} loop(${parameters.join(', ')})`

function plannedLoopFor(chain: Found, walk: string): BuiltLoop | undefined {
  const choicesFor = (argument: AnyNode): unknown[] => knownValueOf(argument) ?? ANY_VALUE
  const recording = recorded(
    chain.calls.map(({ name, node }) => ({ name, choices: node.arguments.map(choicesFor) })),
  )
  if (!recording || !isWhole(recording, chain)) return undefined
  const { links, work, result } = loopText(recording.plan, walk, recording.form, true)
  const code = `${headOf(recording, ['plan'])} { const { input } = plan; ${links + work} return ${result} }`
  return { calls: chain.calls.slice(0, recording.length), takesPlan: true, code }
}

/** The check that an argument must pass on its way into a loop that takes no plan. */
export function checkFor({ name, node }: Call, at: number): string | undefined {
  return knownValueOf(node.arguments[at] as AnyNode) ? undefined : PARAMETERS[name]?.[at]?.check
}

/**
 * Making a plan takes longer than a short chain does, and brings the operations into the bundle. A loop can do without
 * one if all that it would read from the plan can be written as code.
 */
function planlessLoopFor(chain: Found): BuiltLoop | undefined {
  const trials = chain.calls.map(({ name, node }) => ({
    name,
    choices: node.arguments.map((argument, at) => {
      const parameter = PARAMETERS[name]?.[at]
      return knownValueOf(argument) ?? (parameter ? [parameter.sample()] : [])
    }),
  }))
  const recording = recorded(trials)
  if (!recording || !isWhole(recording, chain)) return undefined
  const calls = chain.calls.slice(0, recording.length)
  const names = calls.map(({ node }, call) => node.arguments.map((_, at) => `argument_${call}_${at}`))
  const samples = trials.slice(0, calls.length).flatMap(({ choices }) => choices.map(([value]) => value))
  const codeOf = (value: unknown): string | undefined =>
    names.flat()[samples.findIndex((sample) => Object.is(sample, value))] ?? constantCodeOf(value)

  const steps = stepsOf(recording.plan)
  const { work, result } = loopText(recording.plan, FROM_WALK, recording.form, true)
  const blocks = steps.map(({ block }) => codeOf(block))
  const conversions = recording.conversions.map(codeOf)
  const converted = conversions.reduce((inner, convert) => `(${convert})(${inner})`, result)
  const body = steps.reduce(
    (text, step, at) => withConstantsOf(step, at, text, codeOf),
    `${work} return ${converted}`,
  )
  const links = blocks
    .map((code, at) => (body.includes(`block_${at}`) ? `const block_${at} = ${code};` : ''))
    .join('')
  if (body.includes('step_') || [...blocks, ...conversions].includes(undefined)) return undefined

  const rest = calls.map(({ name }, at) => `.${name}(${names[at]?.join(', ')})`).join('')
  const byLibrary = `${recording.form === 'outputs' ? 'yield* ' : ''}input${rest}`
  const code = `${headOf(recording, ['input', ...names.flat()])} { if (continued(input)) return ${byLibrary}; ${links + body} }`
  return { calls, takesPlan: false, code }
}
