import { callApp, report } from '../utils/callApp'
import { check } from '../utils/check'
import { openFilePicker } from '../utils/filePicker'
import { readFiles, type Gathered } from '../utils/filesFromEvent'
import { isInDisabledFieldset } from '../utils/page'
import { errorsOf, readPaste } from '../utils/readPaste'
import type { FileError } from '../utils/rules'
import { actAsButton, type Picker } from './attach/button'
import { listenForDrops } from './attach/drops'
import { listenForPastes } from './attach/pastes'
import { undoAll, type Undo, type Zone } from './attach/zone'
import { commandsFor, dropzoneOf, type DropzoneActorRef, type Uploader } from './createUploader'
import { createReadTracker, type ReadTracker } from './readTracker'
import { isOpen, settingsOf, type DropzoneActor } from './selectors'

const ELEMENT_NODE = 1

interface AttachOptions {
  /** Called when something that was dropped or pasted cannot become a file, such as a picture that is only a link. */
  onError?: (error: FileError) => void
}

/** What cannot become a file of the uploader gets no status, so the app hears of it as an error. */
function addGathered(dropzone: DropzoneActor, gathered: Gathered, onError: AttachOptions['onError']): void {
  const { files, unreadable } = gathered
  // The uploader may have ended while a folder was being read.
  if (!isOpen(dropzone.getSnapshot())) return
  // It throws if the list cannot hold so many.
  if (files.length > 0) callApp(() => commandsFor(dropzone).addFiles(files))
  if (onError) for (const error of errorsOf(gathered)) callApp(() => onError(error))
  else if (unreadable.length > 0) report(new Error(`machine-dropzone: could not read ${unreadable.join(', ')}`))
}

function showReading(element: Element, { actor }: ReadTracker): Undo {
  const subscription = actor.subscribe((snapshot) =>
    element.toggleAttribute('data-reading', snapshot.matches('reading')),
  )
  return undoAll([subscription.unsubscribe, () => element.removeAttribute('data-reading')])
}

/**
 * Makes an element take dropped, pasted and picked files for an uploader, without React. During a drag, the element's
 * `data-dragging` is `accept`, `reject` or `unknown`. While a folder is read, it has `data-reading`.
 */
export function attachDropzone<TResponse, TData = unknown>(
  element: Element,
  uploader: Uploader<TResponse, TData> | DropzoneActorRef,
  { onError }: AttachOptions = {},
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
  check(onError === undefined || typeof onError === 'function', 'onError', 'must be a function')

  const attachment = new AbortController()
  const { signal } = attachment
  const isDisabled = (): boolean => element.matches(':disabled') || isInDisabledFieldset(element)
  const isWanted = (): boolean => isOpen(dropzone.getSnapshot())
  const reads = createReadTracker()
  const add = (gathered: Gathered): void => addGathered(dropzone, gathered, onError)
  const zone: Zone = {
    element,
    isShut: () => signal.aborted || isDisabled() || !isWanted(),
    take: (event) => reads.whenRead(readFiles(event, isWanted), add),
    takePaste(event) {
      const read = readPaste(event, settingsOf(dropzone.getSnapshot()).accept, isWanted)
      if (!read) return
      event.preventDefault()
      reads.whenRead(read, add)
    },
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

  const undo = undoAll([
    listenForDrops(zone, dropzone),
    listenForPastes(zone),
    actAsButton(zone, picker),
    showReading(element, reads),
  ])
  signal.addEventListener('abort', undo)
  return { open: picker.open, detach: () => attachment.abort() }
}
