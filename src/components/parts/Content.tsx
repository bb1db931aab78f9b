import { Children, Fragment, isValidElement, type CSSProperties, type ReactNode } from 'react'

/** The page's rules for any `span` were not meant for this text. */
const NO_LOOK: CSSProperties = { all: 'unset' }
/** Among elements, the text is laid out as if it were bare. */
const NO_BOX: CSSProperties = { ...NO_LOOK, display: 'contents' }

/** The children as a list in which neighbouring strings and numbers are one string. */
function joinText(children: ReactNode): ReactNode[] {
  const parts: ReactNode[] = []
  for (const child of Children.toArray(children)) {
    if (typeof child === 'object') parts.push(child)
    else parts.push(typeof parts.at(-1) === 'string' ? `${parts.pop()}${child}` : String(child))
  }
  return parts
}

/**
 * The app's content, with each run of bare text in an element. A page translator swaps text nodes for elements of its
 * own, and React then fails to move, change or remove any that is not its parent's only child.
 */
export function Content({ children }: { children?: ReactNode }): ReactNode {
  return joinText(children).map((part, index) => {
    if (isValidElement<{ children?: ReactNode }>(part) && part.type === Fragment) {
      return <Content key={part.key}>{part.props.children}</Content>
    }
    if (!part || typeof part !== 'string') return part
    return (
      // oxlint-disable-next-line react/no-array-index-key -- text has no state to keep
      <span key={index} style={typeof children === 'object' ? NO_BOX : NO_LOOK}>
        {part}
      </span>
    )
  })
}
