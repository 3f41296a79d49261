export function ignore(): void {}

/** Throws for a promise that cannot be awaited, so that it never passes as a truthy result or as a key. */
export function refusePromise(operation: string, promise: PromiseLike<unknown>): never {
  // The error below reports the mistake; the promise's own rejection would only crash the process on top of it.
  promise.then(undefined, ignore)
  throw new TypeError(
    `${operation} cannot wait for a promise from its callback: await it first, in an AsyncSeq's map`,
  )
}
