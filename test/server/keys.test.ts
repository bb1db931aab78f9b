import { parse } from 'content-disposition'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FILE, setUpHandler } from './handler'

const AWKWARD = [
  '.',
  '..',
  '/',
  '\\',
  '\0',
  '\n',
  ' ',
  '%2F',
  '?',
  '#',
  '\u202e',
  '\u200d',
  '\ud800',
  '\udc00',
  '𠮷',
  'e\u0301',
  '.png',
]
const unit = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }))
const anyText = fc
  .tuple(fc.string({ unit, minLength: 1 }), fc.constantFrom(1, 1, 300))
  .map(([text, times]) => text.repeat(times).slice(0, 2000))

function expectSafe(key: string, url: string, segmentCount: number): void {
  const segments = key.split('/')
  expect(segments).toHaveLength(segmentCount)
  expect(Buffer.byteLength(key)).toBeLessThanOrEqual(1024)
  expect(segments.filter((segment) => /^\.*$/.test(segment) || Buffer.byteLength(segment) > 255)).toEqual([])
  expect(key).not.toMatch(/[\p{C}\p{Z}\\?#]/u)
  expect(decodeURIComponent(new URL(url).pathname)).toBe(`/files/${key}`)
}

test('any name gives a safe key of its own, which the handler then knows', async () => {
  const { call } = await setUpHandler({ keyPrefix: 'p'.repeat(255), authorize: () => 'u'.repeat(255) })
  const keys = new Set()
  const property = fc.asyncProperty(anyText, async (name) => {
    const { key, url, headers } = (await call('signPut', { ...FILE, name })).body
    expect(key).toMatch(/^[\w./-]+$/)
    expect(headers['Content-Disposition'] ?? '').toMatch(/^[ -~]{0,1400}$/)
    expectSafe(key, url, 4)
    expect(key).not.toContain('..')
    expect((await call('signPart', { key, uploadId: 'id', partNumber: 1, size: 3 })).status).toBe(200)
    keys.add(key)
  })
  await fc.assert(property, { seed: 10, numRuns: 200, examples: [['a.png'], ['a.png']] })
  expect(keys.size).toBe(200)
})

test('no two ids share a folder, and none reaches that of another', async () => {
  let user = ''
  const { call } = await setUpHandler({ authorize: () => user })
  const property = fc.asyncProperty(anyText, anyText, async (owner, other) => {
    fc.pre(owner !== other)
    user = owner
    const { key, url } = (await call('signPut', FILE)).body
    expectSafe(key, url, 4)
    const part = { key, uploadId: 'id', partNumber: 1, size: 3 }
    expect((await call('signPart', part)).status).toBe(200)
    user = other
    expect((await call('signPart', part)).status).toBe(403)
  })
  const examples: [string, string][] = [
    ['..', '.'],
    ['a/b', 'a'],
    ['a/b', 'a%2Fb'],
    ['ada', 'ad'],
    ['\ud800', '\ud801'],
    ['\ud800', '\ufffd'],
  ]
  await fc.assert(property, { seed: 10, numRuns: 100, examples })
})

test.each([
  ['My report (2).PDF', 'My_report_2.PDF'],
  ['報告書.tar.gz', 'file.tar.gz'],
  ['re\u0301sume\u0301.txt', 'resume.txt'],
  ['../../etc/passwd', 'passwd'],
  ['C:\\Users\\ada\\a.txt', 'a.txt'],
  ['photo\u202egnp.exe', 'photo_gnp.exe'],
  ['.htaccess', 'file.htaccess'],
  ['..', 'file'],
  [undefined, 'file'],
])('the name %j is stored as %s', async (name, stored) => {
  const { call } = await setUpHandler()
  expect((await call('signPut', { ...FILE, name })).body.key.split('/').at(-1)).toBe(stored)
})

test('a name of 10,000 characters keeps its start and its extension', async () => {
  const { call } = await setUpHandler()
  const { key } = (await call('signPut', { ...FILE, name: `${'a.'.repeat(5000)}png` })).body
  expect(key).toMatch(/\/(a\.){101}png$/)
})

const DOWNLOADS = [
  ['text/html', 'TEXT/Html; charset=utf-8', ' text/html ', 'image/svg+xml', 'application/xhtml+xml', 'text/xml'],
  ['video/x+xml', 'text/javascript', 'application/pdf', 'multipart/x-mixed-replace; boundary=a', 'text/xsl'],
  ['image/png,text/html', 'image/png;a=b, text/html', 'image/png text/html', 'unknown/unknown', '*/*', 'png', ''],
].flat()
const SHOWN = ['image/png', 'IMAGE/JPEG', 'video/mp4', 'audio/mpeg', 'text/plain; charset=utf-8']

test.each([
  ['attachment', DOWNLOADS],
  ['inline', SHOWN],
])('the Content-Disposition is %s for %j', async (disposition, types) => {
  const { call, s3 } = await setUpHandler()
  for (const type of types) {
    const { url, headers } = (await call('signPut', { ...FILE, name: 'a', type })).body
    await call('createMultipart', { ...FILE, name: 'a', type })
    expect(headers['Content-Disposition'], type).toBe(`${disposition}; filename=a`)
    expect(url, type).toContain('content-disposition')
    expect(s3.exchanges.at(-1)!.headers['content-disposition'], type).toBe(`${disposition}; filename=a`)
  }
})

test.each([
  ['C:\\Users\\ada\\a "b".txt', 'a "b".txt'],
  ['photo\u202egnp.exe', 'photo_gnp.exe'],
  ['a\r\nSet-Cookie: b', 'a__Set-Cookie: b'],
  [`${'ü'.repeat(300)}.txt`, `${'ü'.repeat(125)}.txt`],
])('the name %j downloads as %j', async (name, expected) => {
  const { call } = await setUpHandler()
  const { headers } = (await call('signPut', { ...FILE, name })).body
  expect(parse(headers['Content-Disposition']).parameters.filename).toBe(expected)
})

test.each([
  ['a.csv', 'application/vnd.ms-excel', undefined, 'text/csv; charset=utf-8'],
  ['a.png', 'application/vnd.ms-excel', 'application/vnd.ms-excel', 'application/vnd.ms-excel'],
  ['a.mkv', 'application/octet-stream', 'video/*', 'video/x-matroska'],
  ['a.png', 'image/webp', undefined, 'image/webp'],
  ['a.txt', 'text/plain; charset=shift_jis', undefined, 'text/plain; charset=shift_jis'],
  ['a.html', '', undefined, 'text/html'],
  ['a.unknown', '', undefined, 'application/octet-stream'],
])('%s of the type %j, where `accept` is %s, is stored as %s', async (name, type, accept, stored) => {
  const { call } = await setUpHandler({ accept })
  expect((await call('signPut', { name, type, size: 3 })).body.headers['Content-Type']).toBe(stored)
})
