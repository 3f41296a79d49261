import { needs, requireText } from '../../support/errors.js'
import { compareRecursively, isNumeric, LEAST, type Order } from '../compare.js'

type Parts = ArrayLike<unknown>

export type VersionParts = [number, ...(number | string)[]]

/** The operator of a version constraint. */
export type ConstraintOperator = '=' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '~>' | '=~'

const VERSION = /^v?(\d[\da-z]*(?:[.-][\da-z]+)*)(?:\+[\da-z.-]+)?$/i

/** A clause of a constraint. It keeps the text of its version, which can be read in two ways. */
type Clause = [operator: ConstraintOperator, bound: VersionParts, text: string]

/**
 * Compares part by part. The shorter version is padded with 0, and text comes before a number, so a pre-release
 * precedes its release. The padding comes before a part that is neither text nor a number, such as a date.
 */
export function compareVersions(first: Parts, second: Parts): Order {
  const [a, b] = [alignedWith(second, first), alignedWith(first, second)]
  for (let index = 0; index < a.length || index < b.length; index++) {
    const left = index < a.length ? a[index] : 0
    const right = index < b.length ? b[index] : 0
    if (typeof left === 'string' && isNumeric(right)) return -1
    if (typeof right === 'string' && isNumeric(left)) return 1
    if (index >= a.length && !isNumeric(right)) return -1
    if (index >= b.length && !isNumeric(left)) return 1
    const order = compareRecursively(LEAST, left, right)
    if (order !== 0) return order
  }
  return 0
}

/** Pads a release that is shorter than the other's, so that the words of `1.0-rc2` meet those of `1.0.0-rc1`. */
function alignedWith(other: Parts, version: Parts): Parts {
  const length = releaseLength(version)
  const lacking = length > 0 && typeof version[length] === 'string' ? releaseLength(other) - length : 0
  return lacking > 0 ? Array.from(version).toSpliced(length, 0, ...Array(lacking).fill(0)) : version
}

/** How many numbers a version starts with. */
function releaseLength(version: Parts): number {
  let length = 0
  while (isNumeric(version[length])) length++
  return length
}

export function meets(version: Parts, [operator, parts, text]: Clause): boolean {
  // `Tuple.version` reads a hyphen as the start of a pre-release, and `Tuple.parse` as a plain divider. A tuple does
  // not know which of them made it, so the bound is read in the way that fits the tuple.
  const words = text.split(/[.-]|\+.*/).map(readPart)
  const isHyphenADivider =
    (version.length === words.length && compareVersions(version, words) === 0) ||
    (/^[\d-]+$/.test(text) && version[1] !== 'pre')
  const bound = isHyphenADivider ? words : parts
  const order = compareVersions(version, bound)
  if (operator.includes('~')) return order >= 0 && isSameSeries(version, bound)
  return operator === '!=' ? order !== 0 : operator.includes('<=>'[order + 1] as string)
}

/** For `~>`: whether they are the same in all but the last number of the bound's release. */
function isSameSeries(version: Parts, bound: Parts): boolean {
  const theirs = releaseOf(bound)
  const fixed = theirs.slice(0, theirs.length - 1 || 1)
  return compareVersions(releaseOf(version).slice(0, fixed.length), fixed) === 0
}

function releaseOf(version: Parts): unknown[] {
  return Array.from(version).slice(0, releaseLength(version))
}

export function readVersion(text: string): VersionParts {
  requireText('Tuple.version', text)
  const parts = splitVersion(text)
  if (!parts) throw needs('Tuple.version', 'a version such as "1.2.0-rc1"', text, RangeError)
  return parts
}

export function readConstraint(text: string): Clause[] {
  requireText('A constraint', text)
  return text.split(',').map((clause) => {
    const [, operator = '=', version] = /^(~>|=~|[=!<>]=|[=<>])?\s*(.*)/s.exec(clause.trim()) as string[]
    const parts = splitVersion(version as string)
    if (parts) return [operator, parts, version] as Clause
    throw needs('A constraint', 'a form such as ">= 1.2, < 2"', text, RangeError)
  })
}

function splitVersion(text: string): VersionParts | undefined {
  const words = VERSION.exec(text.trim())?.[1]?.match(/\d+|[a-z]+|-(?=\d)/gi)
  return words?.map((word) => (word === '-' ? 'pre' : readPart(word))) as VersionParts | undefined
}

/** Digits as a number, and any other word as it is. */
export function readPart(word: string): number | string {
  if (!/^\d+$/.test(word)) return word
  if (Number.isSafeInteger(Number(word))) return Number(word)
  throw needs('A tuple', 'a safe integer', word, RangeError)
}
