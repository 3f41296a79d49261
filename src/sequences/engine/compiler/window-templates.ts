// The templates for windows of a few values. They keep the earlier values in variables, and make each window as a
// literal, which V8 leaves out altogether if the next step only takes it apart.
import type { Template } from '../stage.js'

const listOf = (count: number, part: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => part(at)).join('')

/** Hands on the last `size` values, unless the statement `gate` drops them. */
const sliding = (size: number, gate: string): Template => ({
  start: `@filled = 0; ${listOf(size - 1, (at) => `@value${at} = 0;`)}`,
  push: `
    const ${listOf(size - 1, (at) => `value${at} = @value${at}, `)}value${size - 1} = value
    ${listOf(size - 1, (at) => `@value${at} = value${at + 1};`)}
    ${gate}
    value = [${listOf(size, (at) => `value${at},`)}]`,
})

export const windows = (size: number): Template => sliding(size, `if (index < ${size - 1}) DROP`)

/** The operand completes a last slice that is short. */
export const slices = (size: number): Template => ({
  ...sliding(size, `if (++@filled < ${size}) DROP; @filled = 0`),
  end: `@filled ? [$step.operand([${listOf(size - 1, (at) => `@value${at},`)}].slice(-@filled))] : []`,
})

/** The template, with the parts of each value as the last arguments of its block. */
export const spreading =
  (template: Template, before = '') =>
  (size: number): Template => ({
    ...template,
    ask: `$block(${before}${listOf(size, (at) => `value[${at}],`)})`,
  })
