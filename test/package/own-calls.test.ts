import ts from 'typescript-5.4'
import { expect, test } from 'vitest'
import { entryPoints, inProject } from '../../scripts/project.js'
import { calledByLibrary } from '../../src/plugin/pruning/names.js'
import { factsOf } from '../../src/sequences/facts.js'

/** The plug-in does not look for calls in the files that `from` itself is made of. */
const UNSEEN = /src\/(core-ext|sequences\/(?!sources)|sequences\/sources\/(from|batches)\.ts)/

test('the plug-in sees each operation that the library itself calls', () => {
  const roots = [...entryPoints.map(({ file }) => `${file}.ts`), 'core-ext/extend.ts'].map((path) =>
    inProject('src', path),
  )
  const program = ts.createProgram(roots, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  })
  const checker = program.getTypeChecker()
  const calls = []
  const visit = (node) => {
    if (ts.isPropertyAccessExpression(node) && factsOf(node.name.text)) {
      const home = checker.getSymbolAtLocation(node.name)?.declarations?.[0]
      if (
        home &&
        ts.isClassDeclaration(home.parent) &&
        home.getSourceFile().fileName.includes('/sequences/operations/')
      )
        calls.push({ file: node.getSourceFile().fileName, name: node.name.text })
    }
    ts.forEachChild(node, visit)
  }
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file)

  const isSeen = ({ file, name }) =>
    !UNSEEN.test(file) && calledByLibrary(program.getSourceFile(file).text, file).includes(name)
  expect(calls).not.toEqual([])
  // For any of these, add the step with `through` or `finish`, as the operation itself does.
  expect(calls.filter((call) => !isSeen(call))).toEqual([])
})
