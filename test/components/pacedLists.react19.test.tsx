import { act, fireEvent, render, screen } from '@testing-library/react'
import { createUploader, MachineDropzone, useUploader } from 'machine-dropzone'
import { FileList } from 'machine-dropzone/components'
import { useState } from 'react'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'

const COUNT = 120

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }))
afterEach(() => void vi.useRealTimers())

/** An uploader that is at work on its files. No time passes unless the test says so. */
async function startUploading(count = COUNT) {
  const waiting: (() => void)[] = []
  const uploader = createUploader({ adapter: () => new Promise<void>((resolve) => waiting.push(resolve)) })
  uploader.addFiles(Array.from({ length: count }, (_, index) => new File(['0123'], `${index}.txt`)))
  // Not `expect.poll`, which would move the clock.
  while (uploader.getFiles()[count - 1]?.meta.phase !== 'queued') await new Promise(setImmediate)
  await vi.runAllTimersAsync()
  async function finish(files: number) {
    for (let file = 0; file < files; file++) await act(async () => waiting.shift()!())
  }
  return { uploader, finish }
}

const letTimePass = () => act(() => vi.advanceTimersByTimeAsync(100))
const shownAsDone = () => document.querySelectorAll('[data-status=done], [data-status=success]').length

const Preview = ({ meta }) => <div data-status={meta.status} />
const Layout = ({ previews, dropzoneProps }) => <div {...dropzoneProps}>{previews}</div>
const VIEWS = {
  'a custom preview': ({ uploader }) => <MachineDropzone uploader={uploader} PreviewComponent={Preview} />,
  'a custom layout': ({ uploader }) => <MachineDropzone uploader={uploader} LayoutComponent={Layout} />,
  useUploader: function HookList({ uploader }) {
    return useUploader({ uploader }).files.map(({ id, status }) => <div key={id} data-status={status} />)
  },
  FileList: function RenderlessList({ uploader }) {
    const { files } = useUploader({ uploader })
    return <FileList files={files}>{({ file }) => <div data-status={file.status} />}</FileList>
  },
}

describe.each(Object.entries(VIEWS))('a long list in %s', (_, View) => {
  test('shows the first change at once, a burst after a pause, and the end at once', async () => {
    const { uploader, finish } = await startUploading()
    render(<View uploader={uploader} />)
    await finish(1)
    await letTimePass()
    expect(shownAsDone()).toBe(1)

    await finish(50)
    expect(shownAsDone()).toBeLessThanOrEqual(2)
    await letTimePass()
    expect(shownAsDone()).toBe(51)

    await finish(COUNT - 51)
    expect(shownAsDone()).toBe(COUNT)
  }, 60_000)
})

test('a list of 100 shows every change at once', async () => {
  const { uploader, finish } = await startUploading(100)
  render(<MachineDropzone uploader={uploader} PreviewComponent={Preview} />)
  for (let done = 1; done <= 5; done++) {
    await finish(1)
    expect(shownAsDone()).toBe(done)
  }
})

test("the user's click is shown at once, with all that was waiting", async () => {
  const { uploader, finish } = await startUploading()
  const Cancellable = ({ meta, fileWithMeta }) => (
    <button data-status={meta.status} data-testid={meta.name} onClick={fileWithMeta.cancel} />
  )
  render(<MachineDropzone uploader={uploader} PreviewComponent={Cancellable} />)
  await finish(10)
  fireEvent.click(screen.getByTestId('99.txt'))
  expect(screen.getByTestId('99.txt')).toHaveAttribute('data-status', 'aborted')
  expect(shownAsDone()).toBe(10)
})

test('the rows in sight of the default list never wait, and none shows that it was removed', async () => {
  const { uploader, finish } = await startUploading()
  render(<MachineDropzone uploader={uploader} />)
  await finish(3)
  expect(shownAsDone()).toBe(3)

  act(() => uploader.getFiles()[0].remove())
  expect(document.querySelector('[data-status=removed]')).toBeNull()
  await letTimePass()
  expect(shownAsDone()).toBe(2)
})

describe("an app's own renders", () => {
  let caption = ''
  let rowRenders = 0
  function Captioned({ meta }) {
    rowRenders++
    return <span data-testid={meta.name}>{caption}</span>
  }
  function App({ uploader }) {
    const [, setText] = useState('')
    return (
      <>
        <input aria-label="Caption" onChange={({ target }) => setText((caption = target.value))} />
        <MachineDropzone uploader={uploader} PreviewComponent={Captioned} />
      </>
    )
  }

  test('reach the rows once in a pause, and again when it ends with no other news', async () => {
    const { uploader, finish } = await startUploading()
    const { rerender } = render(<App uploader={uploader} />)
    await finish(1)
    await letTimePass()
    await letTimePass()
    // A single change, so that nothing waits behind it.
    act(() => uploader.getFiles()[50].cancel())
    rerender(<App uploader={uploader} />)

    rowRenders = 0
    for (caption of ['a', 'b', 'c']) rerender(<App uploader={uploader} />)
    expect(rowRenders).toBe(0)
    await letTimePass()
    expect(screen.getByTestId('99.txt')).toHaveTextContent('c')
  })

  test('reach the rows at once when the user types', async () => {
    const { uploader, finish } = await startUploading()
    render(<App uploader={uploader} />)
    await finish(2)
    for (const value of ['x', 'xy', 'xyz']) {
      fireEvent.change(screen.getByLabelText('Caption'), { target: { value } })
      expect(screen.getByTestId('99.txt')).toHaveTextContent(value)
    }
  })
})

test('typing loses no key in a shadow tree, where the browser hides the current event', async () => {
  const { uploader, finish } = await startUploading()
  function App() {
    const [text, setText] = useState('')
    const caption = <input name="caption" value={text} onChange={({ target }) => setText(target.value)} />
    return <MachineDropzone uploader={uploader} dropzoneWithFilesContent={caption} />
  }
  const host = document.body.appendChild(document.createElement('div'))
  const container = host.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))
  render(<App />, { container })
  await finish(2)
  const input = container.querySelector<HTMLInputElement>('[name=caption]')!
  for (const key of 'hello') fireEvent.change(input, { target: { value: input.value + key } })
  expect(input.value).toBe('hello')
  host.remove()
})

test("a picture's load is not the user's act, and a subscriber hears no snapshot twice", async () => {
  const { uploader } = await startUploading()
  const heard: object[] = []
  uploader.subscribe((snapshot) => heard.push(snapshot))
  for (const file of uploader.getFiles().slice(50, 70)) {
    Object.assign(new Image(), { onload: file.cancel }).dispatchEvent(new Event('load'))
  }
  await vi.runAllTimersAsync()
  expect(heard).toMatchObject([{ counts: { cancelled: 1 } }, { counts: { cancelled: 20 } }])
})

test('a short list in two zones is still short', async () => {
  const { uploader, finish } = await startUploading(60)
  const zone = <MachineDropzone uploader={uploader} PreviewComponent={Preview} />
  render(
    <>
      {zone}
      {zone}
    </>,
  )
  await finish(5)
  expect(shownAsDone()).toBe(10)
})

test.each([
  { work: 0, leastGap: 100, mostGap: 110 },
  { work: 30, leastGap: 220, mostGap: 230 },
  // As in a hidden tab, where the timers are late.
  { work: 5000, leastGap: 270, mostGap: 275 },
])('a view of 1,000 files that takes $work ms is left alone for $leastGap ms', async ({ work, leastGap, mostGap }) => {
  const { uploader, finish } = await startUploading(1000)
  const clock = performance.now.bind(performance)
  let timeWorked = 0
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => clock() + timeWorked)
  const toldAt: number[] = []
  uploader.subscribe(() => {
    toldAt.push(clock())
    timeWorked += work
  })
  await finish(2)
  await vi.runAllTimersAsync()
  spy.mockRestore()
  expect(toldAt[1] - toldAt[0]).toBeGreaterThanOrEqual(leastGap)
  expect(toldAt[1] - toldAt[0]).toBeLessThanOrEqual(mostGap)
})

test('the summary of a slow list changes once in a pause, not on each tick of its timer', async () => {
  const { uploader, finish } = await startUploading()
  let tick = () => {}
  const setInterval = vi.spyOn(globalThis, 'setInterval').mockImplementation((callback) => (tick = callback))
  render(<MachineDropzone uploader={uploader} PreviewComponent={Preview} />)
  setInterval.mockRestore()
  const summary = document.querySelector('.dzu-overall')

  await finish(1)
  act(() => tick())
  expect(summary).toHaveTextContent('1 of 120')
  await finish(5)
  act(() => tick())
  expect(summary).toHaveTextContent('1 of 120')
  await letTimePass()
  act(() => tick())
  expect(summary).toHaveTextContent('6 of 120')
})
