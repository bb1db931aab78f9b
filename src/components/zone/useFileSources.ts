import { useEffect, useMemo, useRef, type ChangeEvent, type DragEvent, type RefObject } from 'react'
import { useLatest } from '../../hooks/useLatest'
import { useOtherDocument } from '../../hooks/useOtherDocument'
import { usePreventDropOnDocument } from '../../hooks/usePreventDropOnDocument'
import { createReadTracker, type ReadTracker } from '../../uploader/readTracker'
import { isOpen, overloadOf } from '../../uploader/selectors'
import { checkFiles } from '../../utils/check'
import { openFilePicker } from '../../utils/filePicker'
import { readFiles, type FileEvent, type Gathered } from '../../utils/filesFromEvent'
import { listenForPaste } from '../../utils/listenForPaste'
import { isInDisabledFieldset } from '../../utils/page'
import { LINKED_PICTURE, readPaste } from '../../utils/readPaste'
import { identityOf } from '../../utils/relativePath'
import type { FeedbackHandle } from '../ZoneContext'
import type { MachineDropzoneProps } from '../props'
import type { ZoneActor } from './useZoneActor'

type SourceEvent = DragEvent<HTMLElement> | ChangeEvent<HTMLInputElement>

export interface FileSources {
  onFiles: (files: ArrayLike<File>, options?: object) => void
  getFilesFromEvent: (event: SourceEvent) => Promise<File[]>
  onDrop: (event: SourceEvent) => void
  /** Takes a paste wherever the focus is. */
  takePaste: (event: ClipboardEvent) => void
  /** It is disabled, by its prop or by a fieldset. */
  isShut: () => boolean
  open: () => void
  reads: ReadTracker
}

interface SourceSetup extends ZoneActor {
  props: MachineDropzoneProps
  root: RefObject<HTMLElement | null>
  feedback: RefObject<FeedbackHandle | null>
  /** Known only later in the render, since it may depend on the drag. */
  isDisabled: () => boolean
}

/** Anything else goes on, so that what is no file gets an error that says so. */
const isNoDraggedItem = (found: File | DataTransferItem): found is File => found != null && !('kind' in Object(found))

function createSources(latest: {
  readonly current: SourceSetup
}): FileSources & { onPaste: (event: ClipboardEvent) => void } {
  const refuse: FeedbackHandle['refuse'] = (...args) => latest.current.feedback.current?.refuse(...args)

  const reads = createReadTracker()
  const isWanted = (): boolean => isOpen(latest.current.dropzone.getSnapshot())
  const isShut = (): boolean => {
    const { root, isDisabled } = latest.current
    return isDisabled() || (root.current !== null && isInDisabledFieldset(root.current))
  }
  const onFiles = (files: ArrayLike<File>, options?: object): void => {
    const { dropzone, commands } = latest.current
    const overload = overloadOf(dropzone.getSnapshot(), files.length)
    if (overload) refuse(overload)
    // The zone may have gone while a folder was being read.
    else if (isWanted()) commands.addFiles(files, options)
  }
  const gather = async (event: FileEvent): Promise<Gathered> => {
    const { getFilesFromEvent } = latest.current.props
    if (!getFilesFromEvent) return readFiles(event, isWanted)
    // `open` may give a DOM event. The app's function is written for React's, of which it reads `target`.
    const found = Array.from(await getFilesFromEvent(event as SourceEvent))
    return { files: found.filter(isNoDraggedItem), unreadable: [] }
  }
  const take = (gathering: Gathered | Promise<Gathered>): void => {
    reads.whenRead(Promise.resolve(gathering), ({ files, unreadable, hasLinkedPicture }) => {
      onFiles(files)
      for (const path of unreadable) refuse({ code: 'file-unreadable', message: 'Could not be read' }, path)
      if (hasLinkedPicture) refuse(LINKED_PICTURE)
      else if (files.length + unreadable.length === 0) refuse({ code: 'no-file', message: 'That holds no file to add' })
    })
  }

  const takePaste = (event: ClipboardEvent): void => {
    const read = readPaste(event, latest.current.settings.accept, isWanted)
    if (!read) return
    event.preventDefault()
    take(read)
  }

  return {
    reads,
    isShut,
    takePaste,
    onFiles,
    getFilesFromEvent: async (event) => (await reads.during(gather(event))).files,
    onDrop(event) {
      if (!isShut()) take(gather(event))
    },
    onPaste(event) {
      const { root } = latest.current
      // Browsers aim a paste at the selection, not at the focus, unless a text field has it.
      const focused = (root.current?.getRootNode() as Document | undefined)?.activeElement ?? null
      if (root.current?.contains(focused) && !isShut() && !event.defaultPrevented) takePaste(event)
    },
    open() {
      const { settings, props, root } = latest.current
      if (isShut()) return
      const shown = root.current?.querySelector<HTMLElement>('input[type=file]')
      if (shown) return shown.click()
      const { accept, multiple } = settings
      const options = { accept, multiple, directory: props.directory, capture: props.capture }
      openFilePicker(root.current?.ownerDocument ?? document, options, (event) => take(gather(event)))
    },
  }
}

/** Every way that files come into the zone: the picker, a drop, a paste and `initialFiles`. */
export function useFileSources(setup: SourceSetup): FileSources {
  const { initialFiles: given, preventDropOnDocument } = setup.props
  const latest = useLatest(setup)
  const sources = useMemo(() => createSources(latest), [latest])

  // Programs write `[file]` while the file is still `null`.
  const initialFiles = useMemo(() => (Array.isArray(given) ? (given as File[]).filter(Boolean) : given), [given])
  if (initialFiles) checkFiles(initialFiles, 'initialFiles')
  const alreadyGiven = useRef(new Set<string>())
  useEffect(() => {
    const fresh = initialFiles?.filter((file) => !alreadyGiven.current.has(identityOf(file))) ?? []
    alreadyGiven.current = new Set(initialFiles?.map(identityOf))
    if (fresh.length > 0) sources.onFiles(fresh)
  }, [initialFiles, sources])

  const otherDocument = useOtherDocument(() => setup.root.current)
  useEffect(
    () => listenForPaste(otherDocument ?? document, () => latest.current.root.current, sources.onPaste),
    [sources, latest, otherDocument],
  )

  usePreventDropOnDocument(preventDropOnDocument, otherDocument)

  return sources
}
