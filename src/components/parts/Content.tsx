import {
  Children,
  Fragment,
  isValidElement,
  type ComponentType,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react'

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

export interface TextProps {
  text: string
  style: CSSProperties
  /** Changes whenever React may have moved the text among its neighbours. */
  order: string
}

const WrappedText = ({ text, style }: TextProps): ReactElement => <span style={style}>{text}</span>

interface ContentProps {
  children?: ReactNode
  Text?: ComponentType<TextProps>
  outerOrder?: string
}

/**
 * The app's content, with each run of bare text in an element. A page translator swaps text nodes for elements of its
 * own, and React then fails to move, change or remove any that is not its parent's only child.
 */
export function Content({ children, Text = WrappedText, outerOrder }: ContentProps): ReactNode {
  const parts = joinText(children)
  const order = [outerOrder, ...parts.map((part) => isValidElement(part) && part.key)].join()
  return parts.map((part, index) => {
    if (isValidElement<{ children?: ReactNode }>(part) && part.type === Fragment) {
      return (
        <Content key={part.key} Text={Text} outerOrder={order}>
          {part.props.children}
        </Content>
      )
    }
    if (!part || typeof part !== 'string') return part
    // oxlint-disable-next-line react/no-array-index-key -- text has no identity but its place
    return <Text key={index} text={part} style={typeof children === 'object' ? NO_BOX : NO_LOOK} order={order} />
  })
}

/** For an element that holds nothing else. A lone text is safe there as it is, and `getByText` then finds that element. */
export function asWholeContent(content: ReactNode): ReactNode {
  return typeof content === 'object' ? <Content>{content}</Content> : content
}
