// What the text of a plan shows. It is read with patterns, so each test errs only on the side that is safe.

const textOf = (callback: object): string => Function.prototype.toString.call(callback)

/** An assignment, a call, or a way to advance an iterator. A callback that has none of them changes nothing. */
const EFFECT = /(?<![=!<>])=(?![=>])|<<=|>>=|\+\+|--|\.\.\.|\bdelete\b|[\p{L}\d_$\]).]\s*[(`]/u
const DECLARATION = /\b(let|const|var|function|class)\b|=/
/** A name that is neither that of a property nor a common keyword. */
const VARIABLE = /(?<![\p{L}\d_$]|[^.]\.)(?!(?:return|const|let|var)\b)[\p{L}_$][\p{L}\d_$]*/gu

/**
 * The callbacks that may change a variable which a call of the plan makes. One is cleared if it has no effects, or if it
 * is written in the plan and names nothing that the plan may have declared.
 */
export function mayShareState(plan: object, callbacks: Set<object>): object[] {
  const active = [...callbacks].filter((callback) => EFFECT.test(textOf(callback)))
  if (active.length === 0) return active
  const text = textOf(plan)
  const outline = outlineOf(text, callbacks)
  const declares = /^[^(=]*\([^)]*,/.test(text) || DECLARATION.test(outline.replace(/^function\b|=>/, ''))
  // A name before a colon is declared elsewhere, if at all.
  const names = new Set(declares ? outline.replace(/[\w$]+\s*:/g, '').match(VARIABLE) : [])
  names.delete(groupNameIn(text))
  return active.filter((callback) => {
    const own = textOf(callback)
    return !text.includes(own) || own.match(VARIABLE)?.some((name) => names.has(name))
  })
}

/** Whether a chain on the group comes right before `??`, `||`, `&&` or `?`. No proxy could notice that. */
export function testsPlaceholder(plan: object, callbacks: Set<object>): boolean {
  const text = textOf(plan)
  if (!/[?|&]/.test(text)) return false
  const tested = /(?<![\w$.])([\w$]+)(?:\s*\.\w+\([^()]*\))+\s*(?:\?(?!\.)|\|\||&&)/g
  return [...outlineOf(text, callbacks).matchAll(tested)].some(([, root]) => root === groupNameIn(text))
}

/** The plan without its innermost callbacks. One that holds another, and so may declare what that one uses, stays. */
function outlineOf(text: string, callbacks: Set<object>): string {
  const texts = Array.from(callbacks, textOf).sort((a, b) => a.length - b.length)
  return texts.reduce((outline, callback) => outline.replaceAll(callback, '0'), text)
}

function groupNameIn(text: string): string {
  return /^(?:[^(=]*\()?\s*([\w$]*)/.exec(text)?.[1] ?? ''
}
