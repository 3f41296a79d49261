import { toCell } from '../../io/writing/cell-text.js'
import type { FormatOptions, OutputFormat } from '../../io/writing/format.js'
import { printable } from '../../io/writing/printable.js'
import { show } from '../../support/errors.js'
import { isMissing, isNested } from '../../support/kinds.js'
import { isNumeric } from '../../values/compare.js'
import { UsageError } from '../errors/usage-error.js'
import { shorten, widthOf } from './width.js'

const eighths = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉']

interface Bar {
  label: string
  figure: string
  value: number
}

/** Holds every entry, since the largest sets the scale. */
export function barsWriter({ room = 80 }: FormatOptions): OutputFormat {
  return (output) => {
    const bars: Bar[] = []
    return {
      add: (element) => bars.push(barOf(element)),
      end() {
        for (const line of chart(bars, room)) output.line(line)
      },
    }
  }
}

function barOf(element: unknown): Bar {
  const parts = isNested(element) ? [...element] : []
  const [key, value] = parts
  if (parts.length !== 2 || !(isMissing(value) || (isNumeric(value) && Number.isFinite(Number(value))))) {
    throw new UsageError(
      `--to bars needs [label, number] entries, as tally() gives, but got ${show(toCell(element))}`,
    )
  }
  const label = (isNested(key) ? [...key] : [key]).map(labelOf).join(' ')
  return { label: printable(label), figure: figureOf(value), value: Number(value ?? 0) }
}

function labelOf(key: unknown): string {
  if (isMissing(key)) return '(missing)'
  return key === '' ? '(empty)' : toCell(key)
}

/** Rounds to two decimals, or to three significant digits below 1. */
function figureOf(value: unknown): string {
  if (typeof value !== 'number') return toCell(value)
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)))
}

function chart(bars: Bar[], room: number): string[] {
  const most = (measure: (bar: Bar) => number) => bars.reduce((max, bar) => Math.max(max, measure(bar)), 0)
  const figureWidth = most(({ figure }) => figure.length)
  const shared = Math.max(room - figureWidth - 3, 2)
  const labelWidth = Math.min(
    most(({ label }) => widthOf(label, room)),
    Math.ceil(shared / 2),
  )
  const [below, above] = [most(({ value }) => -value), most(({ value }) => value)]
  const cellsFor = (value: number) => (value / (below + above || 1)) * (shared - labelWidth)
  const axis = Math.floor(cellsFor(below))

  function draw(value: number): string {
    // Blocks that fill a cell from the right do not come in eighths.
    if (value < 0) return ('█'.repeat(Math.floor(cellsFor(-value))) || '▕').padStart(axis)
    const length = Math.max(Math.round(cellsFor(value) * 8), Math.sign(value))
    return ' '.repeat(axis) + '█'.repeat(Math.floor(length / 8)) + eighths[length % 8]
  }

  const padded = (label: string) => label + ' '.repeat(Math.max(labelWidth - widthOf(label), 0))
  const line = ({ label, figure, value }: Bar) =>
    `${padded(shorten(label, labelWidth))}  ${figure.padStart(figureWidth)} ${draw(value)}`
  return bars.map((bar) => line(bar).trimEnd())
}
