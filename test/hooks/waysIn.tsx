// Each way of making a drop zone, behind one interface, so that one test can be run on all of them.
import { render } from '@testing-library/react'
import { MachineDropzone, useDropzone, usePaste } from 'machine-dropzone'
import { Dropzone } from 'machine-dropzone/components'
import { attachDropzone, createUploader } from 'machine-dropzone/machines'
import { useDropzone as useLayer } from 'machine-dropzone/react-dropzone'
import { useEffect, useRef, useState } from 'react'

const inside = (
  <>
    <button>Focus</button>
    <textarea aria-label="Note" />
  </>
)

const announcing = (onFiles) => (file, status) => status === 'preparing' && onFiles([file.file])

const root = ({ getRootProps, isDragActive, isReading }) => (
  <div {...getRootProps()} data-dragging={isDragActive || undefined} data-reading={isReading || undefined}>
    {inside}
  </div>
)

function Attached({ onFiles, onError, ...options }) {
  const element = useRef(null)
  const [uploader] = useState(() =>
    createUploader({ ...options, previewTypes: [], onChangeStatus: announcing(onFiles) }),
  )
  useEffect(() => attachDropzone(element.current, uploader, { onError }).detach, [uploader, onError])
  return <div ref={element}>{inside}</div>
}

function Hook({ onFiles, ...options }) {
  return root(useDropzone({ onDrop: onFiles, ...options }))
}

function Layer({ onFiles, ...options }) {
  const state = useLayer({ onDrop: onFiles, ...options })
  return root({ ...state, isReading: state.isProcessing })
}

function Paste({ onFiles, ...options }) {
  const targetRef = useRef(null)
  const state = usePaste({ onPaste: onFiles, targetRef, ...options })
  return (
    <div ref={targetRef} data-reading={state?.isReading || undefined}>
      {inside}
    </div>
  )
}

const ZONES = {
  MachineDropzone: ({ onFiles, ...props }) => (
    <MachineDropzone
      dropzoneContent={inside}
      dropzoneWithFilesContent={inside}
      previewTypes={[]}
      onChangeStatus={announcing(onFiles)}
      {...props}
    />
  ),
  useDropzone: Hook,
  Dropzone: ({ onFiles, ...options }) => (
    <Dropzone onDrop={onFiles} {...options}>
      {root}
    </Dropzone>
  ),
  attachDropzone: Attached,
  'react-dropzone': Layer,
  usePaste: Paste,
}

export function renderWayIn(name, { around = {}, ...options } = {}) {
  const Zone = ZONES[name]
  const files = []
  const { container, unmount } = render(
    <section {...around}>
      <Zone onFiles={(added) => files.push(...added)} {...options} />
    </section>,
  )
  return {
    files,
    names: () => files.map((file) => file.name),
    ancestor: container.firstChild,
    root: container.firstChild.firstChild,
    button: container.querySelector('button'),
    field: container.querySelector('textarea'),
    unmount,
  }
}

/** A dropped folder that gives one file at each call of `next`, and that `end` or `fail` closes. */
export function slowFolder(name) {
  const reads = []
  const entry = {
    isDirectory: true,
    fullPath: `/${name}`,
    createReader: () => ({ readEntries: (resolve, reject) => reads.push({ resolve, reject }) }),
  }
  const fileEntry = (file) => ({ isFile: true, fullPath: `/${name}/${file}`, file: (give) => give(new File([], file)) })
  return {
    reads,
    transfer: {
      types: ['Files'],
      files: [new File([], name)],
      items: [{ kind: 'file', type: '', webkitGetAsEntry: () => entry }],
    },
    next: (file) => reads.at(-1).resolve([fileEntry(file)]),
    end: () => reads.at(-1).resolve([]),
    fail: () => reads.at(-1).reject(new Error('Gone')),
  }
}
