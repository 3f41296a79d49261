/** The type of a sequence's elements, which is quicker to compare than the sequence's own. */
export declare function elementOf<T>(sequence: Iterable<T> | AsyncIterable<T>): T
