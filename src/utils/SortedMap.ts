type Key = number | string

interface Branch<K, V> {
  readonly key: K
  readonly value: V
  readonly left: Tree<K, V>
  readonly right: Tree<K, V>
  readonly size: number
}

type Tree<K, V> = Branch<K, V> | undefined

/** A weight-balanced tree stays balanced with exactly these two ratios. */
const MOST_IMBALANCE = 3
const DOUBLE_ROTATION_RATIO = 2

const sizeOf = (tree: Tree<unknown, unknown>): number => tree?.size ?? 0
const weightOf = (tree: Tree<unknown, unknown>): number => sizeOf(tree) + 1

function join<K, V>(left: Tree<K, V>, { key, value }: { key: K; value: V }, right: Tree<K, V>): Branch<K, V> {
  return { key, value, left, right, size: sizeOf(left) + 1 + sizeOf(right) }
}

/** Joins two sides, of which one has just grown or shrunk by one item. */
function balance<K, V>(left: Tree<K, V>, middle: Branch<K, V>, right: Tree<K, V>): Branch<K, V> {
  if (right && weightOf(right) > MOST_IMBALANCE * weightOf(left)) {
    const inner = right.left
    return inner && weightOf(inner) >= DOUBLE_ROTATION_RATIO * weightOf(right.right)
      ? join(join(left, middle, inner.left), inner, join(inner.right, right, right.right))
      : join(join(left, middle, inner), right, right.right)
  }
  if (left && weightOf(left) > MOST_IMBALANCE * weightOf(right)) {
    const inner = left.right
    return inner && weightOf(inner) >= DOUBLE_ROTATION_RATIO * weightOf(left.left)
      ? join(join(left.left, left, inner.left), inner, join(inner.right, middle, right))
      : join(left.left, left, join(inner, middle, right))
  }
  return join(left, middle, right)
}

function insert<K extends Key, V>(tree: Tree<K, V>, key: K, value: V): Branch<K, V> {
  if (!tree || key === tree.key) return join(tree?.left, { key, value }, tree?.right)
  return key < tree.key
    ? balance(insert(tree.left, key, value), tree, tree.right)
    : balance(tree.left, tree, insert(tree.right, key, value))
}

function remove<K extends Key, V>(tree: Tree<K, V>, key: K): Tree<K, V> {
  if (!tree) return undefined
  if (key < tree.key) return balance(remove(tree.left, key), tree, tree.right)
  if (key > tree.key) return balance(tree.left, tree, remove(tree.right, key))
  const next = branchAt(tree.right, 0)
  return next ? balance(tree.left, next, remove(tree.right, next.key)) : tree.left
}

function branchAt<K, V>(tree: Tree<K, V>, index: number): Tree<K, V> {
  if (!tree) return undefined
  const before = sizeOf(tree.left)
  if (index === before) return tree
  return index < before ? branchAt(tree.left, index) : branchAt(tree.right, index - before - 1)
}

function collect<V>(tree: Tree<unknown, V>, values: V[]): V[] {
  if (!tree) return values
  collect(tree.left, values)
  values.push(tree.value)
  return collect(tree.right, values)
}

/**
 * An immutable map in the order of its keys. A change gives a new map that shares nearly all of its memory with the
 * old one, so it costs a few steps where copying an array or a `Map` would cost one for each item.
 */
export class SortedMap<K extends Key, V> {
  /** Behind a getter, so that XState does not walk the tree when it persists a context. */
  readonly #root: Tree<K, V>

  constructor(root?: Tree<K, V>) {
    this.#root = root
  }

  get root(): Tree<K, V> {
    return this.#root
  }

  get size(): number {
    return sizeOf(this.#root)
  }

  get(key: K): V | undefined {
    let tree = this.#root
    while (tree && key !== tree.key) tree = key < tree.key ? tree.left : tree.right
    return tree?.value
  }

  /** The value at this position, counted from 0. */
  at(index: number): V | undefined {
    return branchAt(this.#root, index)?.value
  }

  values(): V[] {
    return collect(this.#root, [])
  }

  with(key: K, value: V): SortedMap<K, V> {
    return new SortedMap(insert(this.#root, key, value))
  }

  without(key: K): SortedMap<K, V> {
    return this.get(key) === undefined ? this : new SortedMap(remove(this.#root, key))
  }
}
