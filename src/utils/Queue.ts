import { SortedMap } from './SortedMap'

/** An immutable queue. Like the map that it is made of, it is not copied whole for a change. */
export class Queue<T> {
  readonly #items: SortedMap<number, T>
  readonly #firstKey: number

  constructor(items = new SortedMap<number, T>(), firstKey = 0) {
    this.#items = items
    this.#firstKey = firstKey
  }

  get size(): number {
    return this.#items.size
  }

  get first(): T | undefined {
    return this.#items.at(0)
  }

  values(): T[] {
    return this.#items.values()
  }

  with(added: readonly T[]): Queue<T> {
    const items = added.reduce((all, item) => all.with(this.#firstKey + all.size, item), this.#items)
    return new Queue(items, this.#firstKey)
  }

  withFirst(item: T): Queue<T> {
    return new Queue(this.#items.with(this.#firstKey, item), this.#firstKey)
  }

  withoutFirst(): Queue<T> {
    return new Queue(this.#items.without(this.#firstKey), this.#firstKey + 1)
  }
}
