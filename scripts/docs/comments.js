import ts from 'typescript-5.4'

// Only these start a tag, so that a line of an example may begin with a decorator.
const TAG = /^@(example|ruby|cost|internal|deprecated|param|returns|throws|see)\b ?(.*)/

const unwrap = (text) => text.replace(/\s*\n\s*/g, ' ')

/** The doc comment of a declaration, in its parts, or `undefined` if it has none. */
export function docOf(declaration) {
  const owner = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
  const comment = owner.jsDoc?.at(-1)
  return comment && parseComment(comment.getText())
}

function parseComment(comment) {
  const sections = [{ tag: 'description', lines: [] }]
  for (const starred of comment.slice('/**'.length, -'*/'.length).trim().split('\n')) {
    const line = starred.replace(/^\s*\* ?/, '')
    const [, tag, rest] = TAG.exec(line) ?? []
    if (tag) sections.push({ tag, lines: [rest] })
    else sections.at(-1).lines.push(line)
  }
  const textsOf = (wanted) =>
    sections.filter(({ tag }) => tag === wanted).map(({ lines }) => lines.join('\n').trim())
  const [description] = textsOf('description')
  return {
    description,
    summary: unwrap(description.split('\n\n')[0]).split(/(?<=\.) (?=[A-Z`])/)[0],
    examples: textsOf('example'),
    ruby: Array.from(
      textsOf('ruby')
        .join()
        .matchAll(/`([^`]+)`/g),
      ([, name]) => name,
    ),
    cost: unwrap(textsOf('cost').join(' ')),
  }
}
