// Bare text that one of the app's components returns is out of reach of `Content`. When a page translator has put a
// <font> in the place of such text, its nodes are put back as soon as React needs one, and are then translated anew.
// A page that is not translated is only watched.

/** What React calls on a parent, with children that it expects to find there. */
const CHILD_METHODS = ['appendChild', 'insertBefore', 'removeChild'] as const

const guarded = /* @__PURE__ */ new WeakSet<Node>()
/** For each text node that was taken: what stands in its place, and all the nodes that this stands for. */
const swaps = /* @__PURE__ */ new WeakMap<Node, { font: Element; texts: Node[] }>()

const isFont = (node: Node | null): node is Element => node?.nodeName === 'FONT'

function putBack(node: Node | null): void {
  const swap = node && !node.parentNode && swaps.get(node)
  if (swap) swap.font.replaceWith(...swap.texts)
}

function putBackOnDemand(parent: Node): void {
  for (const method of CHILD_METHODS) {
    parent[method] = (...nodes: (Node | null)[]) => {
      nodes.forEach(putBack)
      return Reflect.apply(Node.prototype[method], parent, nodes)
    }
  }
}

function noteChanges(records: MutationRecord[], observer: MutationObserver): void {
  const newFonts = new Map<Node | null, Node[]>()
  for (const { type, target, addedNodes, removedNodes, previousSibling, nextSibling } of records) {
    if (type === 'characterData') putBack(target)
    for (const node of addedNodes) if (isFont(node)) newFonts.set(node, [])
    // A translator replaces the text, or adds its own beside it and then removes it.
    const font = [...addedNodes, previousSibling, nextSibling].find((node) => newFonts.has(node))
    const texts = font && newFonts.get(font)
    if (!texts || !isFont(font)) continue
    for (const node of removedNodes) {
      texts.push(node)
      swaps.set(node, { font, texts })
      observer.observe(node, { characterData: true })
    }
    putBackOnDemand(target)
  }
}

/** Keeps the text inside `root` working under a page translator, for as long as the element lives. */
export function guardText(root: Node | null): void {
  // A layout may have handed its ref to something that is no element.
  if (!root?.nodeType || guarded.has(root)) return
  guarded.add(root)
  new MutationObserver(noteChanges).observe(root, { childList: true, subtree: true })
}
