import { fireEvent, render, renderHook } from '@testing-library/react'
import { acceptPatternsToInputAccept, isFileAccepted, useDropzone, usePaste, validateFiles } from 'machine-dropzone'
import { Dropzone, UploadTrigger } from 'machine-dropzone/components'
import { describe, expect, test, vi } from 'vitest'
import { codesOf, makeFile, namesOf, renderUploader } from './helpers'
import { catchWarnings } from './warnings'

const LAYER = "'machine-dropzone/react-dropzone'"

const picture = (name = 'a.png', size = 10) => makeFile(name, size, 'image/png')
const files = () => [picture(), makeFile('b.gif', 10, 'image/gif'), makeFile('c.txt', 10, 'text/plain')]

function renderZone({ inside, ...options } = {}) {
  const [onDrop, onDropRejected] = [vi.fn(), vi.fn()]
  const { container } = render(
    <Dropzone {...{ onDrop, onDropRejected }} {...options}>
      {({ getRootProps, getInputProps, isDragAccept, isDragReject }) => (
        <div {...getRootProps({ title: `${isDragAccept} ${isDragReject}` })}>
          <input {...getInputProps()} />
          {inside}
        </div>
      )}
    </Dropzone>,
  )
  const root = container.firstChild
  return {
    root,
    drop: (...dropped) => fireEvent.drop(root, { dataTransfer: { files: dropped } }),
    taken: () => onDrop.mock.calls.flatMap(([accepted]) => namesOf(accepted)),
    refused: () => onDropRejected.mock.calls.flatMap(([rejections]) => codesOf(rejections)),
  }
}

describe('what tutorials pass to our own useDropzone', () => {
  test('no argument at all', () => {
    function Zone() {
      return <p {...useDropzone().getRootProps()} />
    }
    const root = render(<Zone />).container.firstChild
    expect(fireEvent.drop(root, { dataTransfer: { files: files() } })).toBe(false)
  })

  test.each([
    [{ 'image/*': [] }, 'image/*', ['a.png', 'b.gif']],
    [{ 'image/*': ['.png'] }, '.png', ['a.png']],
    [{ 'image/png': '.txt' }, 'image/png,.txt', ['a.png', 'c.txt']],
    [{}, undefined, ['a.png', 'b.gif', 'c.txt']],
  ])('accept as %j means "%s" wherever the hooks and helpers take it', async (accept, attribute, names) => {
    const zone = renderZone({ accept })
    zone.drop(...files())
    expect([zone.root.firstChild.getAttribute('accept') ?? undefined, zone.taken()]).toEqual([attribute, names])

    const uploader = renderUploader({ accept })
    await uploader.add(...files())
    expect(uploader.names()).toEqual(names)

    const onPaste = vi.fn()
    renderHook(() => usePaste({ accept, onPaste }))
    fireEvent.paste(document.body, { clipboardData: { files: files() } })
    expect(namesOf(onPaste.mock.lastCall[0])).toEqual(names)

    const child = vi.fn(() => null)
    render(<UploadTrigger accept={accept}>{child}</UploadTrigger>)
    expect([child.mock.lastCall[0].inputProps.accept, acceptPatternsToInputAccept(accept)]).toEqual([
      attribute,
      attribute,
    ])
    expect(namesOf(validateFiles(files(), { accept }).accepted)).toEqual(names)
    expect(namesOf(files().filter((file) => isFileAccepted(file, accept)))).toEqual(names)
  })

  test('accept as an object also judges a drag, and is spelled out in the error', () => {
    const accept = { 'image/*': [] }
    const { root } = renderZone({ accept })
    fireEvent.dragEnter(root, { dataTransfer: { items: [{ kind: 'file', type: 'text/plain' }] } })
    expect(root.title).toBe('false true')
    expect(validateFiles(files(), { accept }).rejected[0].errors[0].message).toBe('Not an accepted type (image/*)')
  })

  test.each([[{ minSize: 2, maxSize: 3 }], [{ minFileSize: 2, maxFileSize: 3, minSize: 0, maxSize: 9 }]])(
    '%j limits the size',
    (options) => {
      const zone = renderZone(options)
      zone.drop(...[1, 2, 3, 4].map((size) => picture(`${size}`, size)))
      expect(zone.taken()).toEqual(['2', '3'])
      expect(zone.refused()).toEqual([
        ['1', 'file-too-small'],
        ['4', 'file-too-large'],
      ])
    },
  )
})

describe('in development, our own useDropzone', () => {
  test.each([
    [{ onDropAccepted() {} }, `ignores \`onDropAccepted\`. Use \`onDrop\`, or import from ${LAYER}.`],
    [{ useFsAccessApi: false }, `ignores \`useFsAccessApi\`. It belongs to react-dropzone: import from ${LAYER}.`],
    [{ maxfiles: 1 }, 'ignores `maxfiles`. Use `maxFiles`.'],
    [{ colour: 'red' }, 'ignores `colour`. Remove it'],
    [{ accept: [{ accept: { 'image/*': [] } }] }, 'takes no groups as `accept`'],
    [{ maxFiles: 0 }, 'refuses every file with `maxFiles: 0`'],
    [{ onDrop: (_accepted, _rejections) => {} }, 'gives `onDrop` only the accepted files'],
    [{ onDropRejected: (_rejections, _event) => {} }, 'gives `onDropRejected` no event'],
  ])('warns once of %o', (options, words) => {
    const warnings = catchWarnings()
    renderZone(options)
    renderZone(options)
    expect(warnings).toEqual([expect.stringContaining(words)])
  })

  test.each(['acceptedFiles', 'fileRejections', 'isFocused', 'inputRef'])('warns when %s is read', (name) => {
    const warnings = catchWarnings()
    const { result } = renderHook(() => useDropzone())
    expect([Object.keys({ ...result.current }).length, warnings]).toEqual([7, []])
    expect(result.current[name]).toBeUndefined()
    expect(warnings).toEqual([expect.stringMatching(`does not return \`${name}\`.*${LAYER}`)])
    expect({ ...Object.assign(result.current, { [name]: 1 }) }[name]).toBe(1)
  })

  test('is silent about its own options, and about a limit that comes down to 0', async () => {
    // A module of its own, which has warned of nothing yet.
    vi.resetModules()
    const fresh = await import('machine-dropzone')
    const warnings = catchWarnings()
    const options = { accept: '.a', minSize: 0, maxSize: 1, noDrag: true, directory: true, onDrop(_files) {} }
    const { rerender } = renderHook((maxFiles) => fresh.useDropzone({ ...options, maxFiles }), { initialProps: 1 })
    rerender(0)
    expect(warnings).toEqual([])
  })
})

describe('a noDrag zone', () => {
  const isHeldBack = (element, types) =>
    ['dragOver', 'drop'].map((type) => !fireEvent[type](element, { dataTransfer: { types, files: files() } }))

  test('keeps the page where it is, and leaves a field its text', () => {
    const zone = renderZone({ noDrag: true, inside: <textarea /> })
    const field = zone.root.lastChild
    expect(isHeldBack(zone.root, ['Files'])).toEqual([true, true])
    expect(isHeldBack(zone.root, ['text/uri-list'])).toEqual([true, true])
    expect(isHeldBack(field, ['Files'])).toEqual([true, true])
    expect(isHeldBack(field, ['text/plain'])).toEqual([false, false])
    expect([zone.taken(), zone.root.title]).toEqual([[], 'false false'])
  })

  test.each([
    ['inside', true, false],
    ['around', false, true],
  ])('leaves the drop to a zone %s it', (_, outerNoDrag, innerNoDrag) => {
    const onDrop = vi.fn()
    const inside = (
      <Dropzone noDrag={innerNoDrag} onDrop={onDrop}>
        {({ getRootProps }) => <p {...getRootProps()} />}
      </Dropzone>
    )
    const inner = renderZone({ noDrag: outerNoDrag, onDrop, inside }).root.lastChild
    const dataTransfer = { types: ['Files'], files: [picture()] }
    fireEvent.dragOver(inner, { dataTransfer })
    fireEvent.drop(inner, { dataTransfer })
    expect([dataTransfer.dropEffect, onDrop.mock.calls.length]).toEqual(['copy', 1])
  })
})
