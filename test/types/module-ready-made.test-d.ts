import { expectTypeOf } from 'expect-type'
import {
  attr,
  Comparable,
  classAttr,
  classFlag,
  classGuard,
  comparableBy,
  equatableBy,
  flag,
  fluentAttr,
  guard,
  initializer,
  type Module,
  mix,
} from 'facets-ts/module'

export class Panel extends mix(
  Object,
  flag('visible'),
  guard('muted'),
  fluentAttr<'title', string>('title'),
) {
  width = 1
}
const panel = new Panel()
expectTypeOf(panel.isVisible()).toEqualTypeOf<boolean>()
expectTypeOf(panel.setVisible().toggleMuted().title('a')).toEqualTypeOf<Panel>()
expectTypeOf(panel.title()).toEqualTypeOf<string | undefined>()
expectTypeOf(panel.whileMuted(() => 1)).toEqualTypeOf<number>()
expectTypeOf(panel.whileMuted(async () => 1, false)).toEqualTypeOf<Promise<number>>()
// @ts-expect-error only a guard has it
panel.whileVisible(() => 1)
// @ts-expect-error not a string
panel.title(1)

export class Oven extends mix(
  Object,
  attr('heat', { initial: 20, validate: (degrees) => degrees < 300 }),
  attr('model', { initial: 'a', write: false }),
  attr<'city', string>('city'),
  classAttr('unit', 'C'),
  classFlag('verbose'),
  classGuard('offline'),
) {}
expectTypeOf(new Oven().heat).toEqualTypeOf<number>()
expectTypeOf(new Oven().city).toEqualTypeOf<string | undefined>()
expectTypeOf(Oven.unit).toEqualTypeOf<string>()
expectTypeOf(new Oven().unit).toEqualTypeOf<string>()
expectTypeOf(Oven.isVerbose()).toEqualTypeOf<boolean>()
expectTypeOf(Oven.whileOffline(() => 'a')).toEqualTypeOf<string>()
expectTypeOf(new (mix(Object, attr('tags', { create: () => ['a'] })))().tags).toEqualTypeOf<string[]>()
// @ts-expect-error read-only
new Oven().model = 'b'

export class Named {
  constructor(readonly name: string) {}
}
export class Point extends mix(Named, initializer<['x', 'y'], [number, number]>('x', 'y')) {}
export class Loose extends mix(Object, initializer('a', 'b')) {}
expectTypeOf<ConstructorParameters<typeof Point>>().toEqualTypeOf<[number, number, string]>()
expectTypeOf(new Point(1, 2, 'a').y).toEqualTypeOf<number>()
expectTypeOf(new Loose(1, 'b').b).toBeUnknown()
// @ts-expect-error too few
new Loose(1)
// @ts-expect-error two names, one type
initializer<['x', 'y'], [number]>('x', 'y')

export class Weight extends mix(Object, Comparable) {
  grams = 1
  compareTo(other: Weight) {
    return this.grams - other.grams
  }
}
export class Release extends mix(Object, comparableBy('major'), equatableBy('major')) {
  major = 1
}
// An annotation turns generated properties into methods, which a subclass can override.
const Open: Module<{ isOpen(): boolean }> = flag('open')
export class Ajar extends mix(Object, Open) {
  override isOpen() {
    return !super.isOpen()
  }
}
export class Inherits extends mix(Weight, Comparable) {}
expectTypeOf(new Weight().clamp(new Weight(), new Weight())).toEqualTypeOf<Weight>()
expectTypeOf(new Release().atLeast(new Release())).toEqualTypeOf<Release>()
expectTypeOf(new Release().equals(1)).toEqualTypeOf<boolean>()
// @ts-expect-error not a Weight
new Weight().lessThan(new Release())
// @ts-expect-error no compareTo
export class Unordered extends mix(Object, Comparable) {}
