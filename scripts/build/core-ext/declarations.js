// The text of the declaration file of each method.

const HELPERS = "import type { ImmediateMessages, ImmediatePer, MapOf, OtherParameters } from '../types.js'"

const interfacesOf = {
  Array: ['Array<T> extends Extension<T>', 'ReadonlyArray<T> extends Extension<T>'],
  Set: ['Set<T> extends Extension<T>', 'ReadonlySet<T> extends Extension<T>'],
  Map: ['Map<K, V> extends MapExtension<[K, V]>', 'ReadonlyMap<K, V> extends MapExtension<[K, V]>'],
  String: ['String extends Extension<string>'],
}

function declaration(prelude, members, classes, onMaps = members) {
  const interfaces = classes
    .flatMap((name) => interfacesOf[name])
    .map((heading) => `  interface ${heading} {}`)
  const parts = [
    HELPERS,
    prelude,
    `interface Extension<T> {\n${members}\n}`,
    onMaps === members ? 'type MapExtension<T> = Extension<T>' : `interface MapExtension<T> {\n${onMaps}\n}`,
    'declare global {',
    ...interfaces,
    '}',
  ]
  return `${parts.join('\n')}\n`
}

/**
 * A method is declared as one where it can be, so that a subclass may override it. Otherwise it is a property whose
 * type promises to be covariant, as `Seq` does: without that promise a `Set<'a'>` would stop being a `Set<string>`.
 */
export function operationDeclaration({ name, overloads, isPlain, prelude, classes }) {
  const signatures = (prefix, form) =>
    overloads.map((it) => `    ${it.doc}\n    ${prefix}${it[form]}`).join('\n')
  if (isPlain) return declaration(prelude, signatures(name, 'signature'), classes)
  const forms = overloads.some((it) => it.onMaps !== it.signature) ? ['signature', 'onMaps'] : ['signature']
  const typeOf = (form) => (form === 'onMaps' ? 'MapSignatures' : 'Signatures')
  const calls = forms.map(
    (form) => `// @ts-ignore\ninterface ${typeOf(form)}<out T> {\n${signatures('', form)}\n}`,
  )
  const [member, onMaps] = forms.map((form) => `    ${overloads[0].doc}\n    ${name}: ${typeOf(form)}<T>`)
  return declaration([prelude, ...calls].join('\n'), member, classes, onMaps)
}

export function functionDeclaration({ name, exported, classes }) {
  const doc = `/** Calls {@link ${exported}} with this as its first argument. */`
  // The result of `from` depends on its argument, which `ReturnType` cannot see.
  const type = exported === 'from' ? 'typeof from<T>' : `typeof ${exported}`
  const member = `    ${doc}\n    ${name}(...args: OtherParameters<typeof ${exported}>): ReturnType<${type}>`
  return declaration(`import type { ${exported} } from '../../index.js'`, member, classes)
}
