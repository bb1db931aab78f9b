import { fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { UploadError, validateFiles } from 'machine-dropzone'
import { en } from 'machine-dropzone/locales'
import { describe, expect, test, vi } from 'vitest'
import { button, drop, find, makeFile, pick, press, renderZone, rowStatuses, step, textsOf } from './helpers'

const sized = (size) => Object.defineProperty(makeFile('a'), 'size', { value: size })
const details = () => find('.dzu-previewDetails').textContent

describe('the empty zone', () => {
  test.each([
    [{ accept: 'image/*,.pdf', maxSizeBytes: 5e6 }, 'Only images or PDF · Up to 5 MB'],
    [{ accept: 'image/jpeg, .JPG,image/png,application/msword' }, 'Only JPG, PNG, or DOC'],
    [{ accept: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' }, 'Only XLSX'],
    [{ minSizeBytes: 1024, maxTotalBytes: 2e9, maxFiles: 3 }, 'At least 1 kB · Up to 2 GB in total · Up to 3 files'],
    [{ accept: 'application/vnd.google-earth.kml+xml,.png', maxFiles: 2 }, 'Up to 2 files'],
    [{ accept: 'image/svg+xml,.tar.gz,application/x-foo' }, 'Only SVG, TAR.GZ, or FOO'],
    [{ accept: 'application/*,.png', maxSizeBytes: 1.5 * 2 ** 20 }, 'Up to 1.5 MB'],
  ])('states %o', (props, text) => {
    renderZone(props)
    const input = screen.getByLabelText('Drag Files or Click to Browse')
    expect(screen.getByText(text)).toHaveClass('dzu-limits')
    expect(input).toHaveAccessibleName('Drag Files or Click to Browse')
    expect(input).toHaveAccessibleDescription(text)
  })

  test.each([
    {},
    { accept: '*/*', maxSizeBytes: Infinity, minSizeBytes: 1, maxFiles: 1 },
    { maxSizeBytes: 5e6, inputContent: 'Mine' },
    { maxSizeBytes: 5e6, labels: { limits: () => '' } },
  ])('adds nothing with %o', (props) => {
    renderZone(props)
    expect(find('.dzu-limits')).toBeNull()
  })

  test('a refusal names the types in the same words', async () => {
    renderZone({ accept: 'image/*,application/pdf' })
    await drop('a.txt')
    expect(textsOf('.dzu-notice li > span')).toEqual(['Not an accepted type (images or PDF)'])
  })
})

describe('sizes', () => {
  test.each([
    [{ maxSizeBytes: 5e6 }, 6e6, '6.0 MB · Larger than 5 MB'],
    [{ maxSizeBytes: 5e6 }, 2e6, '2.0 MB · Ready'],
    [{ maxSizeBytes: 5 * 2 ** 20 }, 6 * 2 ** 20, '6.0 MB · Larger than 5 MB'],
    [{ maxSizeBytes: 2e9 }, 3e9, '3.0 GB · Larger than 2 GB'],
    [{ maxSizeBytes: 50e6 }, 50.1e6, '50.1 MB · Larger than 50 MB'],
    [{ maxSizeBytes: 50e6 }, 50e6 + 1, '50,000,001 bytes · Larger than 50 MB'],
    [{ maxSizeBytes: 1_234_567 }, 2e6, '2.0 MB · Larger than 1,234,567 bytes'],
    [{ minSizeBytes: 1e4, maxSizeBytes: 2 ** 30 }, 9990, '9.99 kB · Smaller than 10 kB'],
    [{ maxTotalBytes: 1e7 }, 1.02e7, '10.2 MB · Over the total limit of 10 MB'],
  ])('with %o, %d bytes read "%s"', async (props, size, text) => {
    renderZone({ autoUpload: false, ...props })
    await pick(sized(size))
    expect(details()).toBe(text)
  })

  test("an app's own `size` words every size, and gets no second argument", async () => {
    renderZone({
      autoUpload: false,
      maxSizeBytes: 5e6,
      labels: { size: (bytes, decimals = 2) => bytes.toFixed(decimals) },
    })
    await pick(sized(7))
    expect(details()).toBe('7.00 · Ready')
  })

  test('the hooks word a limit in the same way', () => {
    expect(validateFiles([sized(6e6)], { maxFileSize: 5e6 }).rejected[0].errors[0].message).toBe('Larger than 5 MB')
  })

  test('a round limit reads as it was set, and a size never reads as if it were on the other side', () => {
    const UNITS = ['kB', 'MB', 'GB']
    const limits = fc.tuple(fc.integer({ min: 1, max: 99 }), fc.constantFrom(1000, 1024), fc.nat(2))
    const property = fc.property(limits, fc.integer({ min: -900, max: 1e6 }), ([amount, base, step], excess) => {
      const limit = amount * base ** (step + 1)
      expect(en.sizeByLimit(limit, limit)).toBe(`${amount} ${UNITS[step]}`)
      const [figure, unit] = en.sizeByLimit(limit + excess, limit).split(' ')
      const read = Number(figure.replaceAll(',', '')) * base ** (UNITS.indexOf(unit) + 1)
      expect(Math.sign(Math.round(read - limit))).toBe(Math.sign(excess))
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
  })
})

describe('a failure', () => {
  const reply = (status, body: unknown = '') =>
    new UploadError('http', `The server replied ${status}`, { status, body })
  const UNKNOWN = 'Something went wrong. Try again later'

  test.each([
    [new TypeError('Failed to fetch'), 'Connection lost. Check your internet and try again'],
    [new UploadError('stalled', 'The upload stalled'), 'The upload took too long. Check your internet and try again'],
    [reply(401, 'Unauthorized'), 'Sign in and try again'],
    [reply(403, { message: 'Your plan has ended' }), 'Your plan has ended'],
    [reply(401, { message: 'Your session has ended.' }), 'Your session has ended. · Sign in and try again'],
    [reply(404, 'Not Found'), UNKNOWN],
    [reply(404, 'Cannot POST /upload'), UNKNOWN],
    [reply(413, 'request entity too large'), 'Too large for this site. Choose a smaller file'],
    [reply(422, { error: 'Virus found' }), 'Virus found'],
    [reply(422, { message: 'The scan is <b>too dark</b>' }), 'The scan is <b>too dark</b>'],
    // As it comes back after a reload, with no body.
    [new UploadError('http', 'The server replied 409: The album is closed', { status: 409 }), 'The album is closed'],
    [reply(400, { error: 'ERR_BAD_FIELD' }), 'This site refused the file. Choose another'],
    [reply(429, 'Too Many Requests'), 'This site is busy. Try again later'],
    [reply(500, 'connect ECONNREFUSED'), UNKNOWN],
    [reply(301), UNKNOWN],
    [{ status: 413, message: 'Request failed with status code 413' }, 'Too large for this site. Choose a smaller file'],
    [new UploadError('misconfigured', 'A web page answered'), UNKNOWN],
    [new UploadError('adapter', 'The tus server kept none of the bytes that it was sent'), UNKNOWN],
    [new TypeError("Cannot read properties of undefined (reading 'id')"), UNKNOWN],
    [reply(409, 'Upload-Offset conflict'), UNKNOWN],
    [reply(410, 'Gone'), UNKNOWN],
    [reply(419, { message: 'CSRF token mismatch.' }), 'Sign in and try again'],
    [new Error('timeout of 5000ms exceeded'), UNKNOWN],
    [new Error('Upload failed: 500'), UNKNOWN],
    [new Error('Internal Server Error'), UNKNOWN],
    [new ReferenceError('Cannot access it yet'), UNKNOWN],
    [new Error('Upload failed: your album is full'), 'Upload failed: your album is full'],
    [new Error('Folder not found'), 'Folder not found'],
  ])('%o reads "%s", and meta.error keeps the detail', async (error, text) => {
    const zone = renderZone()
    await pick('a')
    await zone.fail(0, error as Error)
    expect([rowStatuses(), zone.files['a'].meta.error.message]).toEqual([[text], error.message])
  })
})

describe('a row', () => {
  test("shows the server's sentence even if the file's name in it looks like code", async () => {
    const zone = renderZone()
    await pick('IMG_422.jpg')
    await zone.fail(0, new UploadError('http', 'No', { status: 422, body: { message: 'IMG_422.jpg is too dark' } }))
    expect(rowStatuses()).toEqual(['IMG_422.jpg is too dark'])
  })

  test.each([413, 415, 422])('has no Retry after a %d, though `restart()` sends the file again', async (status) => {
    const zone = renderZone()
    await pick('a')
    await zone.fail(0, new UploadError('http', 'No', { status }))
    expect([button('Retry a'), button('Remove a')]).toEqual([null, expect.anything()])
    await step(() => zone.files['a'].restart())
    expect(zone.sent()).toEqual(['a', 'a'])
  })

  test.each([400, 401, 403, 404, 409, 429, 500])('has Retry after a %d', async (status) => {
    const zone = renderZone()
    await pick('a')
    await zone.fail(0, new UploadError('http', 'No', { status }))
    await press('Retry a')
    expect(zone.sent()).toEqual(['a', 'a'])
  })

  test('that is cancelled after its last byte says that the file may be stored, also aloud', async () => {
    const zone = renderZone()
    await pick('a', 'b')
    await step(() => zone.requests[0].onProgress(100))
    await press('Cancel a')
    await screen.findByText(/a cancelled: Cancelled, but it may have been stored/)
    await press('Cancel b')
    expect(rowStatuses()).toEqual(['Cancelled, but it may have been stored', 'Cancelled'])
  })

  test('that needs its file again says how far it got, and its button opens the picker', async () => {
    const zone = renderZone({ maxFiles: 1 })
    await pick(makeFile('a', 10))
    await step(() => zone.requests[0].onProgress(40))
    await zone.fail(0, new UploadError('file-unreadable', 'Add it again'))
    expect(details()).toBe('10 bytes · 40% · Add it again')
    const opened = vi.fn()
    find('input[type=file]').addEventListener('click', opened)
    await press('Add a again')
    expect(opened).toHaveBeenCalledOnce()
  })

  test('of a stored file has a picture and a link only where the app gives them', () => {
    const storedFiles = [
      { name: 'bare', size: 1, url: '/bare.png', type: 'image/png' },
      { name: 'full', size: 1, url: '/full.png', previewUrl: '/full.png', href: '/full.png' },
      ...['javascript:alert(1)//', ' JavaScript:a', 'java\tscript:a', 'data:text/html,a'].map((href) => ({
        name: 'script',
        size: 1,
        url: href,
        href,
      })),
    ]
    renderZone({ storedFiles })
    const found = [...document.querySelectorAll('[src], [href]')]
    expect(found.map((one) => one.getAttribute('src') ?? one.outerHTML.split('>')[0])).toEqual([
      '/full.png',
      '<a href="/full.png" target="_blank" rel="noreferrer"',
    ])
    fireEvent.error(found[0])
    expect(find('img')).toBeNull()
  })
})
