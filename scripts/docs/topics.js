// The reference's pages: one for each family of operations, and these for the exports.
import { basename } from 'node:path'
import { exportedItems, families } from './api.js'

// An export goes to the page with the longest path that its file's path starts with.
const exportTopics = [
  ['Sources', ['sequences/sources/'], 'Where a sequence starts.'],
  ['Sequence types', [''], 'The kinds of sequence, enumerators, options and settings.'],
  [
    'Values',
    ['values/', 'support/'],
    'Equality, order, patterns, messages, collections keyed by value, and small helpers.',
  ],
  ['Tuples', ['values/tuple/', 'values/multiton'], 'Interned keys, versions and constraints.'],
  ['Modules', ['module/'], 'Defining modules, mixing them in and combining them.'],
  [
    'Method tools',
    ['module/methods/', 'module/reflection/reflection', 'module/core/targets'],
    'Finding, defining, aliasing and wrapping methods.',
  ],
  ['Ready-made modules', ['module/ready-made/'], 'Comparison, equality, attributes and flags, to mix in.'],
  [
    'Namespaces and objects',
    ['module/core/names', 'module/namespace', 'module/objects'],
    'Registries of classes, and helpers for one object.',
  ],
  [
    'Files and threads',
    ['io/', 'node/'],
    'Reading and writing text, CSV and JSON Lines on Node, and worker threads.',
  ],
  [
    'Files on any runtime',
    ['io/api/', 'io/bytes/'],
    'Reading and formatting text, CSV and JSON Lines without Node, as in a browser.',
  ],
  [
    'Bundler plug-in',
    ['plugin/'],
    'Compiling chains in the build, and shipping only the operations that a program names.',
  ],
]

const titlesByPath = exportTopics
  .flatMap(([title, paths]) => paths.map((path) => ({ title, path })))
  .sort((a, b) => b.path.length - a.path.length)

const slugOf = (title) => title.toLowerCase().replaceAll(' ', '-')
const topicOf = ({ file }) => titlesByPath.find(({ path }) => file.startsWith(path)).title
const byFile = (a, b) => a.file.localeCompare(b.file, 'en')

const familyPages = families.map(({ name, file, doc, members }) => ({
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
