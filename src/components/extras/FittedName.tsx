import { useCallback, useRef, useState, type ReactElement } from 'react'
import { useResize } from '../useResize'

/** The last characters, without parting a letter from its accents. */
const END = /\P{M}.{0,7}$/su

/** A name that does not fit is cut in its middle. Any other stays one text, which is what apps' tests look for. */
export function FittedName({ name }: { name: string }): ReactElement {
  const ref = useRef<HTMLElement>(null)
  const [isCut, setCut] = useState(false)
  const measure = useCallback(
    () => setCut(ref.current !== null && ref.current.scrollWidth > ref.current.clientWidth),
    [],
  )
  useResize(ref, !isCut && measure)
  const end = isCut ? name.search(END) : 0
  return (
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
}
