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
  type ReactNode,
  type RefAttributes,
} from 'react'
import { withLegacyMembers } from '../compat/legacyHandle'
import { withCurrentNames } from '../compat/legacyProps'
import { warnOfForeignProps } from '../compat/legacyWarnings'
import { roomFor, useDrag } from '../hooks/useDrag'
import { useDropzoneSelector } from '../hooks/useDropzoneSelector'
import { useLatest } from '../hooks/useLatest'
import { useLayoutEffect } from '../hooks/useLayoutEffect'
import { awaitsFile, filesOf, hasMetFiles, isOpen } from '../machines/selectors'
import { summaryOf } from '../machines/summary'
import type { FileWithMeta } from '../machines/types'
import { callApp } from '../utils/callApp'
import { toFileArray } from '../utils/check'
import { IS_DEVELOPMENT } from '../utils/development'
import { customize, readsFiles } from './customization'
import type { EditorView } from './editorView'
import type { FeedbackHandle } from './extras/types'
import { Feedback } from './Feedback'
import { FormField } from './FormField'
import { guardText } from './guardText'
import { Layout } from './Layout'
import { limitsOf } from './limitsOf'
import type { Extra, LayoutProps } from './partProps'
import { renderParts } from './renderParts'
import type { MachineDropzoneHandle, MachineDropzoneProps, StyleKey } from './props'
import { useExtras, useLimitWords } from './useExtras'
import { useFileSources } from './useFileSources'
import { useStable } from './useStable'
import { useZoneActor } from './useZoneActor'
import { withEnglish } from './words/english'
import { ZoneContext, type Zone } from './ZoneContext'

function lookOf(disabled: boolean, { active, reject }: Extra): StyleKey | undefined {
  if (disabled) return 'dropzoneDisabled'
  if (reject) return 'dropzoneReject'
  return active ? 'dropzoneActive' : undefined
}

function MachineDropzoneView(given: MachineDropzoneProps, ref: ForwardedRef<MachineDropzoneHandle>): ReactElement {
  if (IS_DEVELOPMENT) warnOfForeignProps(given)
  const props = withCurrentNames(given)
  const { uploadOnSubmit, LayoutComponent } = props
  const latest = useLatest(props)
  const { dropzone, commands, settings } = useZoneActor(props)
  const { accept, multiple, minSizeBytes, maxSizeBytes, maxFiles } = settings

  // The default parts subscribe to what they show, so the zone itself need only follow the list.
  const followsEverything = readsFiles(props)
  useDropzoneSelector(dropzone, () => (followsEverything ? summaryOf(dropzone) : undefined))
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
  const replacesOldest = settings.overflow === 'replace'
  const mayReplace = replacesOldest || settings.duplicates === 'replace' || isFileAwaited
  const drag = useDrag({
    accept,
    room: roomFor(multiple, maxFiles - (mayReplace ? 0 : files.length)),
    disabled: props.disabled === true,
    getItems: props.getDataTransferItemsFromEvent,
    onDrop(event) {
      if (!isDisabled.current) sources.onDrop(event)
    },
  })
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
  const extras = useExtras(useDropzoneSelector(dropzone, hasMetFiles), root)
  const { englishLimits } = useLimitWords(Object.values(limits).some(Boolean))
  const labels = useMemo(
    () => withEnglish(given.labels, { ...extras.englishDetails?.(), limits: englishLimits }),
    [given.labels, extras, englishLimits],
  )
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
    extras,
    callbacks: latest,
    feedback,
  })

  useImperativeHandle(ref, () => {
    const addFiles: MachineDropzoneHandle['addFiles'] = (added) => sources.onFiles(toFileArray(added))
    return withLegacyMembers({ ...commands, addFiles, open: sources.open }, forceUpdate)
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

  const look = lookOf(disabled, extra)
  const { width, height } = props
  const shown = onlyShown ?? files
  const layoutProps: LayoutProps = {
    // oxlint-disable-next-line react/refs -- `onSubmit` reads the latest props when it is called, not here
    ...renderParts({ props, given, settings, files, shown, extra, custom, disabled, zone, sources, onSubmit }),
    files,
    progress: summaryOf(dropzone).progress,
    extra: {
      ...extra,
      onFiles: sources.onFiles,
      onCancelFile: (file) => file.cancel(),
      onRemoveFile: (file) => (props.beforeRemove ? extras.askToRemove?.(file, zone) : file.remove()),
      onRestartFile: (file) => file.restart(),
    },
    dropzoneProps: {
      ref: root,
      className: custom.className('dropzone') + (look ? ` ${custom.className(look)}` : ''),
      style: { width, height, ...custom.style('dropzone'), ...(look && custom.style(look)) },
      ...(labels.lang && { lang: labels.lang }),
      ...(labels.dir && { dir: labels.dir }),
      ...drag.handlers,
      'data-drag': (!disabled && drag.verdict) || 'idle',
    },
  }
  const EditorView = settings.editor?.View as EditorView | undefined
  const companions: ReactNode = (
    <>
      <Feedback dropzone={dropzone} handle={feedback} />
      {EditorView && <EditorView zone={zone} root={root} />}
      {(props.name || props.required) && (
        <FormField
          {...props}
          labels={labels}
          dropzone={dropzone}
          upload={commands.upload}
          disabled={props.disabled === true}
          open={sources.open}
        />
      )}
    </>
  )

  return (
    <ZoneContext.Provider value={zone}>
      {LayoutComponent ? <LayoutComponent {...layoutProps} /> : <Layout {...layoutProps}>{companions}</Layout>}
      {LayoutComponent && companions}
    </ZoneContext.Provider>
  )
}

/** What its `ref` holds, so that `useRef<Dropzone>()` compiles as it does for a class. */
export type MachineDropzone<TResponse = unknown> = MachineDropzoneHandle<TResponse>

/** A file uploader whose every step is a transition of a statechart. */
export const MachineDropzone = /* @__PURE__ */ forwardRef(MachineDropzoneView) as <TResponse = unknown>(
  props: MachineDropzoneProps<TResponse> & RefAttributes<MachineDropzoneHandle<TResponse>>,
) => ReactElement
