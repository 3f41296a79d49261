// A decimal is stored as a whole number, of which the last `scale` digits come after the point.

export type StoredDecimal = number | bigint | Uint8Array

export function unscaled(stored: StoredDecimal): bigint {
  if (typeof stored !== 'object') return BigInt(stored)
  let value = 0n
  for (const byte of stored) value = (value << 8n) | BigInt(byte)
  return BigInt.asIntN(8 * stored.length, value)
}

export function decimalText(stored: StoredDecimal, scale: number): string {
  const value = unscaled(stored)
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0')
  return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** The nearest number. */
export function decimalNumber(stored: StoredDecimal, scale: number): number {
  const whole = Number(typeof stored === 'object' ? unscaled(stored) : stored)
  // A division is rounded rightly if both of its numbers are exact.
  return Number.isSafeInteger(whole) && scale <= 22 ? whole / 10 ** scale : Number(decimalText(stored, scale))
}

const significantDigits = (numeral: string) => numeral.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '')

/** Whether the nearest number is written with the same digits. */
export function fitsNumber(stored: StoredDecimal, scale: number): boolean {
  return (
    significantDigits(String(decimalNumber(stored, scale))) === significantDigits(String(unscaled(stored)))
  )
}
