import { blocks, code, fence, page, table } from './markdown.js'
import { entriesOf, topics } from './topics.js'

const outermost = (topic) => entriesOf(topic).filter(({ isNested }) => !isNested)
const linkTo = ({ heading, link }) => `[${code(heading)}](${link})`

export function referenceIndex() {
  const row = (topic) => [
    `[${topic.title}](${topic.path})`,
    topic.summary,
    outermost(topic)
      .filter(({ isValue }) => isValue !== false)
      .map(linkTo)
      .join(', '),
  ]
  const list = (some) => table(['Page', 'Task', 'Names'], some.map(row))
  return page(
    '# Reference',
    '## Exports',
    list(topics.filter(({ isFamily }) => !isFamily)),
    '## Operations on a sequence',
    'In a signature, `T` is the element, and `M` says which kind of sequence it is. `Result<R, M>` is `R` on a `Seq`, a promise of it on an `AsyncSeq`, and a `Summary<R>` on the `Group` of a summary. `Next<T, M>` is a sequence of the same kind.',
    list(topics.filter(({ isFamily }) => isFamily)),
    'The page of [core extensions](core-extensions.md) lists which of these can be added to arrays, sets and maps.',
  )
}

export function referencePage(topic) {
  const contents = table(
    ['Name', 'Summary'],
    outermost(topic).map((entry) => [linkTo(entry), entry.doc.summary]),
  )
  return page(`# ${topic.title}`, topic.introduction, contents, entriesOf(topic).map(section))
}

function section({ heading, isNested, entry, signatures, doc }) {
  const facts = [
    entry && `Import from ${code(entry)}.`,
    doc.cost && `**Cost:** ${doc.cost}`,
    doc.ruby.length > 0 && `**Ruby:** ${doc.ruby.map(code).join(', ')}`,
  ]
  return blocks(
    `${isNested ? '###' : '##'} ${code(heading)}`,
    fence(signatures.join('\n')),
    doc.description,
    doc.examples.map(fence),
    facts.filter(Boolean).join(' '),
  )
}

/** The guide for Rubyists, with a fresh table of names between its markers. */
export function withRubyNames(guide) {
  const named = topics
    .flatMap(entriesOf)
    .flatMap((entry) => entry.doc.ruby.map((ruby) => ({ ...entry, ruby })))
  const methodOf = ({ ruby }) => ruby.replace(/^[\w:]+[#.]/, '')
  named.sort((a, b) => methodOf(a).localeCompare(methodOf(b), 'en'))
  const rows = named.map(({ ruby, fullName, link, doc }) => [
    code(ruby),
    linkTo({ heading: fullName, link: `reference/${link}` }),
    doc.summary,
  ])
  const names = table(['Ruby or Facets', 'Here', 'Summary'], rows)
  return guide.replace(/(<!-- names: .*? -->).*(<!-- end of names -->)/s, (_, start, end) =>
    blocks(start, names, end),
  )
}
