import { useCallback, useRef, useState, type ReactElement } from 'react'
import { displayName } from '../../utils/format'
import { endOfName } from './endOfName'
import { useResize } from './useResize'

interface NameProps {
  name: string
  /** Makes it a link. */
  href?: string
}

/** A web address or a path. Any other scheme could run a script. */
const SAFE_LINK = /^(https?:|blob:|[^:]*([/?#]|$))/i

/** A name that does not fit is cut in its middle. Any other stays one text, which is what apps' tests look for. */
export function FileName({ name: given, href }: NameProps): ReactElement {
  const name = displayName(given)
  const ref = useRef<HTMLElement>(null)
  const [isCut, setCut] = useState(false)
  const measure = useCallback(
    () => setCut(ref.current !== null && ref.current.scrollWidth > ref.current.clientWidth),
    [],
  )
  useResize(ref, !isCut && measure)
  const end = isCut ? name.length - endOfName(name).length : 0
  const text = (
    <bdi ref={ref} translate="no">
      {end > 0 ? (
        <>
          <span>{name.slice(0, end)}</span>
          <span>{name.slice(end)}</span>
        </>
      ) : (
        name
      )}
    </bdi>
  )
  if (!href || !SAFE_LINK.test(href)) return text
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {text}
    </a>
  )
}
