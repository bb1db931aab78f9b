import {
  forwardRef,
  useDeferredValue,
  useImperativeHandle,
  useInsertionEffect,
  useMemo,
  useRef,
  type ForwardedRef,
  type ReactElement,
  type ReactNode,
  type RefAttributes,
} from 'react'
import { useDrag } from '../hooks/useDrag'
import { useEngineSelector } from '../hooks/useEngineSelector'
import { useLatest } from '../hooks/useLatest'
import type { FileJob } from '../machines/file/FileJob'
import type { FileWithMeta } from '../machines/types'
import { callApp } from '../utils/callApp'
import { customize, readsFiles } from './customization'
import { Feedback, type FeedbackHandle } from './Feedback'
import { FormField } from './FormField'
import { english } from './labels'
import { Layout } from './Layout'
import { withCurrentNames } from './legacyProps'
import type { Extra, LayoutProps } from './partProps'
import { renderParts } from './renderParts'
import type { MachineDropzoneHandle, MachineDropzoneProps } from './props'
import { useFileSources } from './useFileSources'
import { useZoneEngine } from './useZoneEngine'
import { ZoneContext, type Zone } from './ZoneContext'

function MachineDropzoneView(given: MachineDropzoneProps, ref: ForwardedRef<MachineDropzoneHandle>): ReactElement {
  const props = withCurrentNames(given)
  const { directory, capture, reorderable, uploadOnSubmit, LayoutComponent } = props
  const latest = useLatest(props)
  const [engine, settings] = useZoneEngine(props)
  const { accept, multiple, minSizeBytes, maxSizeBytes, maxFiles } = settings

  // The default parts subscribe to what they show, so the zone itself need only follow the list.
  const followsEverything = readsFiles(props)
  useEngineSelector(engine, (snapshot) => (followsEverything ? snapshot : snapshot.listVersion))
  const files = engine.files()
  // React keeps the props of the render before last. One more render lets go of a list that has been cleared.
  useDeferredValue(files.length === 0)

  const root = useRef<HTMLDivElement>(null!)
  const feedback = useRef<FeedbackHandle>(null)
  const isDisabled = useRef(false)
  const sources = useFileSources({ engine, props, root, feedback, isDisabled: () => isDisabled.current })
  const mayReplace =
    settings.overflow === 'replace' || settings.duplicates === 'replace' || engine.getSnapshot().awaitsFile
  const drag = useDrag({
    accept,
    room: Math.min(multiple ? Infinity : 1, maxFiles - (mayReplace ? 0 : files.length)),
    disabled: props.disabled === true,
    getItems: props.getDataTransferItemsFromEvent,
    onDrop: (event) => isDisabled.current || sources.onDrop(event),
  })
  const { active, dragged } = drag
  const reject = drag.verdict === 'reject'
  const extra = useMemo<Extra>(
    () => ({ active, reject, dragged, accept, multiple, minSizeBytes, maxSizeBytes, maxFiles }),
    [active, reject, dragged, accept, multiple, minSizeBytes, maxSizeBytes, maxFiles],
  )
  const custom = customize(props, files, extra)
  const disabled = Boolean(custom.value(props.disabled, false))
  useInsertionEffect(() => void (isDisabled.current = disabled))

  const zone = useMemo<Zone>(() => {
    const replaced = Object.entries(props.labels ?? {}).filter(([, label]) => label !== undefined)
    const labels = { ...english(), ...Object.fromEntries(replaced) }
    const move = (job: FileJob, index: number): void => {
      const from = engine.files().indexOf(job.fileWithMeta)
      engine.move(job, index)
      const moved = engine.getFiles()
      const to = moved.indexOf(job.fileWithMeta)
      if (to === from) return
      feedback.current?.say(labels.announceMoved(job.meta.name, to + 1, moved.length))
      callApp(() => latest.current.onReorder?.(moved))
    }
    return { engine, labels, directory, capture, uploadOnSubmit, move: reorderable ? move : undefined }
  }, [engine, props.labels, directory, capture, uploadOnSubmit, reorderable, latest])

  useImperativeHandle(ref, () => {
    const { upload, cancelAll, retryAll, clear, getFiles } = engine
    const addFiles: MachineDropzoneHandle['addFiles'] = (added) => sources.onFiles(Array.from(added))
    return { addFiles, open: sources.open, upload, cancelAll, retryAll, clear, getFiles }
  }, [engine, sources])

  const submit = (doneFiles: FileWithMeta[]): void => void latest.current.onSubmit?.(doneFiles, engine.getFiles())
  const onSubmit = (doneFiles: FileWithMeta[]): void => {
    if (!uploadOnSubmit) return submit(doneFiles)
    void engine.upload().then(({ successful }) => {
      if (engine.isAlive && engine.files().length > 0) callApp(() => submit(successful))
    })
  }

  const look = disabled ? 'dropzoneDisabled' : reject ? 'dropzoneReject' : active && 'dropzoneActive'
  const { width, height } = props
  const layoutProps: LayoutProps = {
    // oxlint-disable-next-line react/refs -- `onSubmit` reads the latest props when it is called, not here
    ...renderParts({ props, given, settings, files, extra, custom, disabled, labels: zone.labels, sources, onSubmit }),
    files,
    progress: engine.getSnapshot().progress,
    extra: {
      ...extra,
      onFiles: sources.onFiles,
      onCancelFile: (file) => file.cancel(),
      onRemoveFile: (file) => file.remove(),
      onRestartFile: (file) => file.restart(),
    },
    dropzoneProps: {
      ref: root,
      className: custom.className('dropzone') + (look ? ` ${custom.className(look)}` : ''),
      style: { width, height, ...custom.style('dropzone'), ...(look && custom.style(look)) },
      ...drag.handlers,
      'data-drag': (!disabled && drag.verdict) || 'idle',
    },
  }
  const extras: ReactNode = (
    <>
      <Feedback engine={engine} labels={zone.labels} handle={feedback} />
      {(props.name || props.required) && (
        <FormField {...props} {...zone} engine={engine} disabled={props.disabled === true} open={sources.open} />
      )}
    </>
  )

  return (
    <ZoneContext.Provider value={zone}>
      {LayoutComponent ? <LayoutComponent {...layoutProps} /> : <Layout {...layoutProps}>{extras}</Layout>}
      {LayoutComponent && extras}
    </ZoneContext.Provider>
  )
}

/** What its `ref` holds, so that `useRef<Dropzone>()` compiles as it does for a class. */
export type MachineDropzone<TResponse = unknown> = MachineDropzoneHandle<TResponse>

/** A file uploader whose every step is a transition of a statechart. */
export const MachineDropzone = /* @__PURE__ */ forwardRef(MachineDropzoneView) as <TResponse = unknown>(
  props: MachineDropzoneProps<TResponse> & RefAttributes<MachineDropzoneHandle<TResponse>>,
) => ReactElement
