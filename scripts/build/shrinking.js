// Edits that make a user's bundle smaller, and change no behaviour.
import { childrenOf, edited, editingPlugin, parse } from './syntax.js'

const MAY_HAVE_EFFECTS = /^(Call|New|Member|Binary)Expression$|^(SpreadElement|StaticBlock)$/

function mayHaveEffects(node) {
  if (node.type.includes('Function') || (node.type === 'PropertyDefinition' && !node.static))
    return node.computed
  // webpack keeps an unused class that extends another, and all that its methods use.
  if (node.superClass) return true
  return node.computed || MAY_HAVE_EFFECTS.test(node.type) || childrenOf(node).some(mayHaveEffects)
}

function editsToMarkPure({ id, init: { type, id: ownName, start, end } }) {
  const opening = '/* @__PURE__ */ (() => ('
  // A class without a name of its own takes the variable's only when it is assigned directly.
  const isUnnamedClass = type === 'ClassExpression' && !ownName
  return [
    isUnnamedClass ? [start, start + 'class'.length, `${opening}class ${id.name}`] : [start, start, opening],
    [end, end, '))()'],
  ]
}

/**
 * Marks each top-level variable and class as safe to drop when nothing uses it. A user's bundler would drop the
 * unused source file that it came from, but cannot know as much once the files are joined.
 */
export const markVariablesPure = {
  name: 'mark-variables-pure',
  renderChunk(code, { fileName }) {
    const edits = parse(fileName, code)
      .program.body.flatMap((statement) => statement.declarations ?? [])
      .filter(({ init }) => init && mayHaveEffects(init))
      .flatMap(editsToMarkPure)
    return { code: edited(code, edits), map: null }
  },
}

const templateTextsIn = (node) =>
  node.type === 'TemplateElement' ? [node] : childrenOf(node).flatMap(templateTextsIn)

const isTemplate = ({ id }) => id.typeAnnotation?.typeAnnotation.typeName?.name === 'Template'

/**
 * Drops the indentation of the text that loops are compiled from, which a minifier must leave alone. And where the
 * compiler is left out, it leaves of each template only an object, by which `Pipeline` knows the commonest steps.
 */
export const shrinkTemplates = editingPlugin(
  'shrink-templates',
  { id: /engine[\\/]compiler/ },
  ({ program }, source) => [
    ...templateTextsIn(program).map(({ start, end }) => [
      start,
      end,
      source.slice(start, end).replace(/\n +/g, '\n'),
    ]),
    ...program.body
      .flatMap(({ declaration }) => declaration?.declarations ?? [])
      .filter(isTemplate)
      .map(({ init: { start } }) => [
        start,
        start,
        "typeof __FACETS_WITHOUT_COMPILER__ !== 'undefined' ? {} : ",
      ]),
  ],
)
