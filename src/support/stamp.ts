/**
 * Its constructor gives back its argument, so that a subclass adds its private fields to that object. Such a field is
 * as invisible as an entry in a `WeakMap`, and many times quicker to add.
 */
export class Stamp {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is the purpose of this class
    return target
  }
}
