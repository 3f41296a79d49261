// Lets a sample of cells settle how a column is written: its decimal mark, its order of dates, its currency.
import { ReadError } from '../bytes/input.js'
import type { ColumnLayout } from '../reading/layout.js'
import type { ColumnContext, SampledCell } from './column.js'
import { typedColumnFor } from './plan.js'

/** The `later` cells may settle the column too, but need not fit it. */
export function settled(
  context: ColumnContext,
  layout: ColumnLayout,
  sample: SampledCell[],
  later: SampledCell[] = [],
): ColumnLayout {
  // A guess has weighed any doubt of a decimal comma already, so here its cells count as those of a declared column.
  const isGuessedNumber = layout.type === 'number' && !layout.isGiven
  const quiet = { ...context, input: context.input.forLook() }
  const typed =
    layout.isAsWritten || layout.type === 'boolean'
      ? undefined
      : typedColumnFor(quiet, isGuessedNumber ? { ...layout, isGiven: true } : layout)
  if (!typed) return layout
  // The guess has not weighed the later cells, so a `2,2` among them is left for the reader to warn of.
  const isWhole = isGuessedNumber && !sample.some(({ cell }) => /[.,]/.test(cell))
  for (const { cell } of isWhole ? sample : [...sample, ...later]) typed.observe(cell)
  const isSurelyClear = (cell: string) =>
    layout.type === 'number' && !(typed.decimalMark === '.' ? /[,，]/ : /[.,．，]/).test(cell)
  const isUnclear = ({ cell, line }: SampledCell) => {
    try {
      return !isSurelyClear(cell) && typed.tryToRead(cell, line) === undefined
    } catch (error) {
      if (error instanceof ReadError) return true
      throw error
    }
  }
  const unclearCell = sample.find(isUnclear)?.cell
  const { isGiven: _, ...learned } = typed.learned
  return { ...layout, ...learned, ...(unclearCell !== undefined && { unclearCell }) }
}

/** Whether only later cells can tell what a cell of the sample means. */
export function isUnsettled(context: ColumnContext, layout: ColumnLayout): boolean {
  return (
    layout.unclearCell !== undefined &&
    typedColumnFor(context, layout)?.isAmbiguous(layout.unclearCell) === true
  )
}
