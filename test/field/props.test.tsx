import { fireEvent, screen } from '@testing-library/react'
import { describeFailure, UploadError } from 'machine-dropzone'
import { de } from 'machine-dropzone/locales'
import { expect, test, vi } from 'vitest'
import { parseBody } from '../../src/transports/reply'
import { drop, find, makeFile, pick, renderZone, rowStatuses, step } from '../components/helpers'
import { renderUploader } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { captionOf, renderField, saved } from './helpers'

/** jsdom fires no `formdata` event. */
function posted() {
  const formData = new FormData()
  find('form').dispatchEvent(Object.assign(new Event('formdata'), { formData }))
  return formData.getAll('docs')
}

async function uploadOne(response, props = {}) {
  const zone = renderField({ name: 'docs', ...props }, (field) => <form>{field}</form>)
  await pick('a.txt')
  await zone.finish(0, response)
  return { ...zone, entry: zone.told.at(-1).at(-1) }
}

describeBothModes("a file's id", () => {
  test.each([
    [{ id: 0 }, '0', '{"id":0}'],
    [{ key: 'k', reply: { id: 'inner' } }, 'inner', '{"key":"k","reply":{"id":"inner"}}'],
    [parseBody('{"by":{"id":1},"id":9007199254740993}'), '9007199254740993', '{"by":{"id":1},"id":9007199254740993}'],
    [{ url: '/a' }, '{"url":"/a"}', '{"url":"/a"}'],
    ['plain', 'plain', 'plain'],
    [undefined, 'a.txt', 'a.txt'],
  ])('for the reply %j is %s, and a native form posts what it always did', async (response, id, text) => {
    const { entry } = await uploadOne(response)
    expect([entry.id, posted()]).toEqual([id, [text]])
  })

  test('comes from toStored, which a native form then posts too. No blob: URL is kept', async () => {
    const toStored = ({ meta }) => ({
      id: meta.response.number,
      href: '/files/5',
      previewUrl: 'blob:http://localhost/1',
    })
    const { entry } = await uploadOne({ number: 5 }, { toStored, value: [saved('old')] })
    expect(entry).toStrictEqual({
      key: expect.any(String),
      status: 'done',
      id: '5',
      name: 'a.txt',
      size: 10,
      type: '',
      href: '/files/5',
    })
    expect(posted()).toEqual(['old', '5'])
  })

  test('is missing, with an error, if toStored gives none', async () => {
    const { entry, takeReports } = await uploadOne({}, { toStored: () => ({}) })
    expect(entry).not.toHaveProperty('id')
    expect(takeReports().map(({ message }) => message)).toEqual([
      'machine-dropzone: `toStored` must return { id }, and gave no id for "a.txt".',
    ])
  })

  test('is missing where there is nowhere to upload', async () => {
    const { told } = renderField({ adapter: undefined })
    await pick('a.txt')
    expect(told.at(-1)).toEqual([expect.not.objectContaining({ id: expect.anything() })])
  })
})

describeBothModes('the props of labels and form libraries', () => {
  const labelled = (zone) => (
    <>
      <label htmlFor="photos">Photos</label>
      {zone}
      <p id="why">Add a caption</p>
    </>
  )
  const tied = { id: 'photos', 'aria-invalid': true, 'aria-describedby': 'why' }

  test.each([
    ['the picker', { accept: '.txt' }, 'file'],
    ['a full zone', { maxFiles: 1 }, 'text'],
    ['a full zone in a form', { maxFiles: 1, name: 'photos' }, 'text'],
    ['a zone with no input', { InputComponent: null }, 'text'],
  ])('reach the control that focus() finds: %s', async (_, props, inputType) => {
    const { handle } = renderZone({ ...tied, ...props }, labelled)
    for (const files of [[], ['a.txt']]) {
      if (files.length > 0) await drop(...files)
      await step(handle.current.focus)
      expect(document.querySelectorAll('#photos')).toHaveLength(1)
      expect(screen.getByLabelText('Photos')).toHaveFocus()
      expect(document.activeElement).toHaveAccessibleName(/^Photos/)
      expect(document.activeElement).toHaveAccessibleDescription(/^Add a caption/)
      expect(document.activeElement).toHaveAttribute('aria-invalid', 'true')
    }
    expect(document.activeElement).toHaveProperty('type', inputType)
  })

  test('focus() falls back on the zone itself, and className adds to its classes', async () => {
    const { handle } = renderZone({ InputComponent: null, className: 'wide' })
    await step(handle.current.focus)
    expect(document.activeElement).toHaveClass('dzu-dropzone wide', { exact: true })
  })

  test('onBlur is called when the focus leaves the zone, and not within it or for the file dialog', async () => {
    const onBlur = vi.fn()
    const { handle } = renderField({ onBlur, value: [saved('a')] }, (zone) => (
      <>
        {zone}
        <button>Save</button>
      </>
    ))
    await step(handle.current.focus)
    await step(() => fireEvent.focusOut(document.activeElement))
    await step(() => captionOf('a.txt').focus())
    expect(onBlur).not.toHaveBeenCalled()
    await step(() => screen.getByText('Save').focus())
    expect(onBlur).toHaveBeenCalledOnce()
  })
})

describeBothModes('describeFailure', () => {
  const failures = [
    new UploadError('network', 'Network error: CORS'),
    new UploadError('http', 'The server replied 422', { status: 422, body: { message: 'The scan is too dark' } }),
    new TypeError('x is not a function'),
    new Error('Your album is full'),
  ]

  test.each([undefined, de])(
    "gives the default rows' words, also for the hook's files and their copies: %#",
    async (labels) => {
      const names = failures.map((_, index) => `${index}.txt`)
      const { fail, handle } = renderZone({ labels, maxSizeBytes: 10 })
      await pick(...names, makeFile('large.txt', 11))
      const hook = renderUploader({ autoUpload: true, concurrency: 9, maxSizeBytes: 10 })
      await hook.add(...names, makeFile('large.txt', 11))
      const describe = (files) => files.map((file) => describeFailure(file, labels))
      expect(describe([handle.current.getFiles()[0], hook.result.current.files[0]])).toEqual([undefined, undefined])

      for (const [index, failure] of failures.entries()) {
        await fail(index, failure)
        await step(() => hook.requests[index].reject(failure))
      }
      const { files, rejections } = hook.result.current
      expect(rowStatuses()[1]).toBe('The scan is too dark')
      expect(describe(handle.current.getFiles())).toEqual(rowStatuses())
      expect(describe([...files, ...rejections])).toEqual(rowStatuses())
      expect(describe(files.map((file) => ({ ...file })))).toEqual(rowStatuses().slice(0, -1))
    },
  )
})
