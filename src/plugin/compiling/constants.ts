// Writes as code what a loop would otherwise read from its plan.

import { FIELDS, type FieldKey } from '../../sequences/engine/field-keys.js'
import type { Step } from '../../sequences/engine/plan.js'
import { adviceFor } from '../../sequences/engine/slot.js'
import * as prebuilt from '../../sequences/sources/prebuilt.js'
import { MIN_FOR_COLUMNS } from '../../sequences/stages/sorting/sorter.js'
import { parsed, placesIn, variableAt } from '../syntax.js'

export type CodeOf = (value: unknown) => string | undefined

/** The text of a loop, with code in place of each part of a step that it reads, if there is code for that part. */
export function withConstantsOf(step: Step, at: number, text: string, codeOf: CodeOf): string {
  const [name, operand, recipe] = [step.name, step.operand, recipeFor(step)].map(codeOf)
  const context = `{ name: ${name}, block: block_${at}, operand: ${operand}, size: sizeOf(input) }`
  const constants = {
    [`step_${at}.name`]: name,
    [`step_${at}.operand`]: operand,
    [`step_${at}.isAsync`]: 'false',
    [`adviceFor(step_${at})`]: codeOf(adviceFor(step)),
    // A template reads only the stage of its slot.
    [`new Slot(step_${at})`]: step.recipe.template && recipe && operand && `{ stage: ${recipe}(${context}) }`,
  }
  return Object.entries(constants).reduce(
    (filled, [part, code]) => (code ? filled.replaceAll(part, () => `(${code})`) : filled),
    text,
  )
}

function recipeFor({ recipe, operand }: Step): unknown {
  const holdsFew = recipe === prebuilt.ascending && 2 * (operand as number) < MIN_FOR_COLUMNS
  return holdsFew ? prebuilt.fewAscending : recipe
}

/**
 * The code for a value that an operation made. This is the one place where such a callback becomes code, so a key that
 * an operation makes of a literal argument belongs here.
 */
export function constantCodeOf(value: unknown): string | undefined {
  if (typeof value === 'function') {
    const fields = (value as FieldKey)[FIELDS]
    if (fields) {
      const { operation, form, names } = fields
      return `fieldKey(...${JSON.stringify([operation, form === 'value' ? names[0] : names, form])})`
    }
    const exported = Object.keys(prebuilt).find((name) => Reflect.get(prebuilt, name) === value)
    return exported ?? (isSelfContained(String(value)) ? String(value) : undefined)
  }
  if (typeof value === 'string') return JSON.stringify(value)
  return ['number', 'boolean', 'undefined'].includes(typeof value) ? String(value) : undefined
}

/** Whether a function uses only its own parameters and the language's globals, so that its text can stand anywhere. */
function isSelfContained(text: string): boolean {
  const tree = parsed(`(${text})`, '')
  if (!tree) return false
  const places = placesIn(tree)
  const head = places
    .filter(({ role }) => role === 'params' || role === 'id')
    .flatMap(({ node }) => placesIn(node))
  const allowed = [undefined, 'undefined', 'Number', ...head.map(variableAt)]
  return places.every((place) => allowed.includes(variableAt(place)))
}
