import { useEffect, useState, useSyncExternalStore, type KeyboardEvent, type ReactElement } from 'react'
import { createPortal } from 'react-dom'
import type { InspectionEvent } from 'xstate'
import { mount } from './mount'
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

function Drawer({ defaultOpen, host }: { defaultOpen: boolean; host: Element }): ReactElement {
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

  const onPage = (
    <>
      {/* So that the end of the page can still be scrolled into view. */}
      <style>{`html { padding-bottom: ${height}; scroll-padding-bottom: ${height} }`}</style>
      <FollowedRow recorder={recorder} />
    </>
  )
  return (
    <>
      {isOpen && createPortal(onPage, host)}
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
    </>
  )
}

/** The panel at the foot of the window. It goes into the body, where no ancestor can clip it or move it. */
export function Dock(props: UploadDevtoolsProps): null {
  const [defaultOpen] = useState(props.defaultOpen ?? false)
  useEffect(() => mount(document.body, (host) => <Drawer defaultOpen={defaultOpen} host={host} />), [defaultOpen])
  return null
}
