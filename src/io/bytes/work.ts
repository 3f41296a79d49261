// Reading is written once, as generators that yield their batches of records, and the promises that they must wait for.
// A file that is read synchronously makes no promises, so there such a generator is already the list of its batches.

export type Work<Result = void> = Generator<unknown[] | Promise<unknown>, Result, unknown>

export type Later<T> = T | Promise<T>

/** `yield* wait(value)` is to a `Work` what `await` is to an async function. */
export function* wait<T>(value: Later<T>): Work<T> {
  return typeof (value as Promise<T> | undefined)?.then === 'function'
    ? ((yield value as Promise<T>) as T)
    : (value as T)
}

/** Does the work, and gives its batches. */
export async function* batchesOf<Result>(work: Work<Result>): AsyncGenerator<unknown[], Result> {
  try {
    for (let step = work.next(); ; ) {
      if (step.done) return step.value
      if (Array.isArray(step.value)) {
        yield step.value
        step = work.next()
      } else step = await step.value.then(work.next.bind(work), work.throw.bind(work))
    }
  } finally {
    work.return(undefined as never)
  }
}

/** Does work that has only a result. */
export async function resultOf<Result>(work: Work<Result>): Promise<Result> {
  return (await batchesOf(work).next()).value as Result
}

/** The same work, with each batch replaced by those that a function gives for it. It stops if that gives `undefined`. */
export function* mapBatches(
  work: Work,
  change: (records: unknown[]) => Iterable<unknown[]> | undefined,
): Work {
  try {
    for (let step = work.next(); !step.done; ) {
      if (Array.isArray(step.value)) {
        const batches = change(step.value)
        if (!batches) return
        yield* batches
        step = work.next()
      } else {
        const settled = step.value.then(
          (value) => () => work.next(value),
          (error) => () => work.throw(error),
        )
        step = (yield* wait(settled))()
      }
    }
  } finally {
    work.return()
  }
}
