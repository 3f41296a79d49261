// A decimal is stored as a whole number, of which the last `scale` digits come after the point.
import { compact } from '../../bytes/binary/byte-reader.js'

export type Integer = number | bigint

/** Bytes are in two's complement, the highest first. */
export function unscaled(stored: Integer | Uint8Array): Integer {
  if (typeof stored !== 'object') return stored
  let value = ((stored[0] ?? 0) << 24) >> 24
  for (let at = 1; at < stored.length; at++) value = value * 256 + (stored[at] as number)
  if (Math.abs(value) < 2 ** 52) return value
  return compact(BigInt.asIntN(8 * stored.length, BigInt(`0x${hexOf(stored)}`)))
}

export const hexOf = (bytes: Uint8Array): string =>
  bytes.reduce((text, byte) => text + (256 + byte).toString(16).slice(1), '')

export function decimalText(value: Integer, scale: number): string {
  if (scale === 0) return String(value)
  const digits = String(value < 0 ? -value : value).padStart(scale + 1, '0')
  return `${value < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** Each is exact, which `10 ** n` is not in every engine. */
const powersOfTen = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) => Number(`1e${power}`))

/** The nearest number. A division is rounded rightly if both of its numbers are exact. */
export function decimalNumber(value: Integer, scale: number): number {
  const power = powersOfTen[scale]
  return typeof value === 'number' && power ? value / power : Number(`${value}e${-scale}`)
}

const significantDigits = (numeral: string) => numeral.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '')

/** Whether the nearest number is written with the same digits, as it is for any of up to 15. */
export function fitsNumber(value: Integer, scale: number): boolean {
  if (value < 1e15 && value > -1e15 && scale < 300) return true
  return significantDigits(String(decimalNumber(value, scale))) === significantDigits(String(value))
}

/** The whole number to store for a number or a numeral, unless it has more digits after the point than the scale. */
export function scaledUp(value: Integer | string, scale: number): bigint | undefined {
  const parts = /^(-?\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(value))
  if (!parts) return undefined
  const [, whole, fraction = '', exponent = 0] = parts
  const shift = scale + Number(exponent) - fraction.length
  return shift < 0 || shift > 1000 ? undefined : BigInt(whole + fraction + '0'.repeat(shift))
}

/** The shortest decimal that stands for a float of 32 bits: 0.1, and not 0.10000000149011612. */
export function shortestFloat(float: number): number {
  if (float === 0 || !Number.isFinite(float)) return float
  const leading = Math.floor(Math.log10(Math.abs(float)))
  // Any decimal of up to 6 digits is found by rounding to 6, except among the smallest floats, which hold fewer.
  for (let digits = leading < -37 ? 1 : 6; digits < 10; digits++) {
    const power = powersOfTen[digits - 1 - leading]
    const decimal = power ? Math.round(float * power) / power : Number(float.toPrecision(digits))
    if (Math.fround(decimal) === float) return decimal
  }
  return float
}

/** A float of 16 bits, the lowest byte first. */
export function halfFloatOf([low = 0, high = 0]: Uint8Array): number {
  const exponent = (high >> 2) & 31
  const fraction = ((high & 3) * 256 + low) / 1024
  const sign = high > 127 ? -1 : 1
  if (exponent === 31) return fraction ? NaN : sign * Infinity
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15))
}
