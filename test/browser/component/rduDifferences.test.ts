import { describe, expect, test } from 'vitest'
import { dropFiles } from '../../support/drag'
import { closeAfterTest } from '../../support/fixtures'
import { createTempFolder } from '../../support/tempFolder'
import { text } from './driver'
import { sideBySide } from './sideBySide'

const { both } = sideBySide()

describe('differences from react-dropzone-uploader, on purpose', () => {
  test('multiple={false} also holds for a drop', async () => {
    const folder = closeAfterTest(createTempFolder({ 'a.txt': 'a', 'b.txt': 'b' }))
    const { theirs, ours } = await both(async ({ show, zone, reaches }) => {
      await show(() => ({ multiple: false }))
      await dropFiles(zone, [folder.path('a.txt'), folder.path('b.txt')])
      await reaches('a.txt', 'done')
    })
    expect(theirs.statuses['b.txt'][0]).toBe('preparing')
    expect(ours.statuses['b.txt']).toEqual(['rejected_max_files'])
  })

  test('a null header is left out', async () => {
    const { theirs, ours } = await both(async ({ show, pick, reaches }) => {
      await show(() => ({ getUploadParams: () => ({ url: '/upload', headers: { 'X-Requested-With': null } }) }))
      await pick(text('a.txt'))
      await reaches('a.txt', 'done')
    })
    expect(theirs.requests[0].headers).toHaveProperty('x-requested-with')
    expect(ours.requests[0].headers).not.toHaveProperty('x-requested-with')
  })

  test('allFiles is the same, bar that the `removed` call no longer lists the file', async () => {
    const { theirs, ours } = await both(async ({ show, pick, reaches, run }) => {
      await show(() => ({ accept: '.txt' }))
      await pick(text('a.txt'), text('c.png'), text('b.txt'))
      await reaches('b.txt', 'done')
      await run((lab) => lab.files['a.txt'].remove())
      return run((lab) => lab.calls)
    })
    expect(ours.result.slice(0, -1)).toEqual(theirs.result.slice(0, -1))
    expect(theirs.result.at(-1).all).toEqual(['a.txt', 'b.txt'])
    expect(ours.result.at(-1).all).toEqual(['b.txt'])
  })

  const lastStatuses = ({ theirs, ours }) => [theirs, ours].map(({ statuses }) => statuses['a.txt'].at(-1))

  test('restart() does not upload a refused file', async () => {
    const outcome = await both(async ({ show, pick, reaches, run, statuses }) => {
      await show((lab) => ({ getUploadParams: lab.toServer, maxSizeBytes: 1 }))
      await pick(text('a.txt'))
      await reaches('a.txt', 'error_file_size')
      await run((lab) => lab.files['a.txt'].restart())
      return (await statuses('a.txt')).includes('restarted')
    })
    expect([outcome.theirs.result, outcome.ours.result]).toEqual([true, false])
  })

  test('cancel() also works while params are pending', async () => {
    const outcome = await both(async ({ show, pick, reaches, run }) => {
      await show(() => ({ getUploadParams: () => new Promise(() => {}) }))
      await pick(text('a.txt'))
      await reaches('a.txt', 'getting_upload_params')
      await run((lab) => lab.files['a.txt'].cancel())
    })
    expect(lastStatuses(outcome)).toEqual(['getting_upload_params', 'aborted'])
  })

  test('an empty array from validate is no objection', async () => {
    const outcome = await both(async ({ show, pick, statuses }) => {
      await show(() => ({ validate: () => [] }))
      await pick(text('a.txt'))
      await expect.poll(() => statuses('a.txt')).toHaveLength(2)
    })
    expect(lastStatuses(outcome)).toEqual(['error_validation', 'done'])
  })

  test('Submit does not submit a form around the zone, and the rows are in a list', async () => {
    const { theirs, ours } = await both(async ({ show, pick, reaches, button, page }) => {
      await show(() => ({ onSubmit() {} }))
      await pick(text('a.txt'))
      await reaches('a.txt', 'done')
      const type = await button('Submit').evaluate((element: HTMLButtonElement) => element.type)
      return [type, await page.locator('.dzu-dropzone > .dzu-previewContainer').count()]
    })
    expect([theirs.result, ours.result]).toEqual([
      ['submit', 1],
      ['button', 0],
    ])
  })
})
