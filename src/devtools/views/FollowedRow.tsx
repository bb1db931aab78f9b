import { useEffect, useSyncExternalStore, type ReactElement } from 'react'
import { MARK_COLOR } from '../panelStyles'
import type { Recorder } from '../Recorder'

/** Outlines the followed file's row in the app's page, and follows a row that is clicked. */
export function FollowedRow({ recorder }: { recorder: Recorder }): ReactElement | null {
  const id = useSyncExternalStore(recorder.subscribe, () => recorder.followed?.id)
  useEffect(() => {
    function followRow(event: Event): void {
      const row = (event.composedPath()[0] as Partial<Element>).closest?.('[data-file-id]')
      if (row) recorder.follow(row.getAttribute('data-file-id')!)
    }
    document.addEventListener('click', followRow, true)
    return () => document.removeEventListener('click', followRow, true)
  }, [recorder])
  if (id === undefined) return null
  return (
    <style>{`[data-file-id=${JSON.stringify(id)}] { outline: 2px dashed ${MARK_COLOR}; outline-offset: -2px }`}</style>
  )
}
