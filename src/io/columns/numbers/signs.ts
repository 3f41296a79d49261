// What one cell shows about a column of numbers.

import type { ValueOptions } from '../column.js'
import type { Sign } from '../survey.js'
import { isLikelyUnit } from './money.js'
import { amountIn, hasLeadingZero, losesWholePart, mayBeCode, mayBeList, numeral } from './notation.js'

/** IP addresses and telephone numbers, which would pass for numbers. */
const addressOrPhone = /^(?:[0-2]?\d?\d(?:\.[0-2]\d\d){3}|\+\d[\d ]{7,}|\d{3} \d{3} \d{3})$/

export function signsOfNumber(cell: string, { bigIntegers }: ValueOptions): Sign[] | undefined {
  if (/^-?[1-9]\d{0,2}$/.test(cell)) return ['number', 'bare', 'under a thousand']
  const { figure = '', units = [], isOfAccounts } = amountIn(cell) ?? {}
  const [point, comma] = [numeral(figure, '.'), numeral(figure, ',')]
  const text = point ?? comma
  if (!text || !units.every((unit) => isLikelyUnit(unit, cell))) return undefined
  const isTooLong = bigIntegers !== 'round' && !mayBeCode(cell) && losesWholePart(text)
  if (isTooLong || hasLeadingZero(cell)) return ['word', 'code']
  const signs: Sign[] = [
    addressOrPhone.test(cell) ? 'word' : 'number',
    ...units.map((unit) => `unit ${unit}` as const),
  ]
  const note = (sign: Sign, isShown: unknown) => isShown && signs.push(sign)
  note('bare', units.length === 0 && Number(text) !== 0)
  note('needs .', !comma)
  note('needs ,', !point)
  note(figure.includes('.') ? 'unclear .' : 'unclear ,', point && comma && point !== comma)
  note('fraction .', point && /[.e]/i.test(point))
  note('fraction ,', comma && /[.e]/i.test(comma))
  note('under a thousand', /^-?[1-9]\d{0,2}$/.test(figure))
  note('ungrouped thousands', /\d{4}/.test(figure))
  note('maybe list', !point && mayBeList(cell))
  note('maybe code', mayBeCode(cell))
  note('of accounts', isOfAccounts)
  note(`decimals ${/^\d+\.(\d\d?)$/.exec(cell)?.[1]}`, /^\d+\.\d\d?$/.test(cell))
  return signs
}
