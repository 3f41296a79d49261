// Which signs and codes stand for one currency.

const isCode = (unit: string) => /^[A-Z]{3}$/.test(unit)

let codes: Set<string> | undefined

/** Three capitals beside a figure are more often a reference, as in `INV 204` or `USD12`, than an amount. */
export function isLikelyUnit(unit: string, cell: string): boolean {
  if (!isCode(unit)) return true
  codes ??= new Set(Intl.supportedValuesOf('currency'))
  return codes.has(unit) && /\s|[.,]\d/.test(cell)
}

function signsOf(currency: string): string[] {
  return (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) => {
    const format = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay })
    return format.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? ''
  })
}

/** The currency that all these signs and codes stand for, as `$` and `USD` do, or `undefined` if there are two. */
export function oneCurrency(written: string[]): string | undefined {
  const units = [...new Set(written.flatMap((currency) => currency.split(' ')))]
  const [codes, signs] = [units.filter(isCode), units.filter((unit) => !isCode(unit))]
  const [code, sign] = [codes[0], signs[0]]
  if (codes.length > 1 || signs.length > 1 || sign === '%') return undefined
  if (!code || !sign) return code ?? sign
  return sign === `${code.slice(0, 2)}$` || signsOf(code).includes(sign) ? `${sign} ${code}` : undefined
}
