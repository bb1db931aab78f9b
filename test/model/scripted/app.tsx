import { act, fireEvent, render, renderHook, screen, waitFor } from '@testing-library/react'
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, test } from 'vitest'
import { drop, nameIn, rows } from '../page'
import { openZone, report } from './zone'

const textFile = (name) => new File(['x'], name)

/** What the app's own code, its form and its adapter can do to a dropzone. */
export function testApp() {
  test('the file that the app puts in place of another is the one sent', async () => {
    const zone = openZone({ autoUpload: false })
    const swapped = report('swapped')
    await zone.add()
    act(() => void (zone.file().file = swapped))
    zone.press('Upload')
    expect((await zone.request()).file).toBe(swapped)
  })

  test('`setData` reaches the adapter', async () => {
    const zone = openZone({ autoUpload: false })
    await zone.add()
    act(() => zone.file().setData({ caption: 'Mine' }))
    zone.press('Upload')
    expect((await zone.request()).context.data).toEqual({ caption: 'Mine' })
  })

  test("a new `value` replaces a row's data", async () => {
    const saved = { id: '7', name: 'report.txt', size: 5 }
    const zone = openZone({ value: [{ ...saved, data: { caption: 'Old' } }] })
    await zone.shows('done')
    zone.change({ value: [{ ...saved, data: { alt: 'New' } }] })
    await waitFor(() => expect(zone.file().meta.data).toEqual({ alt: 'New' }))
  })

  test('the row shows the progress of `process`', async () => {
    let tell
    const zone = openZone({ process: (_, { onProgress }) => new Promise(() => (tell = onProgress)) })
    await zone.add()
    await act(async () => zone.adapter.requests[0].succeed())
    act(() => tell(40))
    await waitFor(() => expect(zone.row().querySelector('progress').value).toBe(40))
  })

  test('a file in the editor goes on when the editor is switched off', async () => {
    const zone = openZone({ editor: { takes: () => true, open: () => () => {} } })
    await zone.add()
    await zone.shows('preparing editing')
    zone.change({ editor: undefined })
    await zone.shows('uploading sending')
  })

  test('an upload that the adapter creates after Cancel is deleted', async () => {
    const discarded = []
    const discard = async (checkpoint) => void discarded.push(checkpoint)
    const zone = openZone({ adapter: Object.assign(createFakeAdapter(), { discard }) })
    await zone.add()
    zone.press('Cancel')
    act(() => zone.adapter.requests[0].context.saveCheckpoint({ id: 'late' }))
    await waitFor(() => expect(discarded).toEqual([{ id: 'late' }]))
  })

  test('a file that is retried as the component unmounts is not sent', async () => {
    const zone = openZone({ onChangeStatus: (file, status) => void (status === 'aborted' && file.restart()) })
    await zone.add()
    await act(async () => zone.close())
    expect(zone.adapter.requests.map(({ state }) => state)).toEqual(['aborted'])
  })

  test("the keyboard moves a row, and the form's reset empties the list", async () => {
    render(
      <form aria-label="Claim">
        <MachineDropzone name="files" reorderable />
      </form>,
    )
    drop([textFile('a.txt'), textFile('b.txt')])
    await waitFor(() => expect(rows()).toHaveLength(2))
    fireEvent.keyDown(rows()[0].querySelector('button'), { key: 'ArrowDown' })
    await waitFor(() => expect(rows().map(nameIn)).toEqual(['b.txt', 'a.txt']))
    act(() => screen.getByRole('form').reset())
    await waitFor(() => expect(rows()).toEqual([]))
  })

  test('the hook gives a refused file no row, and forgets it when no files are added', async () => {
    const { result } = renderHook(() => useUploader({ adapter: createFakeAdapter(), maxFileSize: 1 }))
    await act(async () => result.current.addFiles([report()]))
    expect([result.current.files.length, result.current.rejections.length]).toEqual([0, 1])
    await act(async () => result.current.addFiles([]))
    expect(result.current.rejections).toEqual([])
  })
}
