import { describe, expect, test } from 'vitest'
import { sha256 } from '../../support/uploadServer'
import { text } from './driver'
import { sideBySide } from './sideBySide'

const { same } = sideBySide()
const sending = ['getting_upload_params', 'uploading']
const upload = [...sending, 'headers_received', 'done']
const uploading = (lab, props) => ({ getUploadParams: lab.toServer, ...props })

/** Picks a.txt, and waits for it to reach a status. */
async function pickUntil({ show, pick, reaches }, status, makeProps = uploading, argument = undefined) {
  await show(makeProps, argument)
  await pick(text('a.txt'))
  await reaches('a.txt', status)
}

describe('the same statuses as react-dropzone-uploader', () => {
  test('an upload', async () => {
    const { statuses, requests } = await same((zone) => pickUntil(zone, 'done'))
    expect(statuses['a.txt']).toEqual(['preparing', ...upload])
    expect(requests).toMatchObject([
      {
        method: 'POST',
        headers: { 'x-requested-with': 'XMLHttpRequest' },
        file: { field: 'file', name: 'a.txt', type: 'text/plain', sha256: sha256('content of a.txt') },
      },
    ])
  })

  test.each([true, false])('nothing to upload with, autoUpload %s', async (on) => {
    const { statuses } = await same((zone) => pickUntil(zone, 'done', (_, autoUpload) => ({ autoUpload }), on))
    expect(statuses['a.txt']).toEqual(['preparing', 'done'])
  })

  test('a wrong type and no room, where a row in error takes room', async () => {
    const { statuses, result } = await same(async ({ show, pick, reaches, rows, page }) => {
      await show(uploading, { accept: '.txt', maxFiles: 2, maxSizeBytes: 20 })
      await pick(text('a.png', 'x', 'image/png'), text('big.txt', 'x'.repeat(21)), text('b.txt'), text('c.txt'))
      await reaches('b.txt', 'done')
      return { rows: await rows.count(), inputs: await page.locator('input').count() }
    })
    expect(statuses).toMatchObject({ 'a.png': ['rejected_file_type'], 'c.txt': ['rejected_max_files'] })
    expect(result).toEqual({ rows: 2, inputs: 0 })
  })

  test('size limits, which are inclusive', async () => {
    const { statuses, requests } = await same(async ({ show, pick, reaches }) => {
      await show(uploading, { minSizeBytes: 2, maxSizeBytes: 3 })
      await pick(...[1, 2, 3, 4].map((size) => text(`${size}`, 'x'.repeat(size))))
      await reaches('2', 'done')
      await reaches('3', 'done')
    })
    expect([statuses[1], statuses[4]]).toEqual(Array(2).fill(['preparing', 'error_file_size']))
    expect(requests).toHaveLength(2)
  })

  test('refused by validate', async () => {
    const { statuses, result } = await same(async (zone) => {
      await pickUntil(zone, 'error_validation', (lab) => ({ getUploadParams: lab.toServer, validate: () => 'No' }))
      return (await zone.meta('a.txt')).validationError
    })
    expect(statuses['a.txt']).toEqual(['preparing', 'error_validation'])
    expect(result).toBe('No')
  })

  test('autoUpload off, then restart', async () => {
    const { statuses } = await same(async (zone) => {
      await pickUntil(zone, 'ready', uploading, { autoUpload: false })
      await zone.run((lab) => lab.files['a.txt'].restart())
      await zone.reaches('a.txt', 'done')
    })
    expect(statuses['a.txt']).toEqual(['preparing', 'ready', 'started', ...upload])
  })

  test('params without a url, then restart', async () => {
    const { statuses } = await same(async (zone) => {
      await pickUntil(zone, 'error_upload_params', () => ({ getUploadParams: () => ({}) }))
      await zone.show(uploading)
      await zone.run((lab) => lab.files['a.txt'].restart())
      await zone.reaches('a.txt', 'done')
    })
    const failure = ['preparing', 'getting_upload_params', 'error_upload_params']
    expect(statuses['a.txt']).toEqual([...failure, 'restarted', ...upload])
  })

  test.each([
    [{ status: 400 }, 'error_upload'],
    [{ status: 503 }, 'error_upload'],
    ['reset', 'exception_upload'],
  ])('the reply %j, then restart', async (plan, failure) => {
    const { statuses, requests } = await same(async (zone) => {
      zone.uploads.next(plan)
      await pickUntil(zone, failure)
      await zone.run((lab) => lab.files['a.txt'].restart())
      await zone.reaches('a.txt', 'done')
    })
    expect(statuses['a.txt']).toEqual(['preparing', ...sending, failure, 'restarted', ...upload])
    expect(requests).toHaveLength(2)
  })

  test('restart after done', async () => {
    const { statuses } = await same(async (zone) => {
      await pickUntil(zone, 'done')
      await zone.run((lab) => lab.files['a.txt'].restart())
      await zone.uploads.request(1)
      await zone.reaches('a.txt', 'done')
    })
    expect(statuses['a.txt']).toEqual(['preparing', ...upload, 'restarted', ...upload])
  })

  test('a timeout', async () => {
    const { statuses } = await same(async (zone) => {
      zone.uploads.next('hold')
      await pickUntil(zone, 'exception_upload', uploading, { timeout: 2000 })
      await expect.poll(() => zone.uploads.requests[0].state).toBe('aborted')
    })
    expect(statuses['a.txt']).toEqual(['preparing', ...sending, 'exception_upload'])
  })

  const interrupt = (script, last) => async (zone) => {
    zone.uploads.next('hold')
    await pickUntil(zone, 'uploading')
    const request = await zone.uploads.request(0)
    await zone.run(script)
    await zone.reaches('a.txt', last)
    await expect.poll(() => request.state).toBe('aborted')
    return zone.rows.count()
  }

  test('cancel, then remove', async () => {
    const { statuses, result } = await same(
      interrupt(({ files }) => (files['a.txt'].cancel(), files['a.txt'].remove()), 'removed'),
    )
    expect(statuses['a.txt']).toEqual(['preparing', ...sending, 'aborted', 'removed'])
    expect(result).toBe(0)
  })

  test('cancel, then restart', async () => {
    const { statuses } = await same(
      interrupt(({ files }) => (files['a.txt'].cancel(), files['a.txt'].restart()), 'done'),
    )
    expect(statuses['a.txt']).toEqual(['preparing', ...sending, 'aborted', 'restarted', ...upload])
  })

  test('unmount while uploading', async () => {
    const { statuses } = await same(interrupt((lab) => lab.render(null), 'aborted'))
    expect(statuses['a.txt']).toEqual(['preparing', ...sending, 'aborted'])
  })

  test('initialFiles, at first and later', async () => {
    const { requests } = await same(async ({ show, reaches }) => {
      for (const name of ['a.txt', 'b.txt']) {
        await show((lab, given) => ({ getUploadParams: lab.toServer, initialFiles: [new File(['x'], given)] }), name)
        await reaches(name, 'done')
      }
    })
    expect(requests.map(({ file }) => file.name)).toEqual(['a.txt', 'b.txt'])
  })
})

describe('the same requests as react-dropzone-uploader', () => {
  test('async params with fields, headers and a method', async () => {
    const { requests } = await same((zone) =>
      pickUntil(zone, 'done', () => ({
        getUploadParams: async ({ meta }) => ({
          url: `/upload/${meta.name}?v=1`,
          method: 'PATCH',
          fields: { key: 'k', count: 2 },
          headers: { Authorization: 'Bearer t' },
        }),
      })),
    )
    expect(requests).toMatchObject([
      { method: 'PATCH', url: '/upload/a.txt?v=1', headers: { authorization: 'Bearer t' } },
    ])
    expect(requests[0].fields.map(([name]) => name)).toEqual(['key', 'count', 'file'])
  })

  test('a raw PUT', async () => {
    const { requests } = await same((zone) =>
      pickUntil(zone, 'done', () => ({
        getUploadParams: ({ file }) => ({ url: '/upload', method: 'put', body: file }),
      })),
    )
    expect(requests).toMatchObject([{ method: 'PUT', fields: [], file: { sha256: sha256('content of a.txt') } }])
  })

  test("the app's own form, which leaves out `fields`", async () => {
    const { requests } = await same((zone) =>
      pickUntil(zone, 'done', () => ({
        getUploadParams({ file }) {
          const body = new FormData()
          body.append('photo', file)
          return { url: '/upload', body, fields: { unused: 'x' } }
        },
      })),
    )
    expect(requests[0].fields).toEqual([['photo', 'a.txt']])
  })

  test('a file that the app swaps in while preparing', async () => {
    const { requests } = await same((zone) =>
      pickUntil(zone, 'done', (lab) => ({
        getUploadParams: lab.toServer,
        onChangeStatus: (file, status) => void (status === 'preparing' && (file.file = new File(['new'], 'b.txt'))),
      })),
    )
    expect(requests[0].file).toMatchObject({ name: 'b.txt', sha256: sha256('new') })
  })
})
