// The reference's pages: one for each family of operations, and these for the exports.
import { basename } from 'node:path'
import { exportedItems, families } from './api.js'

// An export goes to the first of these that takes the file it is declared in.
const exportTopics = [
  ['Tuples', /^values\/(tuple|versions|multiton)/, 'Interned composite keys, versions and constraints.'],
  ['Values', /^values\//, 'Equality, order, patterns, collections keyed by value, and small helpers.'],
  ['Modules', /^module\//, 'Mixins, method tools, ready-made modules and namespaces.'],
  ['Files and threads', /^node\//, 'Readers of text, CSV and JSON Lines, and worker threads.'],
  ['Sources', /./, 'Where a sequence starts, and the types of a chain.'],
]

const slugOf = (title) => title.toLowerCase().replaceAll(' ', '-')
const topicOf = ({ file }) => exportTopics.find(([, files]) => files.test(file))[0]
const byFile = (a, b) => a.file.localeCompare(b.file, 'en')

const familyPages = families.toSorted(byFile).map(({ name, file, doc, members }) => ({
  title: name.replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
  path: `seq-${basename(file)}.md`,
  summary: doc.summary,
  introduction: `${doc.description}\n\nThese are methods of \`Seq\` and \`AsyncSeq\`.`,
  isFamily: true,
  items: members,
}))

const exportPages = exportTopics.map(([title, , summary]) => ({
  title,
  path: `${slugOf(title)}.md`,
  summary,
  introduction: summary,
  items: exportedItems
    .filter((item) => topicOf(item) === title)
    .sort((a, b) => b.isValue - a.isValue || byFile(a, b)),
}))

/** Each is `{ title, path, summary, introduction, isFamily, items }`. */
export const topics = [...familyPages, ...exportPages]

/** All that a topic's page has a heading for, in order, each with the address of its heading. */
export function entriesOf({ title, path, items }) {
  const uses = new Map([[slugOf(title), 1]])
  return items
    .flatMap((item) => [item, ...(item.members ?? [])])
    .map((item) => {
      const heading = items.includes(item) ? item.name : item.fullName
      // As GitHub names headings: without punctuation, and numbered from the second use on.
      const anchor = heading.toLowerCase().replace(/[^\w-]/g, '')
      const earlier = uses.get(anchor) ?? 0
      uses.set(anchor, earlier + 1)
      return {
        ...item,
        heading,
        isNested: !items.includes(item),
        link: `${path}#${anchor}${earlier ? `-${earlier}` : ''}`,
      }
    })
}
