import { screen, waitFor } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { fire, png, transferOf } from '../react-dropzone/helpers'
import { describeBothModes } from '../support/strictMode'
import { catchReports, step } from './helpers'
import { renderWayIn, slowFolder } from './waysIn'

/** The component waits a moment before it says so. */
const expectReading = (root, isReading) =>
  waitFor(() => expect(root.matches('[data-reading], :has(.dzu-reading)')).toBe(isReading))

function give({ root, button }, type, transfer) {
  button.focus()
  return fire(type, root, { [type === 'drop' ? 'dataTransfer' : 'clipboardData']: transfer })
}

describe.each([
  ['MachineDropzone', 'drop'],
  ['MachineDropzone', 'paste'],
  ['useDropzone', 'drop'],
  ['Dropzone', 'drop'],
  ['usePaste', 'paste'],
  ['attachDropzone', 'drop'],
  ['attachDropzone', 'paste'],
])('%s, after a %s of a folder', (way, type) => {
  test('is reading until the last of two folders has been read, or has failed', async () => {
    catchReports()
    const zone = renderWayIn(way)
    const [first, second] = [slowFolder('first'), slowFolder('second')]
    await give(zone, type, first.transfer)
    await expectReading(zone.root, true)
    await give(zone, type, second.transfer)
    await give(zone, type, transferOf(png()))
    await step(() => second.next('b.txt'))
    await step(second.end)
    expect(zone.names()).toEqual(['a.png', 'b.txt'])
    await expectReading(zone.root, true)

    await step(first.fail)
    await expectReading(zone.root, false)
  })
})

describeBothModes('a zone that is unmounted', () => {
  test.each([
    ['MachineDropzone', 'drop'],
    ['useDropzone', 'drop'],
    ['usePaste', 'paste'],
  ])('%s reads no further', async (way, type) => {
    const zone = renderWayIn(way)
    const folder = slowFolder('trip')
    await give(zone, type, folder.transfer)
    await step(() => folder.next('a.txt'))
    await step(zone.unmount)
    await step(() => folder.next('b.txt'))
    expect([folder.reads.length, zone.names()]).toEqual([2, []])
  })
})

test('a detached element stops saying that it reads, and its uploader still gets the files', async () => {
  const zone = renderWayIn('attachDropzone')
  const folder = slowFolder('trip')
  await give(zone, 'drop', folder.transfer)
  await expectReading(zone.root, true)
  zone.unmount()
  expect(zone.root).not.toHaveAttribute('data-reading')
  await step(() => folder.next('a.txt'))
  await step(folder.end)
  expect(zone.names()).toEqual(['a.txt'])
})

test("react-dropzone's `isProcessing` holds while a folder is read", async () => {
  const zone = renderWayIn('react-dropzone')
  const folder = slowFolder('trip')
  await give(zone, 'drop', folder.transfer)
  await expectReading(zone.root, true)
  await step(folder.end)
  await expectReading(zone.root, false)
})

test("the component shows and announces a slow `getFilesFromEvent` in the app's words, until it throws", async () => {
  const reports = catchReports()
  let fail
  const getFilesFromEvent = () => new Promise((_, reject) => (fail = reject))
  const zone = renderWayIn('MachineDropzone', { getFilesFromEvent, labels: { reading: 'Lese' } })
  await give(zone, 'drop', transferOf(png()))
  await waitFor(() => expect(screen.getByRole('status')).toHaveTextContent('Lese'), { timeout: 5000 })
  expect(zone.root.querySelector('.dzu-reading')).toHaveTextContent('Lese')
  await step(() => fail(new Error('No')))
  await expectReading(zone.root, false)
  expect(reports).toHaveBeenCalledOnce()
})
