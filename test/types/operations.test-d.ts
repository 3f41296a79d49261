// The type of each operation that the tests of inference, narrowing and messages do not reach.
import { expectTypeOf } from 'expect-type'
import { from } from 'facets-ts'
import { elementOf } from './element.js'

const words = from(['fig', 'plum'])
const lengthOf = (word: string) => word.length
const isShort = (word: string) => word.length < 4

// Operations that keep the element.
expectTypeOf(elementOf(words.tap(lengthOf))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.takeWhile(isShort))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.dropWhile(isShort))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.cycle(2))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.intersection([1, 'fig']))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.difference([1, 'fig']))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.occur(2))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.duplicates())).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.mode())).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.purge('fig'))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.everyNth(2))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.selectWhile(isShort, { inclusive: true }))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.selectUntil(isShort))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.selectUntilLast(isShort))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.selectFrom(isShort))).toEqualTypeOf<string>()

// Operations that give arrays of it.
expectTypeOf(elementOf(words.sliceWhen((a, b) => a < b))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.sliceBefore(/f/))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.sliceAfter(isShort))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.combination(2))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.permutation())).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.cluster(lengthOf))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.clusterBy(lengthOf))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.modulate(2))).toEqualTypeOf<string[]>()

// Operations that give pairs.
expectTypeOf(elementOf(words.chunk(lengthOf))).toEqualTypeOf<[number, string[]]>()
expectTypeOf(elementOf(words.commonality(lengthOf))).toEqualTypeOf<[number, string[]]>()
expectTypeOf(elementOf(words.groupByAndMap((word) => [word.length, isShort(word)]))).toEqualTypeOf<
  [number, boolean[]]
>()
expectTypeOf(elementOf(words.keyBy(lengthOf))).toEqualTypeOf<[number, string]>()
expectTypeOf(elementOf(words.valueBy(lengthOf))).toEqualTypeOf<[string, number]>()
expectTypeOf(elementOf(words.probability())).toEqualTypeOf<[string, number]>()
expectTypeOf(elementOf(words.grepWithIndex(/f/))).toEqualTypeOf<[string, number]>()
expectTypeOf(
  elementOf(
    words.withPosition().map(([word, { first, middle, last }]) => [word, first && middle && last] as const),
  ),
).toEqualTypeOf<readonly [string, boolean]>()
expectTypeOf(
  elementOf(words.gradiate({ by: lengthOf }).map(([word, { red }]) => [word, red] as const)),
).toEqualTypeOf<readonly [string, number]>()

// Operations that change the element.
expectTypeOf(elementOf(words.union([1]))).toEqualTypeOf<string | number>()
expectTypeOf(elementOf(words.mapTo(Date))).toEqualTypeOf<Date>()
expectTypeOf(elementOf(words.mapWith([1], (_word, count) => count))).toEqualTypeOf<number | undefined>()
expectTypeOf(elementOf(words.mapSlices((a, b) => a < b))).toEqualTypeOf<boolean>()
expectTypeOf(elementOf(words.transform<number>((emit, word) => emit(word.length)))).toEqualTypeOf<number>()
expectTypeOf(elementOf(words.grepIndexes(/f/))).toEqualTypeOf<number>()
expectTypeOf(elementOf(words.grepPlusOffset(/f/, 1))).toEqualTypeOf<string | undefined>()
expectTypeOf(elementOf(words.map((word) => [word]).recursively('select', isShort))).toEqualTypeOf<string[]>()
expectTypeOf(elementOf(words.map((word) => [word, word]).unassociate())).toEqualTypeOf<string | string[]>()

// Endings.
expectTypeOf(words.pipe((seq) => seq.count())).toEqualTypeOf<number>()
expectTypeOf(words.eachWithObject(new Set<string>(), (word, seen) => seen.add(word))).toEqualTypeOf<
  Set<string>
>()
expectTypeOf(words.eachBy((a, b) => a.concat(b))).toEqualTypeOf<void>()
expectTypeOf(words.eachSeparatedBy(lengthOf, (a, b) => a.concat(b))).toEqualTypeOf<void>()
expectTypeOf(words.reduceCons((total, a, b) => total + a.length + b.length, 0)).toEqualTypeOf<number>()
expectTypeOf(words.min()).toEqualTypeOf<string | undefined>()
expectTypeOf(words.minBy(lengthOf, 2)).toEqualTypeOf<string[]>()
expectTypeOf(words.minmax()).toEqualTypeOf<[string | undefined, string | undefined]>()
expectTypeOf(words.minmaxBy(lengthOf)).toEqualTypeOf<[string | undefined, string | undefined]>()
expectTypeOf(words.minByValue(lengthOf)).toEqualTypeOf<number | undefined>()
expectTypeOf(words.maxByValue(lengthOf)).toEqualTypeOf<number | undefined>()
expectTypeOf(words.findIndex(/f/)).toEqualTypeOf<number | undefined>()
expectTypeOf(words.mapDetect((word) => isShort(word) && word.length)).toEqualTypeOf<number | undefined>()
expectTypeOf(words.some(isShort)).toEqualTypeOf<boolean>()
expectTypeOf(words.none(/f/)).toEqualTypeOf<boolean>()
expectTypeOf(words.allSame()).toEqualTypeOf<boolean>()
expectTypeOf(words.excludes('fig')).toEqualTypeOf<boolean>()
expectTypeOf(words.hasOnlyOne()).toEqualTypeOf<boolean>()
expectTypeOf(words.entropy()).toEqualTypeOf<number>()
expectTypeOf(words.idealEntropy()).toEqualTypeOf<number>()
expectTypeOf(words.permutationNumber()).toEqualTypeOf<bigint>()
