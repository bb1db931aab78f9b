import { useRef, useState, type ReactElement } from 'react'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import type { TextProps } from './Content'

/** Returns the clean-up, which also removes what a page translator has put in the text's place. */
function insertText(anchor: Element, text: string): () => void {
  const start = anchor.ownerDocument.createComment('')
  const end = anchor.ownerDocument.createComment('')
  anchor.after(start, text, end)
  return () => {
    // A translator may have changed the order, and moved an element of React's between the two.
    const siblings = [...(start.parentNode?.childNodes ?? [])]
    const [from, to] = [siblings.indexOf(start), siblings.indexOf(end)]
    const between = from < 0 || to < 0 ? [] : siblings.slice(Math.min(from, to), Math.max(from, to))
    const texts = between.filter(({ nodeName }) => nodeName === '#text' || nodeName === 'FONT')
    for (const node of [start, ...texts, end]) node.remove()
  }
}

/**
 * Text that is the label's own child, since `userEvent.upload` takes no other element for the input. React fails on such
 * a node once a translator has swapped it, so React never owns it. Until there is a DOM, the text is in the `<span>`.
 */
export function LabelText({ text, style, order }: TextProps): ReactElement {
  const anchor = useRef<HTMLSpanElement>(null)
  const [isInserted, setInserted] = useState(false)
  useLayoutEffect(() => {
    // A test renderer gives no element.
    if (!anchor.current?.nodeType) return undefined
    setInserted(true)
    return insertText(anchor.current, text)
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- the text must follow when React moves the anchor
  }, [text, order])
  return (
    <span ref={anchor} style={isInserted ? { display: 'none' } : style}>
      {isInserted ? null : text}
    </span>
  )
}
