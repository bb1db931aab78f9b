import { callApp, report } from '../utils/callApp'
import { check } from '../utils/check'
import { openFilePicker } from '../utils/filePicker'
import { readFiles, type Gathered } from '../utils/filesFromEvent'
import { isInDisabledFieldset } from '../utils/page'
import { whenReady } from '../utils/whenReady'
import { actAsButton, type Picker } from './attach/button'
import { listenForDrops } from './attach/drops'
import { listenForPastes } from './attach/pastes'
import { undoAll, type Zone } from './attach/zone'
import { commandsFor, dropzoneOf, type DropzoneActorRef, type Uploader } from './createUploader'
import { isOpen, settingsOf, type DropzoneActor } from './selectors'

const ELEMENT_NODE = 1

/** What cannot become a file of the uploader gets no status, so it is reported as an error. */
function addGathered(dropzone: DropzoneActor, { files, unreadable }: Gathered): void {
  // The uploader may have ended while a folder was being read.
  if (!isOpen(dropzone.getSnapshot())) return
  // It throws if the list cannot hold so many.
  if (files.length > 0) callApp(() => commandsFor(dropzone).addFiles(files))
  if (unreadable.length > 0) report(new Error(`machine-dropzone: could not read ${unreadable.join(', ')}`))
}

/**
 * Makes an element take dropped, pasted and picked files for an uploader, without React. During a drag, the element's
 * `data-dragging` is `accept`, `reject` or `unknown`.
 */
export function attachDropzone<TResponse>(
  element: Element,
  uploader: Uploader<TResponse> | DropzoneActorRef,
): {
  /** Shows the file dialog. Browsers allow that only after a click or a key. */
  open: () => void
  /** Removes the listeners and attributes. The uploader goes on. */
  detach: () => void
} {
  // By shape, since an element of another frame is no instance of this frame's Element.
  check(element?.nodeType === ELEMENT_NODE, 'element', 'must be a DOM element')
  const dropzone = dropzoneOf(uploader)
  check(dropzone?.getSnapshot, 'uploader', 'must come from `createUploader`, or be an actor of `dropzoneMachine`')

  const attachment = new AbortController()
  const { signal } = attachment
  const isDisabled = (): boolean => element.matches(':disabled') || isInDisabledFieldset(element)
  const zone: Zone = {
    element,
    isShut: () => signal.aborted || isDisabled() || !isOpen(dropzone.getSnapshot()),
    take: (event) => whenReady(readFiles(event), (gathered) => addGathered(dropzone, gathered)),
  }
  const picker: Picker = {
    timesOpened: 0,
    open() {
      if (zone.isShut()) return
      const { accept, multiple } = settingsOf(dropzone.getSnapshot())
      picker.timesOpened++
      openFilePicker(element.isConnected ? element.ownerDocument : document, { accept, multiple, signal }, zone.take)
    },
  }

  const undo = undoAll([listenForDrops(zone, dropzone), listenForPastes(zone), actAsButton(zone, picker)])
  signal.addEventListener('abort', undo)
  return { open: picker.open, detach: () => attachment.abort() }
}
