// Programs for an earlier build, whose results have changed. Each is tested with the advice in docs/upgrading.md.
import { screen } from '@testing-library/react'
import { createUploader } from 'machine-dropzone'
import { expect, test } from 'vitest'
import { button, find, makeFile, pick, renderZone, step } from '../components/helpers'

test.each([
  [200, 'done'],
  [304, 'error_upload'],
  [500, 'error_upload'],
])('an adapter that returns a Response of %i ends in %s', async (status, outcome) => {
  const uploader = createUploader({ adapter: async () => new Response(null, { status }) })
  uploader.addFiles([makeFile('a.txt')])
  await uploader.upload()
  expect(uploader.getFiles()[0].meta.status).toBe(outcome)
  uploader.destroy()
})

test.each([
  [{ inputWithFilesContent: null }, false],
  [{ fileInputWithFilesText: '' }, false],
  [{ inputWithFilesContent: '' }, true],
])('with %j, an input after the first file is %s', async (props, hasInput) => {
  renderZone(props)
  await pick('a.txt')
  expect(find('input[type=file]') !== null).toBe(hasInput)
})

test('labels from before the summary are used, and English fills the gaps', async () => {
  const zone = renderZone({ labels: { cancel: (name) => `Annuler ${name}`, overall: (done, all) => `${done}/${all}` } })
  await pick('a.txt', 'b.txt')
  expect([button('Annuler a.txt'), button('Cancel all'), screen.queryByText('0/2')]).not.toContain(null)
  await zone.finish(0)
})

test("a row's button is found by its verb and the file's name", async () => {
  const zone = renderZone()
  await pick('a.txt', 'b.txt')
  await step(() => button(/^Cancel a\.txt/).click())
  await step(() => button(/^Retry a\.txt/).click())
  expect(zone.sent()).toEqual(['a.txt', 'b.txt', 'a.txt'])
})

test('a handle has every member that it ever had', () => {
  const { handle } = renderZone()
  for (const name of ['addFiles', 'upload', 'cancelAll', 'retryAll', 'clear', 'getFiles', 'open', 'handleFiles']) {
    expect(handle.current[name]).toBeTypeOf('function')
  }
})
