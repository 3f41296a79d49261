// The type of each operation that the tests of inference, narrowing and messages do not reach.
import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, from, type Seq, type ValueSet } from 'facets-ts'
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
expectTypeOf(elementOf(words.combination(2))).toExtend<string[]>()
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

// Comparators, keys and several others.
expectTypeOf(words.min((a, b) => a.length - b.length)).toEqualTypeOf<string | undefined>()
expectTypeOf(words.max(2, (a, b) => a.length - b.length)).toEqualTypeOf<string[]>()
expectTypeOf(words.max((a, b) => a.length - b.length, 2)).toEqualTypeOf<string[]>()
expectTypeOf(from([1n]).minmax((a, b) => a - b)[0]).toEqualTypeOf<bigint | undefined>()
expectTypeOf(elementOf(from([1n]).sort((a, b) => a - b))).toEqualTypeOf<bigint>()
expectTypeOf(words.toSet((word) => word.length)).toEqualTypeOf<ValueSet<number>>()
expectTypeOf(elementOf(words.purge(0, (word) => word.length % 2))).toEqualTypeOf<string>()
expectTypeOf(elementOf(words.intersection(['a'], 'b').difference([1], [2]))).toEqualTypeOf<string>()
expectTypeOf(words.per('max', 2).localeCompare()).toEqualTypeOf<string[]>()
expectTypeOf(words.per('toSet').length()).toEqualTypeOf<ValueSet<number>>()
expectTypeOf([[1]].map(from)).toEqualTypeOf<Seq<number>[]>()
// @ts-expect-error A comparator gives a number.
words.max((a, b) => a > b)

expectTypeOf(words.sum((word) => word.length, 10)).toEqualTypeOf<number>()
expectTypeOf(words.sum((word) => BigInt(word), 10n)).toEqualTypeOf<bigint>()
// @ts-expect-error Numbers cannot be added to a bigint.
words.sum((word) => word.length, 10n)

// Random order.
expectTypeOf(elementOf(words.shuffle({ random: Math.random }))).toEqualTypeOf<string>()
expectTypeOf(words.sample({ random: Math.random })).toEqualTypeOf<string | undefined>()
expectTypeOf(words.async().sample(2)).toEqualTypeOf<Promise<string[]>>()

// Operations that only an AsyncSeq has a use for.
expectTypeOf(words.async().merge([Promise.resolve(1)], from([true]).async())).toEqualTypeOf<
  AsyncSeq<string | number | boolean>
>()
expectTypeOf(words.async().eachSlice(2, { within: 5 })).toEqualTypeOf<AsyncSeq<string[]>>()
// @ts-expect-error A Seq cannot wait.
words.merge([1])
// @ts-expect-error A Seq cannot wait.
words.eachSlice(2, { within: 5 })
