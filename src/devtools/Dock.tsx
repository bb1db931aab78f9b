import { useState, useSyncExternalStore, type KeyboardEvent, type ReactElement } from 'react'
import { createPortal } from 'react-dom'
import type { InspectionEvent } from 'xstate'
import { Isolated } from './Isolated'
import { Recorder } from './Recorder'
import { FollowedRow } from './views/FollowedRow'
import { Views } from './views/Views'

export interface UploadDevtoolsProps {
  /**
   * Whether the panel is open when it first appears.
   * @default false
   */
  defaultOpen?: boolean
}

/** One for the page, so that it hears of files before the panel is mounted. */
const recorder = new Recorder()

export const record = (event: InspectionEvent): void => recorder.inspect(event)

const HEIGHTS = { low: '45dvh', tall: '88dvh' }

function Drawer({ defaultOpen = false }: UploadDevtoolsProps): ReactElement {
  const [isOpen, setOpen] = useState(defaultOpen)
  const [isTall, setTall] = useState(false)
  const [toggle, setToggle] = useState<HTMLButtonElement | null>(null)
  const fault = useSyncExternalStore(recorder.subscribe, () => recorder.faults.next)
  const height = isTall ? HEIGHTS.tall : HEIGHTS.low

  function closeOnEscape({ key }: KeyboardEvent): void {
    if (key !== 'Escape') return
    setOpen(false)
    toggle?.focus()
  }

  const onPage = isOpen && (
    <>
      {/* So that the end of the page can still be scrolled into view. */}
      <style>{`html { padding-bottom: ${height}; scroll-padding-bottom: ${height} }`}</style>
      <FollowedRow recorder={recorder} />
    </>
  )
  return (
    <Isolated onPage={onPage}>
      <aside
        className={isOpen ? 'dock open' : 'dock'}
        style={isOpen ? { height } : undefined}
        aria-label="Upload devtools"
        onKeyDown={closeOnEscape}
      >
        <div className="tools">
          {isOpen && (
            <button type="button" onClick={() => setTall(!isTall)}>
              {isTall ? 'Shrink' : 'Expand'}
            </button>
          )}
          <button type="button" ref={setToggle} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Close' : `Upload devtools${fault ? ': a fault is set' : ''}`}
          </button>
        </div>
        {isOpen && <Views recorder={recorder} />}
      </aside>
    </Isolated>
  )
}

/** The panel at the foot of the window. It goes into the body, where no ancestor can clip it or move it. */
export function Dock(props: UploadDevtoolsProps): ReactElement | null {
  // A server has no body, so hydration must begin without one.
  const body = useSyncExternalStore(
    recorder.subscribe,
    () => document.body,
    () => null,
  )
  return body && createPortal(<Drawer {...props} />, body)
}
