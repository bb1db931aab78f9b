import { randomBytes } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { text } from '../browser/component/commandLab'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { createUploadRecorder, sha256, startUploadServer } from '../support/uploadServer'
import { shareBrowser } from './support/fixtures'

const { openLab } = shareBrowser()
const uploading = (lab, props) => ({ getUploadParams: lab.toServer, ...props })
const retrying = (lab) => ({
  getUploadParams: ({ meta }) => ({ url: `/upload?${meta.name}-${lab.notes.push(meta.name)}` }),
  maxRetries: 2,
  retryDelay: 1,
  concurrency: 1,
})

describe('replies', () => {
  test('a 422 body is readable in the error_upload callback, where remove() is last', async () => {
    const { show, pick, uploads, reaches, notes, statuses, names } = await openLab()
    const body = { message: 'Not an invoice' }
    uploads.next({ status: 422, body })
    await show((lab) => ({
      getUploadParams: lab.toServer,
      onChangeStatus({ meta, xhr, remove }, status) {
        if (status !== 'error_upload') return
        lab.notes.push(meta.error, JSON.parse(xhr.responseText))
        remove()
      },
    }))
    await pick(text('a.txt'))
    await reaches('a.txt', 'removed')
    const error = { code: 'http', status: 422, body, message: 'The server replied 422: Not an invoice' }
    expect(await notes()).toEqual([error, body])
    expect([(await statuses('a.txt')).slice(-2), await names()]).toEqual([['error_upload', 'removed'], []])
  })

  test('an HTML error page gives a short message, and is kept apart', async () => {
    const { show, pick, uploads, reaches, meta, page } = await openLab()
    const body = `<!doctype html><h1>Bad gateway</h1>${'<p>Sorry</p>'.repeat(99)}`
    uploads.next({ status: 502, body, headers: { 'Content-Type': 'text/html' } })
    await show(uploading)
    await pick(text('a.txt'))
    await reaches('a.txt', 'error_upload')
    await expect.poll(() => page.texts('.dzu-previewStatus')).toEqual(['Something went wrong. Try again later'])
    expect((await meta('a.txt')).error).toMatchObject({ message: 'The server replied 502', body })
  })

  test('remove() in the headers_received callback leaves the file on the server', async () => {
    const { show, pick, uploads, reaches, statuses, run } = await openLab()
    await show((lab) => ({
      getUploadParams: lab.toServer,
      onChangeStatus: (file, status) => status === 'headers_received' && file.remove(),
    }))
    await pick(text('a.txt'))
    await reaches('a.txt', 'removed')
    await expect.poll(() => run((lab) => lab.files['a.txt'].xhr.responseText)).toContain(sha256('content of a.txt'))
    expect((await statuses('a.txt')).slice(-2)).toEqual(['headers_received', 'removed'])
    expect(uploads.requests.map(({ state }) => state)).toEqual(['answered'])
  })

  test('a request that CORS blocks is a network error that says so', async () => {
    const server = closeAfterTest(await serve(createUploadRecorder().handler))
    const { show, pick, reaches, meta } = await openLab()
    await show((_, url) => ({ getUploadParams: () => ({ url }) }), server.url)
    await pick(text('a.txt'))
    await reaches('a.txt', 'exception_upload')
    expect((await meta('a.txt')).error).toEqual({ code: 'network', message: expect.stringContaining('CORS') })
  })

  test('fieldName and withCredentials reach another origin, and the reply is on meta', async () => {
    const server = closeAfterTest(await startUploadServer())
    const { show, pick, reaches, meta, page } = await openLab()
    // A cookie belongs to a host, whatever the port.
    await page.evaluate(`document.cookie = 'who=me'`)
    await show(
      (_, url) => ({
        getUploadParams: ({ meta }) => ({ url, fieldName: 'doc', withCredentials: meta.name === 'with' }),
      }),
      server.url,
    )
    for (const name of ['with', 'without']) await pick(text(name)).then(() => reaches(name, 'done'))
    expect(server.requests.map(({ file, headers }) => `${file.field} ${headers.cookie}`)).toEqual([
      'doc who=me',
      'doc undefined',
    ])
    expect((await meta('with')).response).toMatchObject({ name: 'with' })
  })
})

describe('progress', () => {
  test('a file shows how far it has got, stops on Cancel, and arrives whole after Retry', async () => {
    const { show, page, uploads, button, reaches, statuses } = await openLab()
    // More than the sockets' buffers hold, so that a server that stops reading halts it part of the way.
    const file = { name: 'video é.bin', buffer: randomBytes(40_000_000) }
    const progress = () => page.evaluate(`document.querySelector('.dzu-previewContainer progress')?.position ?? 0`)
    uploads.next('stall')
    await show(uploading)
    await page.pick(file)
    await expect.poll(progress).toBeGreaterThan(0)
    expect(await progress()).toBeLessThan(1)

    await button('Cancel…').click()
    await reaches(file.name, 'aborted')
    // Reading on finds the connection closed before the body's end.
    await (await uploads.request(0)).answer()
    expect(uploads.requests[0].state).toBe('aborted')

    await page.press('Enter')
    await reaches(file.name, 'done')
    expect((await statuses(file.name)).slice(3)).toEqual([
      'aborted',
      'restarted',
      'getting_upload_params',
      'uploading',
      'headers_received',
      'done',
    ])
    expect(uploads.requests.slice(1)).toMatchObject([{ file: { name: file.name, sha256: sha256(file.buffer) } }])
  })

  test.each([
    ['zero bytes in a form', '', false],
    ['zero bytes raw, which has no progress events', '', true],
    ['one byte in a form', 'x', false],
  ])('%s starts at 0, stays in range and finishes', async (_, content, isRaw) => {
    const { show, pick, reaches, notes } = await openLab()
    await show(
      (lab, raw) => ({
        getUploadParams: ({ file }) => ({ url: '/upload', body: raw ? file : undefined }),
        LayoutComponent: ({ input, files, progress }) => {
          if (files[0]) lab.notes.push(files[0].meta.percent, progress.percent)
          return input
        },
      }),
      isRaw,
    )
    await pick(text('a.txt', content))
    await reaches('a.txt', 'done')
    const percents = await notes()
    expect([percents.slice(0, 2), percents.slice(-2)].flat()).toEqual([0, 0, 100, 100])
    expect(percents.filter((percent) => !(percent >= 0 && percent <= 100))).toEqual([])
  })
})

describe('retries', () => {
  test.each([400, 401, 403, 413])('%i is not retried', async (status) => {
    const { show, pick, uploads, reaches } = await openLab()
    uploads.next({ status })
    await show(retrying)
    await pick(text('a'))
    await reaches('a', 'error_upload')
    expect(uploads.requests).toHaveLength(1)
  })

  test.each(['reset', { status: 408 }, { status: 429 }, { status: 500 }])(
    '%j is retried through the queue, with fresh params and no extra call',
    async (plan: any) => {
      const { show, pick, uploads, reaches, statuses } = await openLab()
      uploads.next(plan)
      await show(retrying)
      await pick(text('a'), text('b'))
      await reaches('a', 'done')
      expect(uploads.requests.map(({ url }) => url)).toEqual(['/upload?a-1', '/upload?b-2', '/upload?a-3'])
      expect(await statuses('a')).toEqual([
        'preparing',
        'getting_upload_params',
        'uploading',
        'headers_received',
        'done',
      ])
    },
  )

  test('every way out of an upload frees its slot', async () => {
    const { show, pick, uploads, reaches, button, run } = await openLab()
    uploads.next({}, { status: 500 }, 'reset', 'hold', 'hold')
    await show((lab) => ({
      concurrency: 1,
      getUploadParams: ({ meta }) =>
        meta.name === 'throws' ? lab.nothing() : meta.name === 'no-url' ? {} : lab.toServer(),
    }))
    await pick(
      ...['done', 'refused', 'reset', 'throws', 'no-url', 'cancelled', 'removed', 'last'].map((name) => text(name)),
    )
    await uploads.request(3)
    await button('Cancel cancelled').click()
    const removed = await uploads.request(4)
    await run((lab) => lab.files.removed.remove())
    await reaches('last', 'done')
    await expect.poll(() => removed.state).toBe('aborted')
  })

  test('six files upload at once by default, and the rest have not been asked for params', async () => {
    const { show, pick, uploads, notes } = await openLab()
    uploads.always('hold')
    await show((lab) => ({ getUploadParams: ({ meta }) => (lab.notes.push(meta.name), lab.toServer()) }))
    await pick(...[...'abcdefgh'].map((name) => text(name)))
    await uploads.request(5)
    expect((await notes()).join('')).toBe('abcdef')
  })
})

test('following a slow link to a download does not pass for a change to the file', async () => {
  const download = (_request, response) =>
    setTimeout(() => response.writeHead(204, { 'Content-Disposition': 'attachment' }).end(), 1500)
  const { show, pick, page, uploads, reaches } = await openLab('component', { routes: { '/report': download } })
  uploads.next('hold')
  await show((lab) => ({ getUploadParams: lab.toServer, retryDelay: 2000, maxRetries: 2 }))
  await pick(text('a.txt'))
  const first = await uploads.request(0)
  await page.evaluate(`void setTimeout(() => (location.href = '/report'))`)
  await page.running.browser.pause(1800)
  // Only Chromium lets the first request live.
  if (first.state === 'open') await first.answer({ status: 200 })
  await reaches('a.txt', 'done')
})
