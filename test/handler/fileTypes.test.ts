import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { shareUploadStack } from '../storage/uploadStack'
import { clientOf, fileOf, PNG } from './client'

const startStack = shareUploadStack()

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'
const UNKNOWN = 'application/octet-stream'
const padded = (hex) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.alloc(600)])
const photo = (extension) => readFileSync(fromRoot(`test/fixtures/located/photo.${extension}`))

const CONTENTS = {
  png: PNG,
  jpeg: photo('jpg'),
  tiff: photo('tiff'),
  avif: photo('avif'),
  heic: padded('0000001866747970686569630000000068656963'),
  'heif that Samsung calls heic': padded('00000018667479706d6966310000000068656963'),
  exe: padded('4d5a9000'),
  zip: padded('504b0304140000000800'),
  'old Office': padded('d0cf11e0a1b11ae1'),
  webm: padded('1a45dfa39f4286810142f7810142f2810442f381084282847765626d'),
  mp4: padded('000000186674797069736f6d'),
  avi: padded('524946460000000041564920'),
  'tiff with its directory at the end': padded('49492a0000001000'),
  'padded mp3': padded('00000000fffb9064'),
  rf64: padded('52463634ffffffff57415645'),
  'long ID3 tag': padded('49443304000000100000'),
  rtf: '{\\rtf1 text}',
  noise: padded('0102030405'),
  gzip: gzipSync('text'),
  pdf: '%PDF-1.7\n',
  'pdf after a BOM and a line': '\ufeff\r\n%PDF-1.4\n',
  html: '<script>alert(1)</script>',
  svg: '<?xml version="1.0"?><svg/>',
  'table that begins like a bitmap': 'BMW;320d\r\n',
  'table that begins like a program': 'MZ,Mozambique\n',
  'table in UTF-16': Buffer.from('\ufeffa\tb\r\n', 'utf16le'),
  'table in Windows-1252': Buffer.from('M\xfcller;\x80\r\n', 'latin1'),
  nothing: '',
}

test.each([
  // accept, name, the browser's type, content, and the stored type or the status
  ['', 'a.jpg', 'image/jpeg', 'png', 'image/png'],
  ['', 'a.png', 'image/png', 'html', UNKNOWN],
  ['', 'a', '', 'pdf', 'application/pdf'],
  ['', 'a.txt', 'text/plain', 'exe', 'application/x-msdownload'],
  ['', 'a.png', 'image/png', 'nothing', UNKNOWN],
  ['image/*', 'a.jpg', 'image/jpeg', 'png', 'image/png'],
  ['image/*', 'a.avif', '', 'avif', 'image/avif'],
  ['image/*', 'a.HEIC', '', 'heic', 'image/heic'],
  ['image/heic', 'a.heic', 'image/heic', 'heif that Samsung calls heic', 'image/heic'],
  ['image/*', 'a.svg', 'image/svg+xml', 'svg', 'image/svg+xml'],
  ['image/*', 'a.png', 'image/png', 'html', 415],
  ['image/*', 'a.png', 'image/x-made-up', 'exe', 415],
  ['image/*', 'a.png', '', 'nothing', 415],
  ['image/jpeg', 'a.jpg', 'image/jpeg', 'png', 415],
  ['image/jpg', 'a.jfif', 'image/pjpeg', 'jpeg', 'image/jpeg'],
  ['.jpeg', 'a.JPEG', 'image/jpeg', 'jpeg', 'image/jpeg'],
  ['.jpg,.png', 'a.jpg', 'image/jpeg', 'png', 'image/png'],
  ['.tif', 'a.tif', 'image/tiff', 'tiff with its directory at the end', 'image/tiff'],
  ['audio/*', 'a.mp3', 'audio/mpeg', 'padded mp3', 'audio/mpeg'],
  ['audio/*', 'a.wav', 'audio/x-wav', 'rf64', 'audio/wav'],
  ['.flac', 'a.flac', 'audio/flac', 'long ID3 tag', 'audio/flac'],
  ['.avif', 'a.avif', 'image/avif', 'heif that Samsung calls heic', 'image/avif'],
  ['.doc', 'a.doc', 'application/msword', 'rtf', 'application/msword'],
  ['.xls', 'a.xls', 'application/vnd.ms-excel', 'svg', 'application/vnd.ms-excel'],
  ['image/*', 'a.tga', 'image/x-tga', 'noise', 'image/x-tga'],
  ['image/*', 'a.jpg', 'image/x', 'noise', 415],
  ['image/*', 'a.html', 'image/x', 'html', 415],
  ['image/*', 'a', 'image/x+xml', 'svg', 415],
  ['image/*', 'a', 'image/zip', 'zip', 415],
  ['.txt', 'a.txt', 'text/html', 'html', 'text/plain'],
  ['application/vnd.ms-excel', 'a.csv', 'application/vnd.ms-excel', 'table in UTF-16', 'application/vnd.ms-excel'],
  ['.nef', 'a.nef', '', 'tiff', 'image/tiff'],
  ['.pdf', 'a.pdf', 'application/pdf', 'pdf after a BOM and a line', 'application/pdf'],
  ['.pdf', 'a.pdf', 'application/pdf', 'exe', 415],
  ['.pdf', 'a.pdf', 'text/plain', 'html', 415],
  ['.docx', 'a.docx', DOCX, 'zip', DOCX],
  ['.docx', 'with a password.docx', DOCX, 'old Office', DOCX],
  ['.docx', 'a.docx', DOCX, 'exe', 415],
  ['.doc', 'a.doc', 'application/msword', 'old Office', 'application/msword'],
  ['.xls', 'exported.xls', 'application/vnd.ms-excel', 'html', 'application/vnd.ms-excel'],
  ['application/zip', 'a.zip', 'application/x-zip-compressed', 'zip', 'application/zip'],
  ['.sketch', 'a.sketch', '', 'zip', 'application/zip'],
  ['.tar.gz', 'a.tar.gz', 'application/x-gzip', 'gzip', 'application/gzip'],
  ['audio/*', 'recorded', 'audio/webm;codecs=opus', 'webm', 'audio/webm'],
  ['audio/*', 'a.m4a', 'audio/x-m4a', 'mp4', 'audio/mp4'],
  ['.avi', 'a.avi', 'video/avi', 'avi', 'video/x-msvideo'],
  ['.csv', 'a.csv', 'application/vnd.ms-excel', 'table that begins like a bitmap', 'text/csv'],
  ['text/csv', 'a.csv', 'text/csv', 'table that begins like a program', 'text/csv'],
  ['text/csv', 'a.csv', 'text/csv', 'table in UTF-16', 'text/csv'],
  ['text/csv', 'a.csv', 'text/csv', 'table in Windows-1252', 'text/csv'],
  ['.csv', 'a.csv', 'text/csv', 'nothing', 'text/csv'],
  ['.csv', 'a.csv', 'text/csv', 'exe', 415],
])('with accept "%s", %s as "%s" that holds %s gives %s', async (accept, name, type, content, expected) => {
  const { uploads } = await startStack('disk', { accept })
  const { status, body } = await clientOf(uploads).whole(fileOf(CONTENTS[content], { name, type }))
  expect(status === 200 ? body.type : status).toBe(expected)
})

test('the refusal says whether the name or the content is the trouble', async () => {
  const { whole } = clientOf((await startStack('disk', { accept: '.pdf' })).uploads)
  expect((await whole(fileOf('text'))).body.message).toBe('This type of file is not accepted.')
  expect((await whole(fileOf('text', { name: 'a.pdf' }))).body.message).toMatch('content is not what its name says')
})

test.each([
  ['Prüfung', 'utf8', 'text/plain; charset=utf-8'],
  ['Prüfung', 'latin1', 'text/plain'],
])('%s in %s is served as %s', async (text, encoding, type) => {
  const { whole, call } = clientOf((await startStack('disk')).uploads)
  const { id } = (await whole(fileOf(Buffer.from(text, encoding)))).body
  expect((await call(`files/${id}`)).headers.get('content-type')).toBe(type)
})
