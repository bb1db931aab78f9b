import { act, fireEvent, render, waitFor, within } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { inspect, UploadDevtools } from 'machine-dropzone/devtools'
import { dropzoneMachine, fileMachine, UploadError } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, onTestFinished, test } from 'vitest'
import { createActor } from 'xstate'
import { collectWarnings, startServer } from '../machines/helpers'
import { openPanel, panel, panelRoot, redrawn, setFault, sized, startUploader, timeline, why } from './panel'

const reaches = (state) =>
  waitFor(() => expect(panelRoot().querySelector('[data-current-state]')?.textContent).toBe(state))
const zones = () => panel().queryAllByRole('group', { name: /^Dropzone/ })
const filesIn = (zone) =>
  within(zone)
    .queryAllByRole('listitem')
    .map(({ textContent }) => textContent)

test('it says how to connect a dropzone, and opens and closes', () => {
  expect(renderToString(<UploadDevtools defaultOpen />)).toBe('')
  render(<UploadDevtools />)
  expect(panel().queryByRole('group')).toBeNull()
  fireEvent.click(panel().getByRole('button', { name: 'Upload devtools' }))
  expect(why()).toContain('No dropzone is connected')
  fireEvent.keyDown(panel().getByRole('searchbox'), { key: 'Escape' })
  expect(panel().getByRole('button', { expanded: false })).toBe(document.activeElement.shadowRoot.activeElement)
})

test('it lists each dropzone once, with its own files, also in StrictMode', async () => {
  const warnings = collectWarnings()
  function Hooked() {
    const { addFiles } = useUploader({ adapter: createFakeAdapter(), accept: ['.txt'], inspect })
    return <button onClick={() => addFiles([sized(1, 'hook.txt'), sized(1, 'hook.png', 'image/png')])}>Add</button>
  }
  const stored = [{ name: 'old.pdf', size: 1, url: '/files/1' }]
  const app = (isShown) => (
    <StrictMode>
      {isShown && <MachineDropzone storedFiles={stored} inspect={inspect} />}
      <Hooked />
      <UploadDevtools defaultOpen />
    </StrictMode>
  )
  const { getByText, rerender } = render(app(true))
  fireEvent.click(getByText('Add'))
  const lists = [['old.pdf done'], ['hook.txt ready', 'hook.png rejected_file_type']]
  await waitFor(() => expect(zones().map(filesIn)).toEqual(lists))

  rerender(app(false))
  await within(zones()[0]).findByText('destroyed')
  expect(zones().map(filesIn)).toEqual(lists)
  expect(warnings).toEqual([])
})

test('it shows what happened before it was mounted, with each guard and each ignored command', async () => {
  const { add, requests, uploader } = startUploader()
  await add(sized(1))
  await act(async () => uploader.actorRef.getSnapshot().context.files[0].send({ type: 'pause' }))
  await act(async () => requests[0].progress(50))
  await act(async () => requests[0].fail(new UploadError('http', 'No', { status: 403 })))
  openPanel()
  await reaches('error_upload')
  expect(timeline()).toEqual([
    'added → preparing',
    'prepare → preparing.measuring',
    'at once [autoUploads] → getting_upload_params',
    'slot_granted → getting_upload_params.fetching',
    'params_ready → uploading',
    'pause (ignored)',
    'progress (50%) → uploading.attempt.sending',
    'failed (http 403) [gotErrorReply] → error_upload',
  ])
})

test('it follows a provided machine that XState itself inspects', async () => {
  openPanel()
  const machine = dropzoneMachine.provide({ actors: { file: fileMachine.provide({}) } })
  const actor = createActor(machine, { input: { adapter: async () => 1 }, inspect }).start()
  onTestFinished(() => void actor.stop())
  actor.send({ type: 'add', files: [sized(1, 'provided.txt')] })
  await act(redrawn)
  await reaches('done')
  expect(why()).toContain('provided.txt')
  expect(panelRoot().querySelectorAll('[data-taken]').length).toBeGreaterThan(4)
})

test('it shows no URL, header, reply, message or data, and a name stays text', async () => {
  const { server } = await startServer()
  server.next({ status: 403, body: { message: 'SECRET refusal' } }, { body: { token: 'SECRET reply' } })
  openPanel()
  const { add } = startUploader({
    adapter: undefined,
    getUploadParams: () => ({
      url: `${server.url}/SECRET-url`,
      headers: { Authorization: 'SECRET header' },
      fields: { key: 'SECRET field' },
      meta: { own: 'SECRET meta' },
    }),
    concurrency: 1,
    data: { caption: 'SECRET data' },
    storedFiles: [{ name: 'stored.txt', size: 1, url: '/SECRET-stored' }],
    validate: ({ meta }) => meta.size > 5 && { code: 'SECRET', message: 'SECRET', limit: 'SECRET', actual: 'SECRET' },
  })
  await add(sized(1, 'refused.txt'), sized(2, '<img src=x>`\u202e.txt'), sized(9, 'invalid.txt'))

  const rows = ['stored.txt done', 'refused.txt error_upload', '<img src=x>`.txt done', 'invalid.txt error_validation']
  await waitFor(() => expect(filesIn(zones().at(-1))).toEqual(rows))
  for (const button of within(zones().at(-1)).getAllByRole('button')) {
    fireEvent.click(button)
    expect(why()).toContain(button.textContent)
    expect(panelRoot().innerHTML).not.toMatch(new RegExp(`SECRET|${server.url}`))
  }
  expect(panelRoot().querySelector('img')).toBeNull()
})

test.each([
  ['fails with 503', 'error_upload', { code: 'http', status: 503 }],
  ['is refused with 403', 'error_upload', { code: 'http', status: 403 }],
  ['loses its connection', 'exception_upload.no_reply', { code: 'network' }],
])('a request that %s never leaves, and the one after it does', async (fault, state, error) => {
  const { server, getUploadParams } = await startServer()
  openPanel()
  const { add, uploader } = startUploader({ adapter: undefined, getUploadParams })
  setFault(fault)
  await add(sized(1))
  await reaches(state)
  const [file] = uploader.getFiles()
  expect(file.meta.error).toMatchObject(error)
  expect(timeline()).toContain(`devtools (the request ${fault})`)
  expect(panel().getByRole<HTMLSelectElement>('combobox').value).toBe('')

  await act(async () => file.restart())
  await reaches('done')
  expect(server.requests).toHaveLength(1)
})

test('a stalled request holds one file, until it is let go', async () => {
  openPanel()
  const { add, requests } = startUploader()
  setFault('stalls')
  await add(sized(1, 'held.txt'), sized(1, 'free.txt'))
  expect(requests.map(({ file }) => file.name)).toEqual(['free.txt'])

  fireEvent.click(await panel().findByRole('button', { name: 'Let it continue' }))
  await waitFor(() => expect(requests[1]?.file.name).toBe('held.txt'))
  await act(async () => requests[1].succeed())
  await reaches('done')
})

test('a stalled request runs into `stallTimeout`, and is then tried again', async () => {
  openPanel()
  const { add } = startUploader({ adapter: async () => 1, stallTimeout: 5, maxRetries: 1, retryDelay: 0 })
  setFault('stalls')
  await add(sized(1))
  await reaches('done')
  expect(timeline()).toContain('failed (stalled) [canRetry] → uploading.retry_wait')
  expect(panel().queryByRole('button', { name: 'Let it continue' })).toBeNull()
})

test('it follows a file from the queue that gets the fault', async () => {
  openPanel()
  const { add, requests } = startUploader({ concurrency: 1 })
  await add(sized(1, 'first.txt'), sized(1, 'second.txt'))
  setFault('stalls')
  await act(async () => requests[0].succeed())
  await panel().findByRole('button', { name: 'second.txt stalled by this panel', current: true })
  expect(why()).toContain('Let it continue')
})

test('a dropzone is left alone while it has no `inspect`', async () => {
  openPanel()
  const { add, requests, uploader } = startUploader({ concurrency: 1 })
  await add(sized(1, 'first.txt'), sized(1, 'second.txt'))
  await act(async () => uploader.configure({ inspect: undefined }))
  await within(zones().at(-1)).findByText('no longer inspected')
  setFault('is refused with 403')
  await act(async () => requests[0].succeed())
  expect(requests[1].file.name).toBe('second.txt')
  setFault('is sent as usual')

  await act(async () => uploader.configure({ inspect }))
  await waitFor(() =>
    expect(filesIn(zones().at(-1))).toEqual(['first.txt done', 'second.txt uploading.attempt.sending']),
  )
})

test('what is typed or pressed in the panel does not reach the app', () => {
  const heard = []
  const hear = ({ type }) => heard.push(type)
  const listening = new AbortController()
  onTestFinished(() => listening.abort())
  for (const type of ['keydown', 'click', 'paste']) document.addEventListener(type, hear, listening)
  render(
    <form onChange={hear} onClick={hear} onKeyDown={hear}>
      <UploadDevtools defaultOpen />
    </form>,
  )
  const search = panel().getByRole('searchbox')
  fireEvent.change(search, { target: { value: 'a' } })
  for (const type of ['keyDown', 'click', 'paste']) fireEvent[type](search)
  expect(heard).toEqual([])
  fireEvent.click(document.querySelector('form'))
  expect(heard).toEqual(['click', 'click'])
})

test('the timeline names both guards where two lead to the same state, and one that needed no event', async () => {
  openPanel()
  await startUploader({ transform: (file) => file, maxSizeBytes: 1 }).add(sized(2))
  await reaches('error_file_size')
  expect(timeline()).toEqual([
    'added → preparing',
    'prepare [hasTransform] → preparing.transforming',
    'transformed → preparing.listed',
    'prepare → preparing.measuring',
    'at once [not isSizeInRange or not fitsTotalSize] → error_file_size',
  ])
})
