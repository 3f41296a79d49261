// The types of the small functions on values, versions, modules and names.
import { expectTypeOf } from 'expect-type'
import { atMost, between, bracket, descending, equal, hashCode, margin, Tuple } from 'facets-ts'
import {
  abstractMethod,
  ancestors,
  basename,
  clone,
  compareModules,
  conflicts,
  defineModule,
  includedModules,
  instanceMethods,
  isAncestor,
  joinName,
  methodDefined,
  methodize,
  namespace,
  pathize,
  populate,
  returning,
  splitName,
} from 'facets-ts/module'

const today = new Date()
const triple = Tuple.of(1 as number, 'a' as string, today)
const Empty = defineModule('Empty', (Base) => class extends Base {})
const names = namespace()
class Shape {}

// Values.
expectTypeOf(equal(1, 'a')).toEqualTypeOf<boolean>()
expectTypeOf(hashCode(today)).toEqualTypeOf<number>()
expectTypeOf(descending(today).key).toEqualTypeOf<Date>()
expectTypeOf(atMost(today, today)).toEqualTypeOf<Date>()
expectTypeOf(between(today, today, today)).toEqualTypeOf<boolean>()
expectTypeOf(bracket('a', '[')).toEqualTypeOf<string>()
expectTypeOf(margin('|a')).toEqualTypeOf<string>()
// @ts-expect-error: a bound is of the value's type
atMost(today, 'tomorrow')

// Tuples and versions.
expectTypeOf(triple.teeny).toEqualTypeOf<Date>()
expectTypeOf(triple.indexOf(1)).toEqualTypeOf<number>()
expectTypeOf(triple.lastIndexOf(1)).toEqualTypeOf<number>()
expectTypeOf(triple.toJSON()).toEqualTypeOf<[number, string, Date]>()
expectTypeOf(Tuple.version('1.2').satisfies('~> 1')).toEqualTypeOf<boolean>()
expectTypeOf(Tuple.constraint('~> 1')('1.2')).toEqualTypeOf<boolean>()
expectTypeOf(Tuple.parseConstraint('~> 1').map(([, version]) => version.major)).toEqualTypeOf<number[]>()

// Modules and objects.
expectTypeOf(ancestors(Shape).map(({ name }) => name)).toEqualTypeOf<string[]>()
expectTypeOf(includedModules(Shape).map(({ name }) => name)).toEqualTypeOf<string[]>()
expectTypeOf(isAncestor(Empty, Shape)).toEqualTypeOf<boolean>()
expectTypeOf(compareModules(Shape, Empty)).toEqualTypeOf<-1 | 0 | 1 | undefined>()
expectTypeOf(conflicts(Empty, Empty)).toEqualTypeOf<(string | symbol)[]>()
expectTypeOf(instanceMethods(Shape, { inherited: false })).toEqualTypeOf<(string | symbol)[]>()
expectTypeOf(methodDefined(Shape, 'area')).toEqualTypeOf<boolean>()
expectTypeOf(abstractMethod(Shape, 'area')).toEqualTypeOf<void>()
expectTypeOf(populate(today, {})).toEqualTypeOf<Date>()
expectTypeOf(returning(today, (date) => date.getTime())).toEqualTypeOf<Date>()
expectTypeOf(clone(today)).toEqualTypeOf<Date>()

// Namespaces.
expectTypeOf(names.remove('Shop')).toEqualTypeOf<unknown>()
expectTypeOf(names.constants()).toEqualTypeOf<string[]>()
expectTypeOf(names.nameOf(Shape)).toEqualTypeOf<string | undefined>()
expectTypeOf(names.nesting(Shape)).toEqualTypeOf<unknown[]>()
expectTypeOf(names.parents(Shape)).toEqualTypeOf<unknown[]>()
expectTypeOf(names.modspace(Shape)).toEqualTypeOf<unknown>()
expectTypeOf(splitName('Shop::Cart')).toEqualTypeOf<string[]>()
expectTypeOf(basename('Shop::Cart')).toEqualTypeOf<string>()
expectTypeOf(joinName('Shop', 'Cart')).toEqualTypeOf<string>()
expectTypeOf(pathize('Shop::Cart')).toEqualTypeOf<string>()
expectTypeOf(methodize('Shop::Cart')).toEqualTypeOf<string>()
