import { useCallback, useRef, useState, type ReactElement } from 'react'
import { useResize } from './useResize'

interface NameProps {
  name: string
  /** Makes it a link. */
  href?: string
}

/** The last characters, without parting a letter from its accents. */
const END = /\P{M}.{0,7}$/su

/** A web address or a path. Any other scheme could run a script. */
const SAFE_LINK = /^(https?:|blob:|[^:]*([/?#]|$))/i

/** A name that does not fit is cut in its middle. Any other stays one text, which is what apps' tests look for. */
export function FileName({ name, href }: NameProps): ReactElement {
  const ref = useRef<HTMLElement>(null)
  const [isCut, setCut] = useState(false)
  const measure = useCallback(
    () => setCut(ref.current !== null && ref.current.scrollWidth > ref.current.clientWidth),
    [],
  )
  useResize(ref, !isCut && measure)
  const end = isCut ? name.search(END) : 0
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
