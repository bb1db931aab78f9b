/** Up to this length, making the array at once costs next to nothing. */
const SHORT = 100

const INDEX = /^(0|[1-9]\d*)$/

interface Source<T> {
  length: number
  at: (index: number) => T | undefined
  all: () => T[]
}

/** Answers for an array that is still empty, and fills it as soon as anything needs the whole. */
class Filler<T> implements ProxyHandler<T[]> {
  #source: Source<T> | undefined

  constructor(source: Source<T>) {
    this.#source = source
  }

  get(array: T[], key: string | symbol): unknown {
    const source = this.#source
    if (source && key === 'length') return source.length
    if (source && typeof key === 'string' && INDEX.test(key)) return source.at(Number(key))
    return Reflect.get(this.#fill(array), key)
  }

  has(array: T[], key: string | symbol): boolean {
    return Reflect.has(this.#fill(array), key)
  }

  ownKeys(array: T[]): (string | symbol)[] {
    return Reflect.ownKeys(this.#fill(array))
  }

  getOwnPropertyDescriptor(array: T[], key: string | symbol): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#fill(array), key)
  }

  set(array: T[], key: string | symbol, value: unknown): boolean {
    return Reflect.set(this.#fill(array), key, value)
  }

  defineProperty(array: T[], key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.#fill(array), key, descriptor)
  }

  deleteProperty(array: T[], key: string | symbol): boolean {
    return Reflect.deleteProperty(this.#fill(array), key)
  }

  preventExtensions(array: T[]): boolean {
    return Reflect.preventExtensions(this.#fill(array))
  }

  #fill(array: T[]): T[] {
    if (this.#source) for (const item of this.#source.all()) array.push(item)
    this.#source = undefined
    return array
  }
}

/**
 * An array that is filled only once more than its length or a single item is asked for. A long list can then be handed
 * out after every change, without a copy for each.
 */
export function lazyArray<T>(source: Source<T>): T[] {
  return source.length <= SHORT ? source.all() : new Proxy([], new Filler(source))
}
