import type { ColumnLayout } from '../reading/layout.js'
import { type CellType, numberType } from './cell-types.js'
import { type ColumnContext, cellIn, declaring } from './column.js'

/** A sign such as `$`, `R$` or `zł`, or a code such as `USD`. */
const unit = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|lei|円|元`
const amountForm = new RegExp(
  String.raw`^([-+−(]?)\s*(${unit})?\s*([-+−(]?)\s*([\d.,](?:[\d.,'’\s]*\d)?)\s*([-)]?)\s*(${unit})?\s*(\)?)$`,
  'u',
)

/** The figure of an amount, with a minus if it has one or stands in brackets, and the currency beside it. */
function amountIn(cell: string): { figure: string; units: string[] } | undefined {
  const parts = cell.length <= 80 && amountForm.exec(cell)
  if (!parts) return undefined
  const [, outer, before, inner, digits, trailing, after, closing] = parts
  const signs = `${outer}${inner}${trailing}${closing}`
  if (!/^(?:[-+−]?|\(\))$/.test(signs)) return undefined
  const units = [before, after].filter((unit) => unit !== undefined)
  return { figure: `${signs === '' || signs === '+' ? '' : '-'}${digits}`, units }
}

export const looksLikeMoney = (cell: string): boolean => Boolean(amountIn(cell)?.units.length)

const isCode = (unit: string) => /^[A-Z]{3}$/.test(unit)

function signsOf(currency: string): string[] {
  return (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) => {
    const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(
      1,
    )
    return parts.find(({ type }) => type === 'currency')?.value ?? ''
  })
}

/** The currency that all these signs and codes stand for, as `$` and `USD` do, or `undefined` if there are two. */
export function oneCurrency(written: string[]): string | undefined {
  const units = [...new Set(written.flatMap((currency) => currency.split(' ')))]
  const [codes, signs] = [units.filter(isCode), units.filter((unit) => !isCode(unit))]
  const [code, sign] = [codes[0], signs[0]]
  if (codes.length > 1 || signs.length > 1) return undefined
  if (!code || !sign) return code ?? sign
  return sign === `${code.slice(0, 2)}$` || signsOf(code).includes(sign) ? `${sign} ${code}` : undefined
}

/** No decimal mark is presumed, since `€1.200` is far more often a whole amount than `1.200` is a whole number. */
export function moneyType(context: ColumnContext, { name, currency: known }: ColumnLayout): CellType {
  const { input } = context
  const numbers = numberType(context)
  let currency = known
  return {
    ...numbers,
    noun: 'an amount of money',
    presumed: undefined,
    notations: numbers.notations.map((notation) => ({
      ...notation,
      read: (cell) => notation.read(amountIn(cell)?.figure ?? ''),
    })),
    hint: (cell) => numbers.hint?.(amountIn(cell)?.figure ?? ''),
    finish(value, cell, line) {
      const units = amountIn(cell.trim())?.units.filter((unit) => !currency?.split(' ').includes(unit)) ?? []
      if (units.length > 0) {
        const all = currency ? [currency, ...units] : units
        const one = oneCurrency(all)
        const advice = `Pass ${declaring(input, name, 'text')} to convert the cells yourself`
        if (!one)
          throw input.error(
            line,
            `${cellIn(cell, name)} makes two currencies, ${all.join(' and ')}. ${advice}`,
          )
        currency = one
      }
      // Adding zero turns the -0 of `(0.00)` into 0.
      return (value as number) + 0
    },
    learned: () => (currency ? { currency } : {}),
  }
}
