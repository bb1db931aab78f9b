import { useRef, type HTMLAttributes, type KeyboardEvent, type MouseEvent, type SyntheticEvent } from 'react'
import { roomFor } from '../uploader/dragHandlers'
import { patternsOf, type WithAcceptOption } from '../utils/accept'
import { callApp } from '../utils/callApp'
import { IS_DEVELOPMENT } from '../utils/development'
import { ignoreDrag } from '../utils/dropEffect'
import { readFiles, type Gathered } from '../utils/filesFromEvent'
import { isForAnotherControl, isInDisabledFieldset, isOpeningKey } from '../utils/page'
import { readPaste } from '../utils/readPaste'
import type { FileRejection } from '../utils/rules'
import type { FileRules } from '../utils/validateFiles'
import { useDropzoneWarnings } from './dropzoneWarnings'
import { useDragHandlers, type DragHandlers } from './useDrag'
import { useFileInput, type FileInputOptions, type FileInputProps } from './useFileInput'
import { useLatest } from './useLatest'
import { useOtherDocument } from './useOtherDocument'
import { usePreventDropOnDocument } from './usePreventDropOnDocument'
import { useTrackedReads } from './useTrackedReads'
import { useWindowTarget, type DropTarget } from './useWindowTarget'
import { useZoneCore } from './useZoneCore'

export interface DropzoneOptions extends FileRules, FileInputOptions {
  /** Another name for `minFileSize`, which wins if both are given. */
  minSize?: number
  /** Another name for `maxFileSize`, which wins if both are given. */
  maxSize?: number
  /** Called with the accepted files of a drop or selection, if there are any. */
  onDrop: (files: File[]) => void
  /**
   * Called with the rejected files. Each lists every rule that it broke. An unreadable entry in a folder has the code
   * `file-unreadable`.
   */
  onDropRejected?: (rejections: FileRejection[]) => void
  /** Called when text, a link or an empty folder is dropped. */
  onDropEmpty?: () => void
  /**
   * Clicks and keys do not open the picker. `open()` still does.
   * @default false
   */
  noClick?: boolean
  /**
   * Ignores drops. The browser still does not open a file that is dropped on the element.
   * @default false
   */
  noDrag?: boolean
  /**
   * Stops the browser from opening a file that is dropped outside the element.
   * @default false
   */
  preventDropOnDocument?: boolean
  /**
   * `'window'` takes drops and pastes anywhere on the page, unless another dropzone or a text field does.
   * @default 'zone'
   */
  dropTarget?: DropTarget
}

type RootProps = HTMLAttributes<HTMLElement>
type Handler = (event: SyntheticEvent) => void
/** Props to spread, among them those that were passed in. */
type PropGetter<TProps> = <TOwn extends TProps | Record<string, unknown> = TProps>(own?: TOwn) => TOwn & TProps

export interface DropzoneState {
  /**
   * Returns props for the drop target. Your handlers run first, and `preventDefault()` on a click or key keeps the
   * picker closed.
   */
  getRootProps: PropGetter<RootProps>
  /** Returns props for a hidden `<input>`. It keeps your handlers and `ref`. */
  getInputProps: PropGetter<FileInputProps>
  /** Something is being dragged over the element. */
  isDragActive: boolean
  /** Every dragged file would be accepted. It is false if only the drop can tell, as with a rule for extensions. */
  isDragAccept: boolean
  /** At least one dragged file would be rejected. It is false if only the drop can tell. */
  isDragReject: boolean
  /** A dropped folder is being read. Its files come when all have been found. It is never `undefined`. */
  isReading?: boolean
  /** Opens the file picker. */
  open: () => void
}

function unreadableRejection(path: string): FileRejection {
  return { file: new File([], path), errors: [{ code: 'file-unreadable', message: 'Could not be read' }] }
}

/** The browser would open what is dropped in place of the page. */
const NO_DRAG_HANDLERS: Partial<DragHandlers> = { onDragOver: ignoreDrag, onDrop: ignoreDrag }

/** Turns any element into a drop zone and file picker. It checks files and hands them over; it uploads nothing. */
export function useDropzone(options: WithAcceptOption<Partial<DropzoneOptions>> = {}): DropzoneState {
  const {
    disabled,
    multiple = true,
    noClick,
    noDrag,
    minFileSize = options.minSize,
    maxFileSize = options.maxSize,
  } = options
  const maxFiles = roomFor(multiple, options.maxFiles)
  if (!(maxFiles >= 0)) throw new TypeError(`machine-dropzone: \`maxFiles\` must be 0 or more, not ${maxFiles}.`)
  const latest = useLatest({ ...options, minFileSize, maxFileSize, maxFiles })
  const { tracker, verdict, sortFiles, isMounted } = useZoneCore(disabled || noDrag)
  const [reads, isReading] = useTrackedReads()

  function take({ files, unreadable }: Gathered): void {
    sortFiles(files, latest.current, ({ accepted, rejected }) => {
      const rejections = rejected.concat(unreadable.map(unreadableRejection))
      if (accepted.length + rejections.length === 0) callApp(() => latest.current.onDropEmpty?.())
      if (accepted.length > 0) callApp(() => latest.current.onDrop?.(accepted))
      if (rejections.length > 0) callApp(() => latest.current.onDropRejected?.(rejections))
    })
  }

  const input = useFileInput(disabled, (files) => take({ files, unreadable: [] }))
  const otherDocument = useOtherDocument(() => input.element)
  usePreventDropOnDocument(options.preventDropOnDocument, otherDocument)
  const zoneHandlers = useDragHandlers(tracker, {
    accept: patternsOf(options.accept),
    room: maxFiles,
    disabled,
    onDrop: (event) => reads.whenRead(readFiles(event, isMounted), take),
  })
  const dragHandlers = useWindowTarget(zoneHandlers, {
    dropTarget: options.dropTarget,
    disabled: disabled || noDrag,
    tracker,
    otherDocument,
    isShut: () => isInDisabledFieldset(input.element ?? undefined),
    onPaste(event) {
      const read = readPaste(event, patternsOf(options.accept), isMounted)
      if (!read) return
      event.preventDefault()
      reads.whenRead(read, take)
    },
  })

  // A button inside the root may call `open` during the very click that then reaches the root.
  const openedBeforeClick = useRef(0)
  const clickHandlers = {
    onClickCapture(event: MouseEvent<HTMLElement>): void {
      if (event.target !== input.element) openedBeforeClick.current = input.timesOpened
    },
    onClick(event: MouseEvent<HTMLElement>): void {
      const isHandled = event.defaultPrevented || openedBeforeClick.current !== input.timesOpened
      if (!isHandled && !isForAnotherControl(event) && input.element) input.open()
    },
    onKeyDown(event: KeyboardEvent<HTMLElement>): void {
      if (event.defaultPrevented || !isOpeningKey(event)) return
      event.preventDefault?.()
      if (input.element) input.open()
    },
  }

  function getRootProps(own: Record<string, unknown> = {}): RootProps {
    const props: Record<string, unknown> = {
      ...(!noClick && { role: 'button', tabIndex: disabled ? -1 : 0, 'aria-disabled': disabled || undefined }),
      ...own,
    }
    const ourHandlers = { ...(noDrag ? NO_DRAG_HANDLERS : dragHandlers), ...(!noClick && clickHandlers) } as Record<
      string,
      Handler
    >
    for (const [name, ourHandler] of Object.entries(ourHandlers)) {
      const appHandler = own[name] as Handler | undefined
      props[name] = (event: SyntheticEvent) => {
        callApp(() => appHandler?.(event))
        ourHandler(event)
      }
    }
    return props
  }

  const state: DropzoneState = {
    getRootProps: getRootProps as PropGetter<RootProps>,
    getInputProps: ((own?: FileInputProps) => input.propsFor(options, own)) as PropGetter<FileInputProps>,
    isDragActive: verdict !== undefined,
    isDragAccept: verdict === 'accept',
    isDragReject: verdict === 'reject',
    isReading,
    open: input.open,
  }
  // oxlint-disable-next-line react/rules-of-hooks -- the condition is the same in every render
  if (IS_DEVELOPMENT) useDropzoneWarnings(options, state)
  return state
}
