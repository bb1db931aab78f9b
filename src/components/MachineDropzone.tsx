import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useInsertionEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  type ForwardedRef,
  type ReactElement,
  type RefAttributes,
} from 'react'
import { withLegacyMembers } from '../compat/legacyHandle'
import { withCurrentNames } from '../compat/legacyProps'
import { warnOfForeignProps } from '../compat/legacyWarnings'
import { useDropzoneSelector } from '../hooks/useDropzoneSelector'
import { useField } from '../hooks/useField'
import { useLatest } from '../hooks/useLatest'
import { useLayoutEffect } from '../hooks/useLayoutEffect'
import { awaitsFile, filesOf, isOpen, totalsOf } from '../uploader/selectors'
import { summaryOf } from '../uploader/summary'
import type { FileWithMeta } from '../files/types'
import { callApp } from '../utils/callApp'
import { toFileArray } from '../utils/check'
import { IS_DEVELOPMENT } from '../utils/development'
import { prepareFormatsWhenIdle } from '../utils/intl'
import type { Extra } from './partProps'
import { focusControl } from './parts/control'
import type { MachineDropzoneHandle, MachineDropzoneProps } from './props'
import { withEnglish } from './words/english'
import { customize, readsFiles } from './zone/customization'
import { guardText } from './zone/guardText'
import { limitsOf } from './zone/limitsOf'
import { useFileSources } from './zone/useFileSources'
import { usePacedRender } from './zone/usePacedRender'
import { useStable } from './zone/useStable'
import { useZoneActor } from './zone/useZoneActor'
import { useZoneDrag } from './zone/useZoneDrag'
import type { FeedbackHandle, Zone } from './ZoneContext'

function MachineDropzoneView(given: MachineDropzoneProps, ref: ForwardedRef<MachineDropzoneHandle>): ReactElement {
  if (IS_DEVELOPMENT) warnOfForeignProps(given)
  const props = withCurrentNames(given)
  const { uploadOnSubmit } = props
  const latest = useLatest(props)
  const { dropzone, commands, settings } = useZoneActor(props)
  const field = useField(dropzone, props, !props.uploader)
  const { accept, multiple, minSizeBytes, maxSizeBytes, maxFiles } = settings

  // The default parts subscribe to what they show, so the zone itself need only follow the list.
  const followsEverything = readsFiles(props)
  useDropzoneSelector(dropzone, (snapshot) => followsEverything && totalsOf(snapshot))
  const files = useDropzoneSelector(dropzone, filesOf)
  const isFileAwaited = useDropzoneSelector(dropzone, awaitsFile)
  const [forcedUpdates, forceUpdate] = useReducer((count: number) => count + 1, 0)
  const hasFiles = files.length > 0
  const hadFiles = useRef(false)
  // React keeps the props of the render before last. One more render lets go of a list that has been cleared.
  // Not as a cleanup: React would hold an update sent while unmounting, and so every file, until it next renders.
  useEffect(() => {
    if (hadFiles.current && !hasFiles) forceUpdate()
    hadFiles.current = hasFiles
  }, [hasFiles])

  // Typed as never null, as `dropzoneProps.ref` is in react-dropzone-uploader.
  const root = useRef<HTMLDivElement>(null!)
  useLayoutEffect(() => guardText(root.current))
  const feedback = useRef<FeedbackHandle>(null)
  const isDisabled = useRef(false)
  const sources = useFileSources({
    dropzone,
    commands,
    settings,
    props,
    root,
    feedback,
    isDisabled: () => isDisabled.current,
  })
  const replacesOldest = settings.overflow !== 'reject'
  const mayReplace = replacesOldest || settings.duplicates === 'replace' || isFileAwaited
  const drag = useZoneDrag({ props, settings, sources, root, placesTaken: mayReplace ? 0 : files.length })
  const { active, dragged } = drag
  const reject = drag.verdict === 'reject'
  const extra = useMemo<Extra>(
    () => ({ active, reject, dragged, accept, multiple, minSizeBytes, maxSizeBytes, maxFiles }),
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- a new `extra` is what renders every row again
    [active, reject, dragged, accept, multiple, minSizeBytes, maxSizeBytes, maxFiles, forcedUpdates],
  )
  const custom = customize(props, files, extra)
  const disabled = Boolean(custom.value(props.disabled, false))
  useInsertionEffect(() => {
    isDisabled.current = disabled
  })

  const [onlyShown, showOnly] = useState<FileWithMeta[]>()
  const limits = useStable(limitsOf(settings))
  useEffect(() => prepareFormatsWhenIdle(), [])
  const labels = useMemo(() => withEnglish(given.labels), [given.labels])
  const zone = useStable<Zone>({
    dropzone,
    labels,
    limits,
    directory: props.directory,
    capture: props.capture,
    replacesOldest,
    uploadOnSubmit,
    canCancel: custom.value(props.canCancel, true),
    canRestart: custom.value(props.canRestart, true),
    showsOnlyFailed: onlyShown !== undefined,
    showOnly: props.PreviewComponent === null ? undefined : showOnly,
    openPicker: disabled ? undefined : sources.open,
    reorderable: props.reorderable,
    FieldsComponent: props.FieldsComponent,
    callbacks: latest,
    feedback,
  })

  const standIn = useRef<HTMLInputElement>(null)
  const isFull = files.length >= maxFiles && !isFileAwaited && !replacesOldest
  const hidesPicker = hasFiles && custom.value(props.inputWithFilesContent, labels.inputWithFiles) == null
  const showsPicker = props.InputComponent === undefined && !isFull && !hidesPicker

  useImperativeHandle(ref, () => {
    const addFiles: MachineDropzoneHandle['addFiles'] = (added, ...[options]: [object?]) =>
      sources.onFiles(toFileArray(added), options)
    const focus = (): void => focusControl(root.current, standIn.current)
    return withLegacyMembers({ ...commands, addFiles, open: sources.open, focus }, forceUpdate)
  }, [commands, sources])

  function submit(doneFiles: FileWithMeta[]): void {
    latest.current.onSubmit?.(doneFiles, commands.getFiles())
  }
  async function uploadAndSubmit(): Promise<void> {
    const { successful } = await commands.upload()
    const snapshot = dropzone.getSnapshot()
    if (isOpen(snapshot) && filesOf(snapshot).length > 0) callApp(() => submit(successful))
  }
  const onSubmit = uploadOnSubmit ? uploadAndSubmit : submit

  const shown = onlyShown ?? files
  const progress = useStable(summaryOf(dropzone).progress)
  return usePacedRender({
    props,
    given,
    dropzone,
    commands,
    settings,
    files,
    shown,
    progress,
    extra,
    custom,
    disabled,
    zone,
    sources,
    drag,
    root,
    standIn,
    field,
    showsPicker,
    feedback,
    onSubmit,
  })
}

/** What its `ref` holds, so that `useRef<Dropzone>()` compiles as it does for a class. */
export type MachineDropzone<TResponse = unknown, TData = unknown> = MachineDropzoneHandle<TResponse, TData>

/** A file uploader whose every step is a transition of a statechart. */
export const MachineDropzone = /* @__PURE__ */ forwardRef(MachineDropzoneView) as <
  TResponse = unknown,
  TData = unknown,
>(
  props: MachineDropzoneProps<TResponse, TData> & RefAttributes<MachineDropzoneHandle<TResponse, TData>>,
) => ReactElement
