import { useRef, type ReactElement } from 'react'
import type { EditorViewProps } from '../components/zone/editorView'
import { useLayoutEffect } from '../hooks/useLayoutEffect'
import { sessionOf } from './sessions'

const NO_BOX = { display: 'contents' }

/** Offers the dialog a place inside the zone, where the focus trap of an app's own modal lets it work. */
export function ZoneSlot({ zone: { dropzone, labels }, root }: EditorViewProps): ReactElement {
  const element = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    return sessionOf(dropzone).offer({
      element: element.current!,
      labels,
      // React sets a parent's ref after its children's effects.
      get zone() {
        return root.current
      },
    })
  }, [dropzone, labels, root])
  return <div ref={element} style={NO_BOX} />
}
