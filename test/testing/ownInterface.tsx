// An interface of an app's own, on either foundation, with its driver. It is correct unless it is given a bug.
import { act, fireEvent, render, screen } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { createContext, useContext, useRef, useState } from 'react'
import { expect } from 'vitest'

export const ROW_BUTTONS = ['start', 'cancel', 'retry', 'remove', 'pause', 'resume']

/** The places where a bug can be planted, each as it should be. */
const CORRECT = {
  keyOf: ({ item }) => item.id,
  /** The item whose status, or progress, a row shows. */
  statusFrom: ({ item }) => item,
  progressFrom: ({ item }) => item,
  wordFor: (status) => status,
  /** The items that a row's button acts on. */
  targetsOf: ({ item }) => [item],
  run: (button, item) => item[button](),
  uploadAll: ({ commands }) => commands.uploadAll(),
  cancelAll: ({ commands }) => commands.cancelAll(),
  refusalsOf: (names) => names,
}

const Behaviour = createContext(CORRECT)

function Row({ item, index, items }) {
  const { statusFrom, progressFrom, wordFor, targetsOf, run } = useContext(Behaviour)
  const [atMount] = useState({ item, index })
  const row = { item, index, items, atMount }
  const press = (button) => targetsOf({ ...row, button }).forEach((target) => target && run(button, target))
  return (
    <li>
      <output data-testid={`status of ${item.name}`}>{wordFor(statusFrom(row)?.status)}</output>
      <progress data-testid={`progress of ${item.name}`} max={100} value={progressFrom(row).percent} />
      {ROW_BUTTONS.map((button) => (
        <button key={button} data-testid={`${button} ${item.name}`} onClick={() => press(button)} />
      ))}
    </li>
  )
}

function List({ items, commands }) {
  const { keyOf, uploadAll, cancelAll } = useContext(Behaviour)
  return (
    <>
      <input type="file" multiple data-testid="files" onChange={({ target }) => commands.add([...target.files])} />
      <ul>
        {items.map((item, index) => (
          <Row key={keyOf({ item, index })} {...{ item, index, items }} />
        ))}
      </ul>
      <button data-testid="upload all" onClick={() => uploadAll({ items, commands })} />
      <button data-testid="cancel all" onClick={() => cancelAll({ items, commands })} />
    </>
  )
}

function OnHook(options) {
  const uploader = useUploader(options)
  const { refusalsOf } = useContext(Behaviour)
  const items = uploader.files.map(({ id, file, status, phase, progress }) => ({
    id,
    name: file.name,
    status,
    phase,
    percent: progress,
    start: uploader.upload,
    cancel: () => uploader.cancelFile(id),
    retry: () => uploader.retryFile(id),
    remove: () => uploader.removeFile(id),
    pause: () => uploader.pauseFile(id),
    resume: () => uploader.resumeFile(id),
  }))
  const commands = { add: uploader.addFiles, uploadAll: uploader.upload, cancelAll: uploader.cancelAll }
  return (
    <>
      <List {...{ items, commands }} />
      <p data-testid="refusals">{refusalsOf(uploader.rejections.map(({ file }) => file.name)).join()}</p>
    </>
  )
}

const Zone = createContext(undefined)

function Layout({ files, extra }) {
  const zone = useContext(Zone)
  const items = files.map(({ meta, restart, cancel, remove, pause, resume }) => ({
    ...meta,
    start: restart,
    retry: restart,
    cancel,
    remove,
    pause,
    resume,
  }))
  const commands = {
    add: extra.onFiles,
    uploadAll: () => zone.current.upload(),
    cancelAll: () => zone.current.cancelAll(),
  }
  return <List {...{ items, commands }} />
}

function OnComponent(props) {
  const zone = useRef(null)
  return (
    <Zone value={zone}>
      <MachineDropzone {...props} ref={zone} LayoutComponent={Layout} />
    </Zone>
  )
}

const click = (id) => fireEvent.click(screen.getByTestId(id))

export function createDriver(builtOn, bug = {}) {
  const Interface = builtOn === 'useUploader' ? OnHook : OnComponent
  const behaviour = { ...CORRECT, ...bug }
  return {
    builtOn,
    act,
    render: (options) =>
      render(
        <Behaviour value={behaviour}>
          <Interface {...options} />
        </Behaviour>,
      ),
    addFiles: (files) => fireEvent.change(screen.getByTestId('files'), { target: { files } }),
    readStatus: (file) => screen.queryByTestId(`status of ${file.name}`)?.textContent,
    check(file, { percent }) {
      expect(screen.getByTestId(`progress of ${file.name}`).value, 'progress').toBe(percent)
    },
    ...(builtOn === 'useUploader' && {
      showsRefusal: (file) => screen.getByTestId('refusals').textContent.includes(file.name),
    }),
    ...Object.fromEntries(ROW_BUTTONS.map((button) => [button, (file) => click(`${button} ${file.name}`)])),
    uploadAll: () => click('upload all'),
    cancelAll: () => click('cancel all'),
  }
}
